package org.lfis.model.internal.logic;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.lfis.model.Model;
import org.lfis.testing.TestModels;
import org.lfis.testing.Truth;

/** Cuts each search off wherever it can stop, under tiny thresholds, against enumeration. */
class InterruptionTest {
  private static final Thresholds TINY = new Thresholds(0, 1, 0, 2, 0, 2);

  private record Case(int seed, Model model, Truth truth) {
    int[] someState() {
      return Truth.states(model).stream()
          .filter(state -> Double.isFinite(model.energy(state)))
          .findFirst()
          .orElseThrow();
    }
  }

  private static final List<Case> CASES = cases();

  private static List<Case> cases() {
    List<Case> cases = new ArrayList<>();
    // The work is the square of a search's length, so the models are the smaller kinds.
    for (int seed = 0; seed < 16; seed++) {
      Model model =
          switch (seed % 4) {
            case 0 -> RandomModels.of(6 * seed + 1);
            case 1 -> TestModels.longTerms(7, seed);
            default -> RandomModels.withConflicts(9, seed);
          };
      cases.add(new Case(seed, model, new Truth(model, 1)));
    }
    cases.removeIf(own -> own.truth().spectrum().length == 0);
    return cases;
  }

  private static Effort unlimited() {
    return new Effort(Long.MAX_VALUE / 2, Long.MAX_VALUE, () -> false, TINY);
  }

  /**
   * Stops a search at its first look at the limits, then at its second, and so on until it has no
   * more. The search says whether it finished; returns how often it did not.
   */
  private static int cutEverywhere(Predicate<Effort> search) {
    int unfinished = 0;
    for (int cut = 0; ; cut++) {
      AtomicInteger looksLeft = new AtomicInteger(cut);
      boolean finished =
          search.test(
              new Effort(
                  Long.MAX_VALUE / 2, Long.MAX_VALUE, () -> looksLeft.decrementAndGet() < 0, TINY));
      if (looksLeft.get() >= 0) {
        assertTrue(finished, "a search that was never stopped");
        return unfinished;
      }
      unfinished += finished ? 0 : 1;
    }
  }

  @Test
  void aSumIsWholeOrElseALowerBound() {
    int unfinished = 0;
    for (Case own : CASES) {
      Residue residue =
          Simplification.of(own.model(), own.someState(), unlimited())
              .flatMap(Simplification::residue)
              .orElseThrow();
      double wanted = own.truth().logZ() + residue.offset();
      unfinished +=
          cutEverywhere(
              effort -> {
                Count count = Count.of(residue, 1, false, effort);
                assertTrue(count.logZ() <= wanted + 1e-9, "seed " + own.seed());
                assertTrue(count.logUpperBound() >= wanted - 1e-9, "seed " + own.seed());
                assertTrue(!count.whole() || count.logZ() >= wanted - 1e-9, "seed " + own.seed());
                return count.whole();
              });
    }
    assertTrue(unfinished > 300, "unfinished: " + unfinished);
  }

  @Test
  void aSimplificationKeepsTheSumOrGivesNothing() {
    int unfinished = 0;
    for (Case own : CASES) {
      int[] state = own.someState();
      unfinished +=
          cutEverywhere(
              effort -> {
                Optional<Residue> residue =
                    Simplification.of(own.model(), state, effort)
                        .flatMap(simple -> simple.removeDefined().residue());
                residue.ifPresent(
                    left ->
                        assertEquals(
                            own.truth().logZ(),
                            Count.of(left, 1, false, unlimited()).logZ() - left.offset(),
                            1e-9,
                            "seed " + own.seed()));
                return residue.isPresent();
              });
    }
    assertTrue(unfinished > 300, "unfinished: " + unfinished);
  }

  @Test
  void onlyWhatHoldsInEverySolutionIsCalledProven() {
    AtomicInteger proven = new AtomicInteger();
    for (Case own : CASES) {
      Encoding encoding = Encoding.of(own.model(), unlimited()).orElseThrow();
      SatSolver completer = new SatSolver(encoding.formula(), unlimited());
      List<int[]> solutions =
          Truth.states(own.model()).stream()
              .filter(state -> Double.isFinite(own.model().energy(state)))
              .map(state -> encoding.complete(state, completer).clone())
              .toList();
      cutEverywhere(
          effort -> {
            SatSolver solver = new SatSolver(encoding.formula(), effort);
            System.arraycopy(solutions.get(0), 0, solver.solution, 0, solver.solution.length);
            assertEquals(SatSolver.Answer.FOUND, solver.solve(solver.allVariables()));
            Equivalences known =
                new Equivalences(solver, solver.allVariables(), effort, Effort.ROUND);
            for (int literal = 0; literal < 2 * solver.solution.length; literal++) {
              if (known.holds(literal) || known.standIn(literal) != literal) {
                proven.incrementAndGet();
                for (int[] solution : solutions) {
                  assertEquals(
                      known.holds(literal) || isTrue(known.standIn(literal), solution),
                      isTrue(literal, solution));
                }
              }
            }
            return true;
          });
    }
    assertTrue(proven.get() > 300, "proven: " + proven);
  }

  private static boolean isTrue(int literal, int[] assignment) {
    return assignment[literal >> 1] == literal;
  }

  @Test
  void aMinimumIsTheLeastOrElseALowerBound() {
    int unfinished = 0;
    for (Case own : CASES) {
      Encoding encoding = Encoding.of(own.model(), unlimited()).orElseThrow();
      Formula formula = encoding.formula();
      double least = own.truth().minimumEnergy() - encoding.offset();
      for (double budget : new double[] {least + 0.5, least + 100}) {
        unfinished +=
            cutEverywhere(
                effort -> {
                  Minimiser search = new Minimiser(formula, effort);
                  assertTrue(search.search(budget) <= least + 1e-9, "seed " + own.seed());
                  search
                      .solution()
                      .map(best -> own.model().energy(encoding.state(best)))
                      .ifPresent(best -> assertEquals(own.truth().minimumEnergy(), best, 1e-9));
                  return search.solution().isPresent();
                });
      }
    }
    assertTrue(unfinished > 300, "unfinished: " + unfinished);
  }

  @Test
  void aProofListsTheLowestStatesOrNone() {
    int unfinished = 0;
    for (Case own : CASES.subList(CASES.size() - 4, CASES.size())) {
      double[] spectrum = own.truth().spectrum();
      double[] lowest = Arrays.copyOf(spectrum, Math.min(2, spectrum.length));
      List<int[]> known = List.of(own.someState());
      unfinished +=
          cutEverywhere(
              effort -> {
                Optional<Proof.Outcome> proof = Proof.of(own.model(), known, 2, effort);
                proof.ifPresent(outcome -> assertTrue(outcome.lowerBound() <= lowest[0] + 1e-12));
                double[] found =
                    proof.stream()
                        .flatMap(outcome -> outcome.states().stream())
                        .mapToDouble(own.model()::energy)
                        .toArray();
                assertArrayEquals(found.length == 0 ? found : lowest, found, 1e-9);
                return found.length > 0;
              });
    }
    assertTrue(unfinished > 300, "unfinished: " + unfinished);
  }

  @Test
  void noStateIsCalledAllowedOrAllForbiddenWrongly() {
    int impossible = 0;
    for (int seed = 0; seed < 60; seed++) {
      Model model = RandomModels.withConflicts(9, seed);
      boolean allowed = new Truth(model, 1).spectrum().length > 0;
      impossible += allowed ? 0 : 1;
      cutEverywhere(
          effort -> {
            Optional<AllowedStates> search = AllowedStates.of(model, effort);
            Optional<int[]> state = search.flatMap(AllowedStates::first);
            boolean refuted = search.filter(AllowedStates::impossible).isPresent();
            assertTrue(state.stream().allMatch(own -> Double.isFinite(model.energy(own))));
            assertTrue(!(refuted && allowed));
            return refuted || state.isPresent();
          });
    }
    assertTrue(impossible > 3, "impossible: " + impossible);
  }

  /** These need hundreds of conflicts, so clauses are forgotten while others are reasons. */
  @Test
  void forgettingClausesLosesNoSolution() {
    int[] solutions = {4, 40, 92};
    IntStream.range(0, solutions.length)
        .forEach(
            index -> {
              Model queens = RandomModels.queens(6 + index);
              Residue residue =
                  AllowedStates.of(queens, unlimited())
                      .flatMap(AllowedStates::first)
                      .flatMap(state -> Simplification.of(queens, state, unlimited()))
                      .flatMap(Simplification::residue)
                      .orElseThrow();
              assertEquals(
                  Math.log(solutions[index]),
                  Count.of(residue, 1, false, unlimited()).logZ(),
                  1e-12);
            });
  }
}
