package org.lfis.model;

import org.lfis.model.internal.pairs.Magnitudes;

/**
 * One term of a {@link FactorGraph}: a table of energies over a few variables. The last variable of
 * the scope changes fastest. An energy is -ln of a weight, so a weight of 0 is positive infinity.
 */
public final class Factor {
  private final int[] scope;
  private final int[] strides;
  private final double[] energies;

  Factor(int[] scope, int[] strides, double[] energies) {
    this.scope = scope;
    this.strides = strides;
    this.energies = energies;
  }

  void noteIn(Magnitudes magnitudes) {
    magnitudes.addTable(energies, scope.length == 1);
  }

  /** Returns the number of variables in the scope. */
  public int arity() {
    return scope.length;
  }

  /** Returns the variable at a position of the scope. */
  public int variable(int position) {
    return scope[position];
  }

  /** Returns how far the table index moves when the variable at a position goes up by one. */
  public int stride(int position) {
    return strides[position];
  }

  /** Returns a copy of the scope. */
  public int[] scope() {
    return scope.clone();
  }

  /** Returns the number of entries in the table. */
  public int size() {
    return energies.length;
  }

  /** Returns one entry of the table. */
  public double energy(int index) {
    return energies[index];
  }

  /** Returns a copy of the table. */
  public double[] energies() {
    return energies.clone();
  }

  /** Returns the index of the entry that a state of the whole model selects. */
  public int indexOf(int[] state) {
    int index = 0;
    for (int position = 0; position < scope.length; position++) {
      index += strides[position] * state[scope[position]];
    }
    return index;
  }
}
