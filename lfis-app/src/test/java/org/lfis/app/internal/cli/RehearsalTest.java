package org.lfis.app.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import org.junit.jupiter.api.Test;

class RehearsalTest {
  @Test
  void everyCallSucceeds() {
    StringWriter err = new StringWriter();
    Host host =
        new Host(
            InputStream.nullInputStream(),
            new PrintWriter(Writer.nullWriter()),
            new PrintWriter(err),
            false,
            () -> Double.MAX_VALUE,
            new Interruption());
    assertEquals(0, Rehearsal.run(host), err::toString);
  }
}
