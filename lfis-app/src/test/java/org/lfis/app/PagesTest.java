package org.lfis.app;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.xml.sax.InputSource;

class PagesTest {
  @Test
  void figuresAreWellFormedSvg() throws Exception {
    PaperFigures figures = new PaperFigures(0, true);
    for (String svg : List.of(figures.figure2(), figures.figure4())) {
      var document =
          DocumentBuilderFactory.newInstance()
              .newDocumentBuilder()
              .parse(new InputSource(new StringReader(svg)));
      assertEquals("svg", document.getDocumentElement().getTagName());
      assertFalse(svg.contains("NaN"));
    }
  }

  @Test
  void labelsStayTextInAReport() throws IOException {
    StringWriter page = new StringWriter();
    ReportPage.write(
        page,
        new Presentation() {
          @Override
          public Map<String, Object> json() {
            return Map.of();
          }

          @Override
          public void text(Writer out) throws IOException {
            out.write("<script>");
          }

          @Override
          public void csv(Writer out) {}
        });
    assertTrue(page.toString().contains("&lt;script&gt;"));
    assertFalse(page.toString().contains("<script>"));
  }
}
