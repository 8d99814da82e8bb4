package org.lfis.app;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class ReproduceTest {
  @Test
  void theJsonHoldsThePlottedPointsOnAnyThreads() throws IOException {
    JsonNode one = Call.lfis("reproduce moves --quick --json --threads 1").json();
    assertEquals(one, Call.lfis("reproduce moves --quick --json --threads 3").json());
    // Three models, each with four fixed ranges, the paper's and the pilots'.
    assertEquals(18, one.get("rows").size());
    one.get("rows").forEach(row -> assertTrue(row.get("meanEnergy").doubleValue() < 0));
  }

  @Test
  void aThreadCountOutOfRangeIsRefused() {
    assertTrue(Call.lfis("reproduce table1 --threads 0").err().contains("--threads must be"));
  }
}
