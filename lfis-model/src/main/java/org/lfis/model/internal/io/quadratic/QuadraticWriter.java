package org.lfis.model.internal.io.quadratic;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.Writer;
import org.lfis.model.internal.io.contents.Names;
import org.lfis.model.internal.io.text.Numbers;
import org.lfis.model.io.Vartype;

/** Writes a binary pairwise model as dimod COO or JSON, over spins or over 0 and 1. */
public final class QuadraticWriter {
  private interface PairWriter {
    void write(int i, int j, double bias) throws IOException;
  }

  private final Quadratic model;
  private final Vartype vartype;
  private final double[] linear;
  private final double offset;

  public QuadraticWriter(Quadratic model) {
    this.model = model;
    vartype = model.vartype();
    linear = model.linear();
    offset = model.offset();
  }

  private void forEachPair(PairWriter writer) throws IOException {

    for (int i = 0; i < linear.length; i++) {
      int[] neighbours = model.neighbours().apply(i);
      double[] couplings = model.biases().apply(i);
      for (int k = 0; k < neighbours.length; k++) {
        if (neighbours[k] > i) {
          writer.write(i, neighbours[k], couplings[k]);
        }
      }
    }
  }

  public boolean hasOffset() {
    return offset != 0;
  }

  /** The labels must be ascending numbers. */
  public void writeCoo(Names names, Writer out) throws IOException {
    out.write("# vartype=" + vartype + "\n");
    if (hasOffset()) {
      out.write("# offset=" + Numbers.format(offset) + "\n");
    }
    PairWriter line =
        (i, j, bias) ->
            out.write(
                names.labels().get(i)
                    + " "
                    + names.labels().get(j)
                    + " "
                    + Numbers.formatPlain(bias)
                    + "\n");
    for (int i = 0; i < linear.length; i++) {
      // A variable exists only by appearing in a line.
      if (linear[i] != 0 || model.neighbours().apply(i).length == 0) {
        line.write(i, i, linear[i]);
      }
    }
    forEachPair(line);
  }

  public void writeJson(Names names, Writer out) throws IOException {
    try (JsonGenerator json = JsonCursor.FACTORY.createGenerator(out)) {
      json.disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET);
      json.writeStartObject();
      json.writeStringField("type", "BinaryQuadraticModel");
      json.writeObjectFieldStart("version");
      json.writeStringField("bqm_schema", "3.0.0");
      json.writeEndObject();
      json.writeBooleanField("use_bytes", false);
      json.writeStringField("index_type", "int32");
      json.writeStringField("bias_type", "float64");
      json.writeNumberField("num_variables", linear.length);
      json.writeNumberField("num_interactions", model.pairCount());
      writeLabels(names, json);
      json.writeStringField("variable_type", vartype.name());
      json.writeFieldName("offset");
      json.writeNumber(Numbers.format(offset));
      json.writeObjectFieldStart("info");
      json.writeEndObject();
      json.writeArrayFieldStart("linear_biases");
      for (double bias : linear) {
        json.writeNumber(Numbers.format(bias));
      }
      json.writeEndArray();
      writePairs("quadratic_biases", json, (i, j, bias) -> json.writeNumber(Numbers.format(bias)));
      writePairs("quadratic_head", json, (i, j, bias) -> json.writeNumber(i));
      writePairs("quadratic_tail", json, (i, j, bias) -> json.writeNumber(j));
      json.writeEndObject();
    }
    out.write('\n');
  }

  private void writeLabels(Names names, JsonGenerator json) throws IOException {
    json.writeArrayFieldStart("variable_labels");
    for (int i = 0; i < linear.length; i++) {
      if (!names.json().isEmpty()) {
        json.writeRawValue(names.json().get(i));
      } else if (names.number(i) >= 0) {
        json.writeNumber(names.number(i));
      } else {
        json.writeString(names.labels().get(i));
      }
    }
    json.writeEndArray();
  }

  private void writePairs(String key, JsonGenerator json, PairWriter element) throws IOException {
    json.writeArrayFieldStart(key);
    forEachPair(element);
    json.writeEndArray();
  }
}
