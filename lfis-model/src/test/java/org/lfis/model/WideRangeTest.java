package org.lfis.model;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lfis.model.internal.kinds.Models;
import org.lfis.model.internal.kinds.TermTables;
import org.lfis.model.internal.simplify.Reduction;
import org.lfis.model.io.Format;
import org.lfis.model.io.ModelFile;
import org.lfis.model.io.ModelFileException;
import org.lfis.model.io.ModelFiles;
import org.lfis.model.io.ReadOptions;
import org.lfis.testing.Truth;

/** Penalties far above the other terms, against sums of unlimited precision. */
class WideRangeTest {
  private static final int VARIABLES = 5;

  private record Entry(int i, int j, double weight) {}

  private static ModelFile read(String text) throws IOException {
    return ModelFiles.read(
        new ByteArrayInputStream(text.getBytes(UTF_8)), "m", ReadOptions.defaults());
  }

  /** Exactly one of variables 0 and 1 is set, and 2 equals 3; the small terms lie elsewhere. */
  private static List<Entry> entries(boolean spins, double penalty) {
    List<Entry> entries =
        new ArrayList<>(
            spins
                ? List.of(new Entry(0, 1, penalty / 2), new Entry(2, 3, -penalty / 2))
                : List.of(
                    new Entry(0, 0, -penalty),
                    new Entry(1, 1, -penalty),
                    new Entry(0, 1, 2 * penalty),
                    new Entry(2, 3, penalty)));
    entries.addAll(
        List.of(
            new Entry(0, 2, 3e-4),
            new Entry(1, 3, -1e-4),
            new Entry(4, 4, 7e-4),
            new Entry(1, 4, -2e-4),
            new Entry(3, 3, 5e-4)));
    return entries;
  }

  private static double truth(List<Entry> entries, double offset, boolean spins, int[] state) {
    BigDecimal sum = new BigDecimal(offset);
    for (Entry entry : entries) {
      int x = spins ? IsingModel.spin(state[entry.i()]) : state[entry.i()];
      int y =
          entry.i() == entry.j() ? 1 : spins ? IsingModel.spin(state[entry.j()]) : state[entry.j()];
      sum = sum.add(new BigDecimal(entry.weight() * x * y));
    }
    return sum.doubleValue();
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e13, 1e20, 1e99})
  void everyFormKeepsEveryEnergy(double penalty) throws IOException {
    for (boolean spins : List.of(false, true)) {
      List<Entry> entries = entries(spins, penalty);
      StringBuilder text =
          new StringBuilder(
              "# vartype=" + (spins ? "SPIN" : "BINARY") + ", offset=" + penalty + "\n");
      entries.forEach(
          entry -> text.append(entry.i() + " " + entry.j() + " " + entry.weight() + "\n"));
      ModelFile file = read(text.toString());
      List<Model> forms = new ArrayList<>(List.of(file.model(), Models.specialise(file.model())));
      for (Format format : List.of(Format.COO, Format.DIMOD_JSON)) {
        StringWriter out = new StringWriter();
        ModelFiles.write(file, format, out);
        forms.add(read(out.toString()).model());
      }
      if (spins) {
        IsingModel.Builder ising = IsingModel.builder(VARIABLES).addOffset(penalty);
        for (Entry entry : entries) {
          if (entry.i() == entry.j()) {
            ising.addField(entry.i(), entry.weight());
          } else {
            ising.addCoupling(entry.i(), entry.j(), entry.weight());
          }
        }
        forms.add(ising.build());
      }
      for (Model form : forms) {
        assertEnergies(form, state -> truth(entries, penalty, spins, state));
      }
    }
  }

  private static void assertEnergies(Model model, ToDoubleFunction<int[]> truth) {
    for (int[] state : Truth.states(model)) {
      double energy = truth.applyAsDouble(state);
      double tolerance = 1e-14 * Math.abs(energy) + 1e-16;
      assertEquals(energy, model.energy(state), tolerance);
      for (int seen = 0; seen < 4; seen++) {
        Reduction reduction =
            Reduction.of(model, Map.of(seen, state[seen], 4, state[4])).orElseThrow();
        assertEquals(energy, reduction.model().energy(reduction.project(state)), tolerance);
      }
    }
  }

  @Test
  void aFlipBetweenCancellingPenaltiesKeepsItsSmallChange() {
    Model model =
        TermModel.builder(3)
            .addBitProduct(1e20, 0, 1)
            .addBitProduct(0.25, 1)
            .addBitProduct(-1e20, 1, 2)
            .build();
    for (Model form : List.of(model, TermTables.of((TermModel) model))) {
      double[] local = new double[2];
      form.newState(new int[] {1, 0, 1}).localEnergies(1, local);
      assertEquals(0.25, local[1] - local[0]);
      assertFalse(Models.hasTables(Reduction.of(form, Map.of()).orElseThrow().model()));
    }
  }

  @Test
  void onlyModelsThatNeedItLeaveTheSpinForm() throws IOException {
    for (String lines :
        List.of(
            "0 0 -1\n0 1 100000000000",
            "0 0 1e-20\n1 1 0.3\n0 1 0.7",
            "0 0 1e19\n0 1 3.3e20",
            "0 0 0.001\n0 1 1e9")) {
      assertInstanceOf(
          IsingModel.class, Models.specialise(read("# vartype=BINARY\n" + lines).model()));
    }
    for (String lines : List.of("0 0 -1\n0 1 1e20", "0 0 -1e-20\n0 1 1")) {
      assertInstanceOf(
          FactorGraph.class, Models.specialise(read("# vartype=BINARY\n" + lines).model()));
    }
  }

  @Test
  void whatCannotBeHeldIsRefused() throws IOException {
    IsingModel.Builder qubo = IsingModel.builder(2).addQuboTerm(0, 0, -1).addQuboTerm(0, 1, 1e20);
    assertThrows(IllegalArgumentException.class, qubo::build);
    ModelFile merged = read("# vartype=BINARY\n0 0 1e20\n0 0 1");
    assertThrows(
        ModelFileException.class, () -> ModelFiles.write(merged, Format.COO, new StringWriter()));
  }
}
