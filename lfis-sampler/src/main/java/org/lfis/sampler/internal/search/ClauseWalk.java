package org.lfis.sampler.internal.search;

import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.internal.math.Draws;

/**
 * Searches a set of clauses by learning their penalties. At each local minimum the false clauses
 * become heavier, so that no fixed penalty has to be both high enough to hold and low enough to
 * cross.
 */
final class ClauseWalk implements Walk {
  /** The most that a hard clause gains at a local minimum, where a mean soft clause gains 1. */
  private static final int LARGEST_HARD_STEP = 8;

  /** One escape in so many flips any variable of a false clause, and not its cheapest. */
  private static final int ESCAPES_PER_RANDOM_FLIP = 32;

  private static final long COST_BETWEEN_POLLS = 1 << 17;

  private final Clauses clauses;
  private final double meanSoftWeight;

  ClauseWalk(Clauses clauses) {
    this.clauses = clauses;
    meanSoftWeight = Arrays.stream(clauses.weights()).filter(Double::isFinite).average().orElse(1);
  }

  @Override
  public List<int[]> run(
      long work, List<int[]> known, UniformRandomProvider random, BooleanSupplier stop) {
    long polishing = known.isEmpty() ? 0 : (long) (POLISHING_SHARE * work);
    int[] start = Draws.state(random, clauses.uses().length, variable -> 2);
    int[] fresh = new Chain(start, random).walk(work - polishing, stop);
    if (known.isEmpty() || stop.getAsBoolean()) {
      return List.of(fresh);
    }
    int[] elite = known.get(Draws.below(random, known.size()));
    return List.of(fresh, new Chain(elite, random).walk(polishing, stop));
  }

  /** Some of the clauses, in no order. */
  private static final class Bag {
    final int[] members;
    final int[] places;
    int size;

    Bag(int clauses) {
      members = new int[clauses];
      places = new int[clauses];
    }

    void add(int clause) {
      places[clause] = size;
      members[size++] = clause;
    }

    void remove(int clause) {
      int last = members[--size];
      members[places[clause]] = last;
      places[last] = places[clause];
    }
  }

  private final class Chain {
    private final UniformRandomProvider random;
    private final Bag falseHard = new Bag(clauses.size());
    private final Bag falseSoft = new Bag(clauses.size());
    private final ClausePosition position;

    private final long[] flippedAt = new long[clauses.uses().length];
    private final int hardStep;
    private double softCost;

    Chain(int[] start, UniformRandomProvider random) {
      this.random = random;
      hardStep = 1 + Draws.below(random, LARGEST_HARD_STEP);
      double[] weights = new double[clauses.size()];
      Arrays.setAll(weights, this::step);
      position = new ClausePosition(clauses, weights, start, this::changed);
    }

    private double step(int clause) {
      return clauses.isHard(clause) ? hardStep : clauses.weights()[clause] / meanSoftWeight;
    }

    private void changed(int clause, boolean isFalse) {
      Bag bag = clauses.isHard(clause) ? falseHard : falseSoft;
      if (isFalse) {
        bag.add(clause);
      } else {
        bag.remove(clause);
      }
      softCost += clauses.isHard(clause) ? 0 : (isFalse ? 1 : -1) * clauses.weights()[clause];
    }

    /** Returns the state with the fewest false hard clauses, and of those the least cost. */
    int[] walk(long work, BooleanSupplier stop) {
      BestState best = new BestState(position.values);
      int fewest = falseHard.size;
      double least = softCost;
      long nextPoll = 0;
      for (long flips = 1; position.work < work && falseHard.size + falseSoft.size > 0; flips++) {
        if (position.work >= nextPoll) {
          nextPoll = position.work + COST_BETWEEN_POLLS;
          if (stop.getAsBoolean()) {
            break;
          }
        }
        int variable = position.steep(random);
        variable = variable < 0 ? escape() : variable;
        position.set(variable, 1 - position.values[variable]);

        flippedAt[variable] = flips;
        best.changed(variable);
        if (falseHard.size < fewest || (falseHard.size == fewest && softCost < least)) {
          fewest = falseHard.size;
          least = softCost;
          best.take();
        }
      }
      return best.state();
    }

    /** Adds weight to the false clauses, hard ones first, and picks a variable that mends one. */
    private int escape() {
      Bag bag = falseHard.size > 0 ? falseHard : falseSoft;
      for (int k = 0; k < bag.size; k++) {
        position.addWeight(bag.members[k], step(bag.members[k]));
      }
      int[] marks = clauses.marks()[bag.members[Draws.below(random, bag.size)]];
      int chosen = marks[Draws.below(random, marks.length)] >> 1;
      if (Draws.below(random, ESCAPES_PER_RANDOM_FLIP) > 0) {
        for (int mark : marks) {
          int rival = mark >> 1;
          double lead = position.costs[chosen] - position.costs[rival];
          chosen = lead > 0 || (lead == 0 && flippedAt[rival] < flippedAt[chosen]) ? rival : chosen;
        }
      }
      return chosen;
    }
  }
}
