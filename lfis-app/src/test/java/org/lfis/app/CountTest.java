package org.lfis.app;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lfis.app.Call.piped;

import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lfis.model.IsingModel;
import org.lfis.parallel.Lfis;

/** The whole number beside an exact ln Z. */
class CountTest {
  /** No two neighbours of a row of bits are both 0. */
  private static String row(int bits) {
    return "p cnf "
        + bits
        + " "
        + (bits - 1)
        + "\n"
        + IntStream.range(1, bits)
            .mapToObj(i -> i + " " + (i + 1) + " 0\n")
            .collect(Collectors.joining());
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 37, 39, 300})
  void everyDigitIsRight(int bits) throws IOException {
    List<BigInteger> fibonacci = new ArrayList<>(List.of(BigInteger.ONE, BigInteger.TWO));
    for (int at = 2; at <= bits; at++) {
      fibonacci.add(fibonacci.get(at - 1).add(fibonacci.get(at - 2)));
    }
    assertEquals(
        fibonacci.get(bits).toString(),
        piped(row(bits), "logz - --json").json().get("count").textValue());
    assertTrue(
        piped(row(bits), "logz - --observe 1=1")
            .text()
            .matches("(?s).*count +" + fibonacci.get(bits - 1) + "\n.*"));
  }

  @Test
  void freeVariablesDoubleAndAContradictionIsZero() throws IOException {
    assertEquals(
        BigInteger.TWO.pow(99).toString(),
        piped("p cnf 100 1\n7 0\n", "logz - --json").json().get("count").textValue());
    assertEquals(
        "0", piped("p cnf 1 2\n1 0\n-1 0\n", "logz - --json").json().get("count").textValue());
  }

  @Test
  void weightsAndEstimatesHaveNone() throws IOException {
    assertFalse(
        piped(row(5) + "c p weight 1 2 0\nc p weight -1 1 0\n", "logz - --json")
            .json()
            .has("count"));
    assertFalse(piped(row(5), "logz - --likelihood 1=1,2 --json").json().has("count"));
    assertFalse(
        piped(row(5), "logz - --method lfis --chains 9 --flips 9 --json").json().has("count"));
  }

  @Test
  void aResultPrintsItsAnswer() {
    Lfis lfis = Lfis.of(IsingModel.builder(1).addField(0, 2).build());
    assertEquals("best energy -2.0, exact (method exact)", lfis.optimize().toString());
    assertTrue(lfis.logZ().toString().matches("ln Z 2.018\\d+, exact \\(method exact\\)"));
  }
}
