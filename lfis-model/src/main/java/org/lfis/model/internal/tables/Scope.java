package org.lfis.model.internal.tables;

import java.util.Arrays;

/** The variables of a table, and where its entries lie: the last variable changes fastest. */
public record Scope(int[] variables, int[] sizes) {
  /** Takes each variable's size from those of the whole model. */
  public static Scope of(int[] variables, int[] domainSizes) {
    int[] sizes = new int[variables.length];
    for (int position = 0; position < sizes.length; position++) {
      sizes[position] = domainSizes[variables[position]];
    }
    return new Scope(variables, sizes);
  }

  public int arity() {
    return variables.length;
  }

  public int entries() {
    int entries = 1;
    for (int size : sizes) {
      entries = Math.multiplyExact(entries, size);
    }
    return entries;
  }

  public Scope range(int from, int to) {
    return new Scope(Arrays.copyOfRange(variables, from, to), Arrays.copyOfRange(sizes, from, to));
  }

  /** The step in the index for a variable; 0 for one outside the scope. */
  public int stride(int variable) {
    int stride = 1;
    for (int position = variables.length - 1; position >= 0; position--) {
      if (variables[position] == variable) {
        return stride;
      }
      stride *= sizes[position];
    }
    return 0;
  }

  /** The entry that a state of the whole model selects. */
  public int index(int[] state) {
    int index = 0;
    for (int position = 0; position < variables.length; position++) {
      index = index * sizes[position] + state[variables[position]];
    }
    return index;
  }

  /** What a step of each variable here does to another table's index. */
  public int[] stridesIn(Scope other) {
    int[] strides = new int[variables.length];
    for (int position = 0; position < strides.length; position++) {
      strides[position] = other.stride(variables[position]);
    }
    return strides;
  }

  /** One entry of {@link #indicesIn}, from {@link #stridesIn}. */
  public int project(int entry, int[] strides) {
    int index = 0;
    for (int position = variables.length - 1, rest = entry; position >= 0; position--) {
      index += rest % sizes[position] * strides[position];
      rest /= sizes[position];
    }
    return index;
  }

  /**
   * For each entry, {@code first} plus the matching entry of a table whose other variables are 0.
   */
  public int[] indicesIn(Scope other, int first) {
    int[] indices = new int[entries()];
    indices[0] = first;
    for (int position = variables.length - 1, filled = 1; position >= 0; position--) {
      int stride = other.stride(variables[position]);
      int end = filled * sizes[position];
      for (int entry = filled; entry < end; entry++) {
        indices[entry] = indices[entry - filled] + stride;
      }
      filled = end;
    }
    return indices;
  }
}
