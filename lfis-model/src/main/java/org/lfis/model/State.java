package org.lfis.model;

/**
 * One chain's position in a {@link Model}, with whatever makes a change cheap. One thread's own.
 */
public interface State {
  /** Returns a variable's current value. */
  int value(int variable);

  /** Gives a variable a value, which may be the one it has. */
  void set(int variable, int value);

  /**
   * Writes to {@code energies[v]} the energy of this state with the variable set to {@code v}, for
   * each of its values, up to any one constant. A forbidden value gets positive infinity. When the
   * state itself is forbidden, terms that do not involve the variable may be left out, and every
   * value may be forbidden.
   */
  void localEnergies(int variable, double[] energies);
}
