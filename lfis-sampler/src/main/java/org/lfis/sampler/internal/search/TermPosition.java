package org.lfis.sampler.internal.search;

import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.sampler.internal.flip.TermCosts;

/** A position in a sum of finite terms. It sums in integers, so no penalty absorbs a small term. */
final class TermPosition extends Position {
  private static final double SAFE_UNITS = 0x1p62;

  private final TermCosts terms;
  private final IntFunction<int[]> neighbours;
  private final long flipCost;
  private final IntConsumer reprice = this::reprice;
  private long unitsRisen;

  TermPosition(TermCosts terms, IntFunction<int[]> neighbours, long flipCost, int[] start) {
    super(start);
    this.terms = terms;
    this.neighbours = neighbours;
    this.flipCost = flipCost;
    for (int variable = 0; variable < start.length; variable++) {
      reprice(variable);
    }
  }

  private void reprice(int variable) {
    price(variable, terms.unit * (double) terms.costs[variable]);
  }

  @Override
  double change(int variable, int value) {
    double rise = costs[variable];
    unitsRisen += terms.costs[variable];
    terms.flip(variable, value, reprice);
    work += flipCost;
    return rise;
  }

  @Override
  double takeRise() {
    double rough = super.takeRise();
    double exact = terms.unit * (double) unitsRisen;
    unitsRisen = 0;
    // A rise of more than one flip's reach may have overflowed, and needs no such care.
    return Math.abs(rough) < terms.unit * SAFE_UNITS ? exact : rough;
  }

  @Override
  int anyNeighbour(int variable, UniformRandomProvider random) {
    return anyOf(neighbours.apply(variable), variable, random);
  }
}
