package org.lfis.model.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lfis.model.io.Samples.energies;
import static org.lfis.model.io.Samples.read;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.lfis.testing.Truth;

/** Holds each format's meaning against values worked out from its specification. */
class ConventionsTest {
  private static final ReadOptions NONE = ReadOptions.defaults();
  private static final ReadOptions BINARY = NONE.withVartype(Vartype.BINARY);

  private static void assertObjectives(ModelFile file, double... expected) {
    assertArrayEquals(
        expected, Arrays.stream(energies(file)).map(file::objective).toArray(), 1e-12);
  }

  private static void assertWeights(ModelFile file, double... expected) {
    assertArrayEquals(
        expected, Arrays.stream(energies(file)).map(e -> Math.exp(-e)).toArray(), 1e-12);
  }

  @ParameterizedTest
  @EnumSource(Format.class)
  void contentDecidesTheFormat(Format format) throws IOException {
    assertEquals(format, read(format).format());
    assertEquals(List.of(), read(format).warnings());
  }

  @Test
  void tablesRunInEachFormatsOrder() throws IOException {
    assertWeights(read(Format.UAI), 2.5, 7.5, 1.25, 5, 10, 0);
    assertWeights(read(Format.LIBDAI), 0, 3, 0, 0.5, 0, 7);
    double[] joint = {0.125, 0.075, 0.05, 0.075, 0.15, 0.525};
    assertWeights(read(Format.BIF), joint);
    assertWeights(read(Format.XMLBIF), joint);
    assertObjectives(read(Format.LG), -1.5, Double.NEGATIVE_INFINITY, 2);
    assertObjectives(read(Format.DCA), 0, -0.5, 0.5, 1.5);
    String whole =
        Samples.text(Format.BIF).replaceFirst("(?s)\\(>=5\\).*0.2;", "table .5 .1 .3 .2 .2 .7;");
    assertWeights(read(whole, NONE), joint);
  }

  @Test
  void quadraticTermsCountAsEachFormatSays() throws IOException {
    assertObjectives(read(Format.RUDY), 0, -1, 1.5, 2.5, 2.5, 1.5, -1, 0);
    assertObjectives(read(Format.BIQMAC), 0, 1, -3, 3);
    assertObjectives(read(Format.QPBO), 0, 0, 0, 5);
    assertObjectives(read(Format.QBSOLV), 0, 0, 0, 0, -3, -0.5, -3, -0.5);
    assertObjectives(read(Format.COO), 3.75, 0.25, 2.25, 1.75);
    assertObjectives(read(Format.DIMOD_JSON), 1.5, -0.5, 2.5, 4.5);
    assertObjectives(read(Format.BQPJSON), -7, 9, 5, -3);
  }

  @Test
  void clausesAndProductsCountAsEachFormatSays() throws IOException {
    assertWeights(read(Format.CNF), 0, 1.5, 0, 0, 0, 0.5, 0.625, 0.5);
    double never = Double.POSITIVE_INFINITY;
    assertObjectives(read(Format.WCNF), never, 1, 2.5, 7.5);
    assertObjectives(read("p wcnf 2 3 9\n9 1 2 0\n2 -1\n0 8 -2 0", NONE), never, 8, 2, 10);
    assertObjectives(read("3 1 0\n2 -1 2 0\n", NONE), 3, 3, 2, 0);
    assertObjectives(read("p cnf 1 2\n1 0\n1 0", NONE.withFormat(Format.WCNF)), 2, 0);
    assertWeights(read("p cnf 1 1\n1 0\n%\n0\n", NONE), 0, 1);
    assertWeights(read("p cnf 1 1\nc p show 1 0\n0\n", NONE), 0, 0);

    assertObjectives(read(Format.POLYNOMIAL), 0, 4, 5, 1, 4, 0, 1, 5);
    ModelFile named =
        read("a b c 2\nc -1\n", BINARY.withFormat(Format.POLYNOMIAL).withMaximize(true));
    assertArrayEquals(new double[] {0, 1, 0, 1, 0, 1, 0, -1}, energies(named), 0);
  }

  @Test
  void maximizingNegatesTheEnergyAndKeepsTheObjective() throws IOException {
    ModelFile file = read(Samples.text(Format.BIQMAC), NONE.withMaximize(true));
    assertArrayEquals(new double[] {0, -1, 3, -3}, energies(file), 1e-12);
    assertObjectives(file, 0, 1, -3, 3);
    assertEquals(-3.5, read(Format.RUDY).energyOf(2.5));
  }

  @Test
  void matrixTrianglesMeanWhatTheOptionSays() throws IOException {
    assertObjectives(read("1,2\n2,4", BINARY.withMatrix(MatrixMeaning.ONCE)), 0, 4, 1, 7);
    assertObjectives(read("1,2\n2,4", BINARY.withMatrix(MatrixMeaning.SUM)), 0, 4, 1, 9);
    for (String text :
        List.of(
            "1,2\n0,4",
            "a,b\n1,2\n0,4",
            ",a,b\na,1,2\nb,0,4",
            ",0,1\n0,1,2\n1,0,4",
            "0,1\n1,2\n0,4")) {
      assertObjectives(read(text, BINARY.withFormat(Format.MATRIX)), 0, 4, 1, 7);
    }
    String emptyCell = "a,b,c\n,2,5\n2,0,1\n5,1,0";
    assertThrows(
        ModelFileException.class, () -> read(emptyCell, BINARY.withMatrix(MatrixMeaning.SUM)));
    assertEquals(List.of("a", "b"), read(",a,b\na,1,2\nb,0,4", BINARY).labels());
  }

  @Test
  void observationsUseTheFilesNames() throws IOException {
    assertEquals(Map.entry(0, 1), read(Format.BIF).resolve("age=>=5"));
    assertEquals(Map.entry(1, 1), read(Format.BIF).resolve("ill=a bit"));
    assertEquals(Map.entry(1, 0), read(Format.COO).resolve("7=-1"));
    assertEquals(Map.entry(0, 1), read(Format.RUDY).resolve("1=+1"));
    assertEquals(Map.entry(0, 1), read(Format.DIMOD_JSON).resolve("(0, 1)=1"));
    for (String wrong : List.of("7=0", "0=1", "7")) {
      assertThrows(ModelFileException.class, () -> read(Format.COO).resolve(wrong));
    }
  }

  @Test
  void evidenceDialectsAreToldApartByTokenCount(@TempDir Path folder) throws IOException {
    Path evidence = folder.resolve("m.uai.evid");
    ModelFile file = read(Format.UAI);
    for (String text : List.of("1\n1 2", "1\r\n1 1 2\r\n")) {
      assertEquals(Map.of(1, 2), ModelFiles.readEvidence(Files.writeString(evidence, text), file));
    }
    assertEquals(Optional.of(evidence), ModelFiles.evidenceBeside(folder.resolve("m.uai.gz")));
    for (String text : List.of("", "1 1 3", "1 2 0", "2 1 0 1 1", "2 1 0 1", "2 1 0")) {
      Files.writeString(evidence, text);
      assertThrows(ModelFileException.class, () -> ModelFiles.readEvidence(evidence, file), text);
    }
    assertEquals(Map.of(), ModelFiles.readEvidence(Files.writeString(evidence, "0"), file));
    assertTrue(ModelFiles.evidenceBeside(folder.resolve("m.uai")).isEmpty());
  }

  @Test
  void degenerateModelsAreRead() throws IOException {
    Map<String, Double> logZs =
        Map.of(
            "MARKOV 0 0",
            0.0,
            "# vartype=SPIN",
            0.0,
            "1 0",
            Math.log(2),
            "MARKOV 2 1 500 0",
            Math.log(500),
            "BAYES 1 1 1 1 0 1 2e-400",
            Math.log(2) - 400 * Math.log(10));
    for (Map.Entry<String, Double> sample : logZs.entrySet()) {
      assertEquals(
          sample.getValue(), new Truth(read(sample.getKey(), NONE).model(), 1).logZ(), 1e-10);
    }
  }

  @Test
  void offsetsInCommentsAreKeptHoweverTheyAreSpelt() throws IOException {
    assertObjectives(read("# ObjectiveOffset 12\n2 1\n1 2 -1.5\n", NONE), 12, 12, 12, 9);
    for (String comment :
        List.of(
            "# vartype=BINARY, offset=3",
            "# offset: 3.0; vartype: BINARY",
            "c Energy offset 3e0",
            "% constant = +3",
            "# {\"offset\": 3}")) {
      ModelFile file = read(comment + "\n0 0 1\n", BINARY);
      assertObjectives(file, 3, 4);
      assertEquals(List.of(), file.warnings());
    }
    ModelFile unclear = read("# labels have an offset of 1\n1 1 1\n", BINARY);
    assertObjectives(unclear, 0, 1);
    assertEquals(1, unclear.warnings().size());
  }
}
