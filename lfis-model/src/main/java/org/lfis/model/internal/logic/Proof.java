package org.lfis.model.internal.logic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lfis.model.Model;
import org.lfis.model.internal.math.Maths;

/**
 * Proves which states are the lowest. It searches under a budget that rises towards the best known
 * energy, so each pass proves a bound, and the growth of their work tells early if the end is out
 * of reach. Each state that is proven is then forbidden, to find the next.
 */
public final class Proof {
  /** What rounding may do to a sum of costs, relative to it. */
  private static final double ROUNDING = 0x1p-44;

  /** A proof that could miss a state lower by more than this is not offered. */
  private static final double MOST_SLACK = 1e-7;

  private static final long GREEDY_CONFLICTS = 100;
  private static final double EXACT_MULTIPLES = 0x1p52;
  private static final double FIRST_STEP = 1.0 / 32;

  /**
   * A step is cut to this share of the gap that is left, but not below the next of the first gap.
   */
  private static final double MOST_STRIDE = 1.0 / 4;

  private static final double LEAST_STRIDE = 1.0 / 32;

  /** Passes that grow between these cost little more, together, than the last. */
  private static final double SLOW_GROWTH = 1.7;

  private static final double FAST_GROWTH = 5;

  /** The share of the effort that is spent before the work's growth is judged. */
  private static final double TRIAL_SHARE = 0.04;

  /** A pass may take this many times the steps of all before it. */
  private static final long MOST_GROWTH = 16;

  /** Forecasts are rough, so one may pass the limit by this many nats. */
  private static final double FORECAST_MARGIN = 1;

  /**
   * What was proven.
   *
   * @param states the lowest, in order; empty unless all that were asked for, or exist, are proven
   * @param lowerBound on the least energy
   */
  public record Outcome(List<int[]> states, double lowerBound) {}

  private final Encoding encoding;
  private final Effort effort;
  private final long limit;
  private Formula formula;

  /** On the cost of the solutions that are left. */
  private double lower;

  private Proof(Encoding encoding, Effort effort) {
    this.encoding = encoding;
    this.effort = effort;
    limit = effort.limit();
    formula = encoding.formula();
  }

  /**
   * Empty for a caller's own model, or a huge one.
   *
   * @param known distinct allowed states, lowest first
   */
  public static Optional<Outcome> of(Model model, List<int[]> known, int count, Effort effort) {
    return Encoding.of(model, effort)
        .map(encoding -> effort.deeply(() -> new Proof(encoding, effort).lowest(known, count)));
  }

  private Outcome lowest(List<int[]> known, int count) {
    List<int[]> candidates = new ArrayList<>(known);
    List<int[]> proven = new ArrayList<>();
    double leastCost = 0;
    while (proven.size() < count) {
      SatSolver solver = new SatSolver(formula, effort);
      Optional<int[]> start =
          candidates.stream().findFirst().map(state -> encoding.complete(state, solver).clone());
      SatSolver.Answer answer =
          greedy(solver, start.isPresent() ? GREEDY_CONFLICTS : Long.MAX_VALUE);
      if (answer == SatSolver.Answer.NONE) {
        break;
      }
      Optional<int[]> next =
          Stream.concat(
                  start.stream(),
                  answer == SatSolver.Answer.FOUND ? Stream.of(solver.solution) : Stream.empty())
              .min(Comparator.comparingDouble(formula::cost))
              .flatMap(this::improve);
      leastCost = proven.isEmpty() ? lower : leastCost;
      if (next.isEmpty()) {
        proven.clear();
        break;
      }
      int[] state = encoding.state(next.get());
      proven.add(state);
      candidates.removeIf(candidate -> Arrays.equals(candidate, state));
      formula =
          formula.with(
              IntStream.range(0, state.length)
                  .map(v -> encoding.literals()[v][state[v]] ^ 1)
                  .toArray());
    }
    double bound = encoding.offset() + leastCost;
    return new Outcome(
        proven, bound - slack(leastCost) - Math.ulp(encoding.offset()) - Math.ulp(bound));
  }

  /** Takes the cheap value of each variable, those with most at stake first. */
  private SatSolver.Answer greedy(SatSolver solver, long mostConflicts) {
    Arrays.setAll(solver.solution, formula::cheapLiteral);
    return solver.solve(formula.dearestFirst(), mostConflicts);
  }

  /** Multiples of one power of two add up without rounding. */
  private double slack(double cost) {
    return cost < EXACT_MULTIPLES * encoding.grain() ? 0 : ROUNDING * cost;
  }

  /** The best solution, which may be the one given; empty if that is not proven. */
  private Optional<int[]> improve(int[] solution) {
    Minimiser search = new Minimiser(formula, effort);
    double cost = formula.cost(solution);
    double goal = cost - slack(cost);
    long start = effort.spent();
    long trial = (long) (TRIAL_SHARE * (double) limit);
    lower = Math.max(lower, search.firstBound());
    double step = FIRST_STEP * Math.min(goal - lower, lower > 0 ? lower : goal);
    double leastStride = LEAST_STRIDE * (goal - lower);
    double lastPass = 1.0 + (double) (effort.spent() - start);
    while (lower < goal && !effort.over()) {
      double before = lower;
      long begun = effort.spent();
      effort.limitTo(Math.min(limit, begun + Math.max(trial, MOST_GROWTH * (begun - start))));
      lower =
          Math.max(
              lower, search.search(Math.min(goal, Math.max(lower + step, Math.nextUp(lower)))));
      if (search.solution().isPresent() || lower >= goal) {
        break;
      }
      double pass = 1.0 + (double) (effort.spent() - begun);
      double growth = pass / lastPass;
      double logForecast = Maths.log(pass) + Maths.log(growth) * (goal - lower) / (lower - before);
      if (effort.spent() - start > trial
          && logForecast > Maths.log((double) limit) + FORECAST_MARGIN) {
        effort.giveUp();
      }
      step *= growth < SLOW_GROWTH ? 2 : growth > FAST_GROWTH ? 0.5 : 1;
      // The work grows fastest near the end, where one long step would hide that from the forecast.
      step = Math.min(step, Math.max(leastStride, MOST_STRIDE * (goal - lower)));
      lastPass = pass;
    }
    effort.limitTo(limit);
    lower = Math.min(lower, cost);
    return search
        .solution()
        .or(() -> lower >= goal ? Optional.of(solution) : Optional.empty())
        .filter(best -> slack(formula.cost(best)) <= MOST_SLACK);
  }
}
