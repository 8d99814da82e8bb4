package org.lfis.model.internal.io.quadratic;

import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.lfis.model.internal.io.contents.Contents;
import org.lfis.model.internal.io.contents.Hints;
import org.lfis.model.internal.io.contents.Names;
import org.lfis.model.internal.io.text.BadFile;
import org.lfis.model.internal.io.text.Numbers;
import org.lfis.model.internal.io.text.Source;
import org.lfis.model.io.Format;
import org.lfis.model.io.Vartype;

/** Reads bqpjson 1.0, whose scale multiplies the offset too. */
public final class BqpjsonReader {
  private final Source source;
  private final Terms listed;
  private final Map<Integer, Integer> positions = new HashMap<>();
  private int[] ids = {};
  private Vartype vartype = Vartype.SPIN;
  private double offset;
  private double scale;

  private BqpjsonReader(Source source) {
    this.source = source;
    listed = new Terms(source);
  }

  public static Contents read(Source source, Hints options) throws BadFile {
    BqpjsonReader reader = new BqpjsonReader(source);
    JsonCursor.require(
        source,
        JsonCursor.readObject(source, reader::readField),
        "variable_ids",
        "variable_domain",
        "scale",
        "offset",
        "linear_terms",
        "quadratic_terms");
    return reader.toFile(options);
  }

  private void readField(String key, JsonCursor json) throws IOException {
    switch (key) {
      case "version" -> {
        if (!json.text().startsWith("1.")) {
          throw json.error("bqpjson version 1 is read, not " + Source.quote(json.text()));
        }
      }
      case "variable_ids" -> {
        ids = json.indices(key);
        for (int id : ids) {
          if (positions.put(id, positions.size()) != null) {
            throw json.error("variable_ids repeats " + id);
          }
        }
      }
      case "variable_domain" -> vartype = json.vartype(key);
      case "offset" -> offset = json.number(key);
      case "scale" -> {
        scale = json.number(key);
        if (scale < 0) {
          throw json.error("the scale cannot be negative");
        }
      }
      case "linear_terms" -> readTerms(key, json, "id", "id");
      case "quadratic_terms" -> readTerms(key, json, "id_tail", "id_head");
      case "id", "metadata", "description", "solutions" -> {}
      default -> json.skipUnknown(key);
    }
  }

  private void readTerms(String list, JsonCursor json, String tailKey, String headKey)
      throws IOException {
    json.expectArray(list);
    boolean linear = tailKey.equals(headKey);
    while (json.nextElement()) {
      json.expectObject("a term");
      int tail = -1;
      int head = -1;
      double coefficient = Double.NaN;
      while (json.nextField()) {
        String key = json.key();
        tail = key.equals(tailKey) ? json.index(key) : tail;
        head = key.equals(headKey) ? json.index(key) : head;
        coefficient = key.equals("coeff") ? json.number(key) : coefficient;
        json.skip();
      }
      if (tail < 0 || head < 0 || Double.isNaN(coefficient)) {
        throw json.error("this term needs " + (linear ? "id" : "id_tail, id_head") + " and coeff");
      }
      if (!linear && tail == head) {
        throw json.error("a quadratic term joins variable " + tail + " to itself");
      }
      listed.add(tail, head, coefficient, json.line());
    }
  }

  private Contents toFile(Hints options) throws BadFile {
    Terms terms = new Terms(source);
    Set<Long> seen = new HashSet<>();
    for (int term = 0; term < listed.size(); term++) {
      int line = listed.line(term);
      int tail = position(listed.first(term), line);
      int head = position(listed.second(term), line);
      if (!seen.add((long) tail * ids.length + head)) {
        throw source.error(line, "this term was listed before, which bqpjson forbids");
      }
      terms.add(tail, head, scale * listed.weight(term), line);
    }
    int[] labels = ids;
    return terms.toFile(
        Format.BQPJSON,
        "bqpjson: offset "
            + Numbers.format(offset)
            + " and each term once, all times the scale "
            + Numbers.format(scale),
        Names.numbered(labels.length, variable -> labels[variable]),
        vartype,
        scale * offset,
        options);
  }

  private int position(int id, int line) throws BadFile {
    Integer position = positions.get(id);
    if (position == null) {
      throw source.error(line, "variable " + id + " is not in variable_ids");
    }
    return position;
  }
}
