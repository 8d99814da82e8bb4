package org.lfis.model.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lfis.model.io.Samples.energies;

import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.lfis.model.IsingModel;
import org.lfis.model.Model;
import org.lfis.model.internal.io.text.Numbers;
import org.lfis.testing.TestModels;

class RoundTripTest {
  private static String written(ModelFile file, Format format) throws IOException {
    StringWriter out = new StringWriter();
    ModelFiles.write(file, format, out);
    return out.toString();
  }

  private static ModelFile converted(ModelFile file, Format format) throws IOException {
    return Samples.read(written(file, format), ReadOptions.defaults());
  }

  @ParameterizedTest
  @EnumSource(names = {"COO", "DIMOD_JSON"})
  void spinModelsKeepEveryBit(Format format) throws IOException {
    for (int seed = 0; seed < 10; seed++) {
      ModelFile file = ModelFile.of(TestModels.denseIsing(seed, seed));
      assertArrayEquals(energies(file), energies(converted(file, format)));
    }
  }

  @ParameterizedTest
  @EnumSource(Format.class)
  void everyFormatKeepsItsEnergiesThroughConversion(Format format) throws IOException {
    ModelFile file = Samples.read(format);
    ModelFile tables = converted(file, Format.UAI);
    assertArrayEquals(energies(file), energies(tables), 1e-12);
    if (file.model() instanceof IsingModel) {
      for (Format target : List.of(Format.COO, Format.DIMOD_JSON)) {
        assertArrayEquals(energies(file), energies(converted(file, target)), 1e-12);
        assertArrayEquals(energies(file), energies(converted(tables, target)), 1e-12);
      }
      assertEquals(file.labels(), converted(file, Format.DIMOD_JSON).labels());
    }
  }

  @Test
  void uaiHoldsZerosPottsAndEnergiesBeyondTheRangeOfWeights() throws IOException {
    for (Model model :
        List.of(
            TestModels.factorGraph(5, 0.2, 1),
            TestModels.potts(4, 3, 1),
            IsingModel.builder(3).addOffset(-5000).addCoupling(0, 1, 1e5).build())) {
      ModelFile file = ModelFile.of(model);
      assertArrayEquals(energies(file), energies(converted(file, Format.UAI)), 1e-8);
    }
  }

  @Test
  void cooHasNoExponentsForDimodToDrop() throws IOException {
    ModelFile file = ModelFile.of(IsingModel.builder(1).addField(0, 1e-5).build());
    assertEquals("# vartype=SPIN\n0 0 0.00001\n", written(file, Format.COO));
  }

  @Test
  void lostEnergiesAreRefusedAndLostNamesReported() throws IOException {
    StringWriter out = new StringWriter();
    ModelFile network = Samples.read(Format.BIF);
    assertThrows(ModelFileException.class, () -> ModelFiles.write(network, Format.COO, out));
    assertTrue(out.toString().isEmpty());
    assertFalse(ModelFiles.write(network, Format.UAI, out).isEmpty());
  }

  @Test
  void decimalsParseToTheNearestDouble() {
    Random random = new Random(1);
    for (int trial = 0; trial < 20_000; trial++) {
      StringBuilder digits =
          new StringBuilder().append(random.nextLong() >>> (1 + random.nextInt(63)));
      String text = digits.insert(random.nextInt(digits.length() + 1), '.').toString();
      assertEquals(
          Double.parseDouble(text), Numbers.parse(text.getBytes(UTF_8), 0, text.length()), text);
    }
  }
}
