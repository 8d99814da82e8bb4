package org.lfis.model.internal.logic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.internal.math.Draws;

/** Cuts what a partial assignment leaves open into components. Learnt clauses play no part. */
final class Splitter {
  /** By variable: its open clauses when it was last split off. */
  final int[] degrees;

  private final byte[] values;
  private final Effort effort;
  private final int[][] clauses;

  /** By variable: those that share a clause of two with it, as word numbers and words of bits. */
  private final long[][] partners;

  /** As bits: the open variables among those being split, and the ones not yet reached. */
  private final long[] open;

  private final long[] unreached;
  private final int[][] clausesOf;

  /** Two words for each variable, then for each clause. */
  private final long[] keys;

  private final long[] clauseSeen;
  private final int[] queue;
  private long pass;
  private int end;
  private long low;
  private long high;

  Splitter(Formula formula, Trail trail, Effort effort) {
    this.effort = effort;
    values = trail.values;
    int variables = formula.variables();
    clauses = Arrays.stream(formula.clauses()).filter(c -> c.length > 2).toArray(int[][]::new);
    IntList[] pairs = IntList.lists(variables);
    for (int[] clause : formula.clauses()) {
      if (clause.length == 2) {
        pairs[clause[0] >> 1].add(clause[1] >> 1);
        pairs[clause[1] >> 1].add(clause[0] >> 1);
      }
    }
    IntList[] holders = IntList.lists(variables);
    for (int index = 0; index < clauses.length; index++) {
      for (int literal : clauses[index]) {
        holders[literal >> 1].add(index);
      }
    }
    partners = Arrays.stream(pairs).map(Splitter::words).toArray(long[][]::new);
    clausesOf = Arrays.stream(holders).map(IntList::toArray).toArray(int[][]::new);
    UniformRandomProvider random = Draws.stream(0, "component keys");
    keys = new long[2 * (variables + clauses.length)];
    Arrays.setAll(keys, index -> random.nextLong());
    degrees = new int[variables];
    open = new long[variables / Long.SIZE + 1];
    unreached = new long[open.length];
    clauseSeen = new long[clauses.length];
    queue = new int[variables];
  }

  /**
   * The components among some variables, after propagation.
   *
   * @param assigned gets the true literals among them
   * @param free gets those that are open and in no open clause
   */
  List<Component> split(int[] variables, IntList assigned, IntList free) {
    pass++;
    List<Component> components = new ArrayList<>(2);
    for (int variable : variables) {
      if (values[2 * variable] == 0) {
        degrees[variable] = 0;
        open[variable >> 6] |= 1L << variable;
        unreached[variable >> 6] |= 1L << variable;
      } else {
        open[variable >> 6] &= ~(1L << variable);
        assigned.add(values[2 * variable] > 0 ? 2 * variable : 2 * variable + 1);
      }
    }
    for (int variable : variables) {
      if ((unreached[variable >> 6] & 1L << variable) != 0) {
        gather(variable);
        if (end == 1) {
          free.add(variable);
        } else {
          components.add(new Component(Arrays.copyOf(queue, end), low, high));
        }
      }
    }
    effort.spend(30L + variables.length);
    return components;
  }

  private static long[] words(IntList variables) {
    int[] sorted = variables.toArray();
    Arrays.sort(sorted);
    long[] words = new long[2 * sorted.length];
    int length = 0;
    for (int variable : sorted) {
      if (length == 0 || words[length - 2] != variable >> 6) {
        words[length] = variable >> 6;
        length += 2;
      }
      words[length - 1] |= 1L << variable;
    }
    return Arrays.copyOf(words, length);
  }

  private void gather(int root) {
    end = 0;
    low = 0;
    high = 0;
    long steps = 0;
    reach(root);
    for (int next = 0; next < end; next++) {
      int variable = queue[next];
      long[] words = partners[variable];
      for (int at = 0; at < words.length; at += 2) {
        int word = (int) words[at];
        degrees[variable] += Long.bitCount(words[at + 1] & open[word]);
        for (long bits = words[at + 1] & unreached[word]; bits != 0; bits &= bits - 1) {
          reach(Long.SIZE * word + Long.numberOfTrailingZeros(bits));
        }
      }
      for (int index : clausesOf[variable]) {
        if (clauseSeen[index] != pass) {
          clauseSeen[index] = pass;
          steps += follow(index);
        }
      }
      steps += 2 + partners[variable].length / 2 + clausesOf[variable].length;
    }
    effort.spend(steps);
  }

  private int follow(int index) {
    int[] clause = clauses[index];
    for (int literal : clause) {
      if (values[literal] > 0) {
        return 2;
      }
    }
    for (int literal : clause) {
      if (values[literal] == 0) {
        degrees[literal >> 1]++;
        reach(literal >> 1);
      }
    }
    hash(degrees.length + index);
    return clause.length;
  }

  private void reach(int variable) {
    if ((unreached[variable >> 6] & 1L << variable) != 0) {
      unreached[variable >> 6] ^= 1L << variable;
      queue[end++] = variable;
      hash(variable);
    }
  }

  private void hash(int item) {
    low += keys[2 * item];
    high += keys[2 * item + 1];
  }
}
