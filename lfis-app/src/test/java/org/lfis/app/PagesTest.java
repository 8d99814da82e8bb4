package org.lfis.app;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.base.Splitter;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.xml.sax.InputSource;

class PagesTest {
  private static final String MARKUP_LABELS =
      """
      {"type": "BinaryQuadraticModel", "version": {"bqm_schema": "3.0.0"}, "use_bytes": false,
       "variable_type": "SPIN", "variable_labels": ["<script>", "b"], "offset": 0,
       "linear_biases": [0.5, 0], "quadratic_biases": [-1], "quadratic_head": [0], "quadratic_tail": [1]}
      """;

  @TempDir Path folder;

  private String report(String line) throws IOException {
    Path page = folder.resolve("report.html");
    Call.piped(MARKUP_LABELS, line + " - --report {}", page).text();
    return Files.readString(page);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          marginals --method lfis --chains 50 --flips 20 | ln Z =;against work done;sample's weight;each energy;each overlap;Marginals
          logz --beta 0:2:1                              | >ln Z<;Mean energy;Entropy;Heat capacity
          compare --methods exact,bp,lfis --chains 5     | ln Z by method;>unconverged<;>bp<
          optimize --method search                       | best state found;Best energy against
          """)
  void aReportHoldsItsPlotsAndNothingToRunOrFetch(String line, String parts) throws IOException {
    String page = report(line);
    Splitter.on(';').split(parts).forEach(part -> assertTrue(page.contains(part), part));
    for (String banned : List.of("<script", "src=", "href=", "url(", "NaN")) {
      assertFalse(page.contains(banned), banned);
    }
  }

  @Test
  void labelsStayText() throws IOException {
    assertTrue(report("marginals").contains("<span>&lt;script&gt;</span>"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"figure2", "figure4"})
  void figuresAreWellFormedSvg(String figure) throws Exception {
    String svg = Call.lfis("reproduce {} --quick", figure).text();
    var document =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(new InputSource(new StringReader(svg)));
    assertEquals("svg", document.getDocumentElement().getTagName());
    assertFalse(svg.contains("NaN"));
  }

  @Test
  void table2PutsLargeFlipsBelowAnnealing() {
    List<Double> energies =
        Call.lfis("reproduce table2 --quick")
            .text()
            .lines()
            .skip(1)
            .map(row -> Double.valueOf(Call.words(row).get(2)))
            .toList();
    assertTrue(
        energies.get(0) < energies.get(1) && energies.get(2) < energies.get(3), energies::toString);
  }
}
