package org.lfis.weighting.internal.average;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.lfis.model.FactorGraph;
import org.lfis.model.Model;
import org.lfis.model.internal.math.Draws;
import org.lfis.sampler.internal.chain.TimeAverages;
import org.lfis.weighting.internal.estimate.Basis;
import org.lfis.weighting.internal.estimate.Draw;
import org.lfis.weighting.internal.estimate.Estimate;
import org.lfis.weighting.internal.estimate.Field;
import org.lfis.weighting.internal.estimate.Measured;
import org.lfis.weighting.internal.verdict.Spread;

class AveragesTest {
  private static final Model BIT = FactorGraph.builder(2).addEnergies(new int[] {0}, 0, 4).build();

  private final UniformRandomProvider random = Draws.stream(1, "test");

  /** The bit's two states with weights 3 and 1, on a scale that would overflow a double. */
  private static List<Draw> threeToOne() {
    return WeightedDraws.normalised(
        List.of(
            Draw.of(BIT, new int[] {0}).weighing(5000 + Math.log(3)),
            Draw.of(BIT, new int[] {1}).weighing(5000)));
  }

  private static Estimate bit(double logZ, double error) {
    return WeightedDraws.averaged(
        Estimate.of(Basis.SAMPLED)
            .with(Field.LOG_Z, new Measured(logZ, error))
            .with(Field.NOISE, 0.1)
            .with(Field.SAMPLES, threeToOne()),
        BIT,
        List.of(state -> 8 * state[0]));
  }

  @Test
  void weightedAveragesFollowEquation15() {
    Estimate found = bit(0, 0);
    assertArrayEquals(new double[] {0.75, 0.25}, found.get(Field.MARGINALS).entries()[0], 1e-12);
    assertEquals(1, found.value(Field.MEAN_ENERGY), 1e-11);
    assertEquals(3, found.value(Field.ENERGY_VARIANCE), 1e-11);
    assertEquals(2, found.get(Field.EXPECTATIONS).get(0).value(), 1e-11);
  }

  @Test
  void populationsAverageZAndNotItsLogarithm() {
    Spread spread = Populations.spread(new double[] {Math.log(1), Math.log(3)}, "");
    assertEquals(Math.log(2), spread.logZ(), 1e-15);
    assertEquals(16.0 / 10, spread.effectiveCount(), 1e-14);
  }

  @Test
  void theErrorOfManyPopulationsIsThatOfTheirMean() {
    // Exponential estimates have a relative standard deviation of 1, which 10,000 measure to 1.4%.
    double[] logEstimates =
        DoubleStream.generate(() -> Math.log(-Math.log(Draws.uniform(random))))
            .limit(10_000)
            .toArray();
    assertEquals(0.01, Populations.spread(logEstimates, "").error(), 5 * 0.014 * 0.01);
  }

  @Test
  void resamplingKeepsTheWeights() {
    assertEquals(
        100,
        Resampling.shuffled(threeToOne(), 400, random).stream()
            .filter(d -> d.state()[0] == 1)
            .count());
    double ones =
        Resampling.independent(threeToOne(), 4000, random).stream()
            .mapToInt(d -> d.state()[0])
            .sum();
    assertEquals(1000, ones, 5 * Math.sqrt(4000 * 0.25 * 0.75));
  }

  @Test
  void independentPartsMultiply() {
    Product product =
        new Product(
            List.of(
                new Product.Part(new int[] {1}, bit(1, 0.03)),
                new Product.Part(new int[] {0}, bit(2, 0.04))));
    assertEquals(3, product.marginals().value(Field.LOG_Z));
    assertEquals(0.05, product.marginals().error(Field.LOG_Z), 1e-15);
    assertEquals(6, product.marginals().value(Field.ENERGY_VARIANCE), 1e-10);
    long both = product.joined(4000, random).stream().filter(draw -> draw.energy() == 8).count();
    assertEquals(250, (double) both, 5 * Math.sqrt(250));
  }

  @Test
  void theSpreadBetweenChainsCountsInTheVariance() {
    ChainAverages chains = new ChainAverages(BIT, 0);
    for (double up : new double[] {0.25, 0.75}) {
      chains.add(
          new TimeAverages(
              100, new double[] {1 - up, up}, 4 * up, 3, new double[0], List.of(), new double[0]));
    }
    assertEquals(2, chains.estimate().value(Field.MEAN_ENERGY));
    assertEquals(3 + 2, chains.estimate().value(Field.ENERGY_VARIANCE));
    assertEquals(0.5, chains.estimate().get(Field.MARGINALS).entries()[0][1]);
  }
}
