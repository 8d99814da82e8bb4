package org.lfis.model.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Numbers whose meaning lies in digits that a double does not hold. */
class ManyDigitsTest {
  private static double[] energies(String lines) throws IOException {
    return Samples.energies(Samples.read(lines.replace('~', '\n'), ReadOptions.defaults()));
  }

  private static void assertRefused(String lines, String cause) {
    String message = assertThrows(ModelFileException.class, () -> energies(lines)).getMessage();
    assertTrue(message.contains(cause), message);
  }

  @Test
  void aWeightIsComparedWithTheTopAsWritten() throws IOException {
    double never = Double.POSITIVE_INFINITY;
    assertArrayEquals(
        new double[] {0x1p60, never, never, never},
        energies(
            "p wcnf 2 3 1152921504606846977~1152921504606846976 1 0~1152921504606846977 -1 0"
                + "~1152921504606846999 -2 0"));
    assertArrayEquals(
        new double[] {5, never}, energies("p wcnf 1 2 5~4.99999999999999999999 1 0~5.0 -1 0"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "h 1 2 0~18014398509481985 -1 0",
        "# vartype=BINARY~0 0 -9007199254740993~0 1 2",
        "# vartype=BINARY, offset=9007199254740993~0 0 1~0 1 2",
        "3 2~1 2 36028797018963971~2 3 1",
        """
        {"version": "1.0.0", "variable_ids": [1], "variable_domain": "spin", "scale": 1, "offset": 0,
         "linear_terms": [{"id": 1, "coeff": 9007199254740993}], "quadratic_terms": []}
        """
      })
  void aWholeNumberThatWouldBecomeAnotherIsRefused(String lines) {
    assertRefused(lines, "more digits than a double holds");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1e30",
        "100000000000000000000000",
        "1152921504606846976",
        "1152921504606847000",
        "1.000000000000000020e+30"
      })
  void aRoundNumberOrAPrintedDoubleIsRead(String weight) throws IOException {
    assertEquals(Double.parseDouble(weight), energies("p wcnf 1 1~" + weight + " 1 0")[0]);
  }

  @ParameterizedTest
  @CsvSource({
    "0.999999999999999999999997, 3e-24",
    "0.9999999999993, 7e-13",
    "99999999999999999998/100000000000000000000, 2e-20",
    "1e400/4e400, 0.75",
    "1e-320/4e-320, 0.75",
    "1.0, 0"
  })
  void theOtherLiteralWeighsWhatIsLeftOfOne(String weight, double rest) throws IOException {
    assertEquals(-Math.log(rest), energies("p cnf 1 0~c p weight 1 " + weight + " 0")[0], 1e-12);
  }

  @Test
  void aWeightJustAboveOneLeavesNothing() {
    assertRefused("p cnf 1 0~c p weight 1 1.00000000000000000001 0", "a weight above 1");
  }
}
