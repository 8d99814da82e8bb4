package org.lfis.model.internal.io.quadratic;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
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

/** Reads dimod's serialised BinaryQuadraticModel, schemas 2 and 3. */
public final class DimodJsonReader {
  private final Source source;
  private final Map<String, Integer> lines = new HashMap<>();
  private final Map<String, Integer> declared = new HashMap<>();
  private final List<String> labels = new ArrayList<>();
  private final List<String> jsonLabels = new ArrayList<>();
  private Vartype vartype = Vartype.SPIN;
  private double offset;
  private double[] linear = {};
  private double[] quadratic = {};
  private int[] heads = {};
  private int[] tails = {};

  private DimodJsonReader(Source source) {
    this.source = source;
  }

  public static Contents read(Source source, Hints options) throws BadFile {
    DimodJsonReader reader = new DimodJsonReader(source);
    JsonCursor.require(
        source,
        JsonCursor.readObject(source, reader::readField),
        "variable_labels",
        "variable_type",
        "offset",
        "linear_biases",
        "quadratic_biases",
        "quadratic_head",
        "quadratic_tail");
    return reader.toFile(options);
  }

  private void readField(String key, JsonCursor json) throws IOException {
    lines.put(key, json.line());
    switch (key) {
      case "type" -> {
        if (!json.text().endsWith("BinaryQuadraticModel") && !json.text().endsWith("BQM")) {
          throw json.error("only a BinaryQuadraticModel is read, not " + Source.quote(json.text()));
        }
      }
      case "version" -> readVersion(json);
      case "use_bytes" -> {
        if (!json.text().equals("false")) {
          throw json.error("the biases are packed as bytes; serialise with use_bytes=False");
        }
      }
      case "num_variables", "num_interactions" -> declared.put(key, json.index(key));
      case "variable_labels" -> readLabels(json);
      case "variable_type" -> vartype = json.vartype(key);
      case "offset" -> offset = json.number(key);
      case "linear_biases" -> linear = json.numbers(key);
      case "quadratic_biases" -> quadratic = json.numbers(key);
      case "quadratic_head" -> heads = json.indices(key);
      case "quadratic_tail" -> tails = json.indices(key);
      case "index_type", "bias_type", "info" -> {}
      default -> json.skipUnknown(key);
    }
  }

  private static void readVersion(JsonCursor json) throws IOException {
    json.expectObject("version");
    while (json.nextField()) {
      if (json.key().equals("bqm_schema") && !json.text().matches("[23]\\..*")) {
        throw json.error("bqm_schema 2 and 3 are read, not " + Source.quote(json.text()));
      }
      json.skip();
    }
  }

  private void readLabels(JsonCursor json) throws IOException {
    json.expectArray("variable_labels");
    Set<String> seen = new HashSet<>();
    while (json.nextElement()) {
      String compact = json.compact();
      String label = json.isString() ? json.text() : compact;
      if (!seen.add(compact)) {
        throw json.error("the label " + Source.quote(label) + " is repeated");
      }
      labels.add(label);
      jsonLabels.add(compact);
    }
    // Beside the number 1, the text "1" keeps its quotes.
    for (int at = 0; at < labels.size(); at++) {
      if (!labels.get(at).equals(jsonLabels.get(at)) && seen.contains(labels.get(at))) {
        labels.set(at, jsonLabels.get(at));
      }
    }
  }

  private Contents toFile(Hints options) throws BadFile {
    int variables = labels.size();
    checkCount(
        "num_variables",
        declared.getOrDefault("num_variables", variables),
        "variable_labels",
        variables);
    checkCount("linear_biases", linear.length, "variable_labels", variables);
    checkCount(
        "num_interactions",
        declared.getOrDefault("num_interactions", quadratic.length),
        "quadratic_biases",
        quadratic.length);
    checkCount("quadratic_head", heads.length, "quadratic_biases", quadratic.length);
    checkCount("quadratic_tail", tails.length, "quadratic_biases", quadratic.length);
    Terms terms = new Terms(source);
    for (int variable = 0; variable < variables; variable++) {
      terms.add(variable, variable, linear[variable], 0);
    }
    for (int term = 0; term < quadratic.length; term++) {
      if (Math.max(heads[term], tails[term]) >= variables || heads[term] == tails[term]) {
        throw source.error(
            lines.getOrDefault(tails[term] >= variables ? "quadratic_tail" : "quadratic_head", 1),
            "interaction "
                + term
                + " joins "
                + heads[term]
                + " and "
                + tails[term]
                + ", which must be two different positions from 0 to "
                + (variables - 1));
      }
      terms.add(heads[term], tails[term], quadratic[term], 0);
    }
    return terms.toFile(
        Format.DIMOD_JSON,
        "dimod JSON: each bias counts once, offset " + Numbers.format(offset),
        new Names(List.copyOf(labels), jsonLabels, List.of()),
        vartype,
        offset,
        options);
  }

  private void checkCount(String key, int count, String other, int expected) throws BadFile {
    if (count != expected) {
      throw source.error(
          lines.getOrDefault(key, 1),
          key + " counts " + count + ", but " + other + " has " + expected);
    }
  }
}
