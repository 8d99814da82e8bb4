package org.lfis.sampler.internal.chain;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.lfis.model.IsingModel;
import org.lfis.model.Model;
import org.lfis.model.PottsModel;
import org.lfis.model.State;
import org.lfis.model.TermModel;
import org.lfis.model.internal.kinds.Models;
import org.lfis.model.internal.math.Draws;
import org.lfis.sampler.Rates;
import org.lfis.sampler.internal.flip.FixedPointIsing;
import org.lfis.sampler.internal.flip.FlipKernel;
import org.lfis.sampler.internal.flip.FlipKernels;
import org.lfis.testing.TestModels;
import org.lfis.testing.Truth;

/** Every kernel against Eq. 5 to 9 and 12. Tolerances are 5 σ: about 1 false failure in 1000. */
class FlipKernelTest {
  record Case(String name, Model model, Rates rates, DoubleFunction<FlipKernels> kernels) {
    @Override
    public String toString() {
      return name + " " + rates;
    }
  }

  private final UniformRandomProvider random = Draws.stream(1, "kernel test");

  static List<Case> cases() {
    List<Case> cases = new ArrayList<>();
    IsingModel ising = TestModels.denseIsing(37, 1);
    FixedPointIsing table = new FixedPointIsing(ising);
    IsingModel grid = TestModels.grid(7, 10, 1);
    for (Rates rates : Rates.values()) {
      cases.add(
          new Case("dense", ising, rates, beta -> FlipKernels.dense(table, beta, rates, false)));
      cases.add(new Case("sparse", grid, rates, beta -> FlipKernels.sparse(grid, beta, rates)));
      TestModels.everyKind(2)
          .forEach(
              (name, m) -> {
                cases.add(new Case(name, m, rates, beta -> FlipKernels.general(m, beta, rates)));
                if (m instanceof PottsModel || m instanceof TermModel) {
                  cases.add(
                      new Case(
                          name + ", own kernel",
                          m,
                          rates,
                          beta -> FlipKernels.of(m, beta, rates, false)));
                }
              });
    }
    return cases;
  }

  private int[] allowedState(Model model) {
    int[] state = Models.uniformState(random, model);
    assertTrue(Repair.of(model).run(state, 10_000, random, () -> false));
    return state;
  }

  /** The logarithm of each flip's rate, from whole energies alone. */
  private static double[][] logRates(Model model, Rates kind, int[] state, double beta) {
    double[][] rates = new double[state.length][];
    for (int variable = 0; variable < state.length; variable++) {
      int[] other = state.clone();
      double[] logWeights = new double[model.domainSize(variable)];
      for (int value = 0; value < logWeights.length; value++) {
        other[variable] = value;
        double energy = model.energy(other);
        logWeights[value] = Double.isFinite(energy) ? -beta * energy : Double.NEGATIVE_INFINITY;
      }
      double normaliser = logSum(logWeights);
      double current = logWeights[state[variable]];
      double logProposal = -Math.log(Math.max(1, logWeights.length - 1));
      rates[variable] =
          Arrays.stream(logWeights)
              .map(
                  w ->
                      kind == Rates.GIBBS ? w - normaliser : Math.min(0, w - current) + logProposal)
              .toArray();
      rates[variable][state[variable]] = Double.NEGATIVE_INFINITY;
    }
    return rates;
  }

  private static double logSum(double[] terms) {
    double top = Arrays.stream(terms).max().orElseThrow();
    return top + Math.log(Arrays.stream(terms).map(term -> Math.exp(term - top)).sum());
  }

  private void assertFirstFlipFollowsEquation9(
      Model model, Rates kind, FlipKernels kernels, int[] state, double beta) {
    int trials = 6000;
    double[][] rates = logRates(model, kind, state, beta);
    double logTotal = logSum(Arrays.stream(rates).flatMapToDouble(Arrays::stream).toArray());
    int[][] counts = new int[state.length][4];
    double relativeWait = 0;
    for (int trial = 0; trial < trials; trial++) {
      FlipKernel kernel = kernels.at(state);
      assertTrue(kernel.flip(random, false));
      counts[kernel.flipped][kernel.values[kernel.flipped]]++;
      relativeWait += Math.exp(kernel.logWait() + logTotal) / trials;
    }
    for (int variable = 0; variable < state.length; variable++) {
      for (int value = 0; value < rates[variable].length; value++) {
        double expected = trials * Math.exp(rates[variable][value] - logTotal);
        double tolerance = expected == 0 ? 0 : 5 * Math.sqrt(expected) + 2;
        assertEquals(expected, counts[variable][value], tolerance);
      }
    }
    assertEquals(1, relativeWait, 5 / Math.sqrt(trials));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void flipsAndWaitsFollowTheRates(Case tested) {
    for (double beta : new double[] {0, 1.5}) {
      assertFirstFlipFollowsEquation9(
          tested.model(),
          tested.rates(),
          tested.kernels().apply(beta),
          allowedState(tested.model()),
          beta);
    }
  }

  @ParameterizedTest
  @EnumSource
  void flipsThatAreAllFarUphillKeepTheirRatios(Rates rates) {
    IsingModel.Builder builder = IsingModel.builder(20);
    for (int i = 0; i < 20; i++) {
      builder.addField(i, 1 + i / 4096.0);
    }
    IsingModel model = builder.build();
    for (double beta : new double[] {25, 1000}) {
      for (FlipKernels kernels :
          List.of(
              FlipKernels.dense(new FixedPointIsing(model), beta, rates, true),
              FlipKernels.sparse(model, beta, rates),
              FlipKernels.general(model, beta, rates))) {
        assertFirstFlipFollowsEquation9(model, rates, kernels, new int[20], beta);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void noValueThatWasLeftReturnsBeforeTheRelease(Case tested) {
    Model model = tested.model();
    for (double beta : new double[] {0, 3, 1e6}) {
      FlipKernel kernel = tested.kernels().apply(beta).at(allowedState(model));
      for (int move = 0; move < 10; move++) {
        Set<List<Integer>> left = new HashSet<>();
        while (kernel.flip(random, true)) {
          assertFalse(left.contains(List.of(kernel.flipped, kernel.values[kernel.flipped])));
          left.add(List.of(kernel.flipped, kernel.left));
          assertEquals(model.energy(kernel.values), kernel.energy, 1e-5);
        }
        double[][] rates = logRates(model, tested.rates(), kernel.values, 1);
        for (int variable = 0; variable < rates.length; variable++) {
          for (int value = 0; value < rates[variable].length; value++) {
            boolean possible = rates[variable][value] > Double.NEGATIVE_INFINITY;
            assertTrue(!possible || left.contains(List.of(variable, value)), "ended too soon");
          }
        }
        assertFalse(left.isEmpty());
        kernel.release();
      }
    }
  }

  @Test
  void weightsTooUnevenForFixedPointAreNotRounded() {
    IsingModel model =
        IsingModel.builder(3)
            .addCoupling(0, 1, -1e12)
            .addCoupling(1, 2, 0.3)
            .addCoupling(0, 2, 0.4)
            .build();
    int[] ground =
        Truth.states(model).stream().min(Comparator.comparingDouble(model::energy)).orElseThrow();
    FlipKernel kernel = FlipKernels.of(model, 1, true).at(ground);
    assertTrue(kernel.flip(random, false));
    assertEquals(1.4, kernel.energy - model.energy(ground), 1e-3);
  }

  @Test
  void aFlipReadsOnlyItsNeighboursConditionals() {
    IsingModel grid = TestModels.grid(10, 10, 3);
    List<Integer> read = new ArrayList<>();
    Model watched =
        new Model() {
          @Override
          public int variableCount() {
            return grid.variableCount();
          }

          @Override
          public int domainSize(int variable) {
            return 2;
          }

          @Override
          public double energy(int[] state) {
            return grid.energy(state);
          }

          @Override
          public int[] neighbours(int variable) {
            return grid.neighbours(variable);
          }

          @Override
          public State newState(int[] values) {
            State state = grid.newState(values);
            return new State() {
              @Override
              public int value(int variable) {
                return state.value(variable);
              }

              @Override
              public void set(int variable, int value) {
                state.set(variable, value);
              }

              @Override
              public void localEnergies(int variable, double[] energies) {
                read.add(variable);
                state.localEnergies(variable, energies);
              }
            };
          }
        };
    FlipKernel kernel = FlipKernels.of(watched, 1, true).at(new int[100]);
    for (int step = 0; step < 50; step++) {
      read.clear();
      assertTrue(kernel.flip(random, true));
      assertEquals(Arrays.stream(grid.neighbours(kernel.flipped)).boxed().toList(), read);
    }
  }
}
