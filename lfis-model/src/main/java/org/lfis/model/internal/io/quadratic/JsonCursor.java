package org.lfis.model.internal.io.quadratic;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.StringWriter;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lfis.model.internal.io.contents.Hints;
import org.lfis.model.internal.io.text.BadFile;
import org.lfis.model.internal.io.text.Limits;
import org.lfis.model.internal.io.text.Numbers;
import org.lfis.model.internal.io.text.Source;
import org.lfis.model.io.Vartype;

/** A typed walk through one JSON document that builds no tree and knows its line. */
public final class JsonCursor {
  static final JsonFactory FACTORY =
      JsonFactory.builder()
          .streamReadConstraints(
              StreamReadConstraints.builder().maxNestingDepth(Limits.JSON_DEPTH).build())
          .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS)
          .enable(JsonReadFeature.ALLOW_YAML_COMMENTS)
          .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
          .enable(JsonReadFeature.ALLOW_TRAILING_DECIMAL_POINT_FOR_NUMBERS)
          .enable(JsonReadFeature.ALLOW_LEADING_DECIMAL_POINT_FOR_NUMBERS)
          .enable(JsonReadFeature.ALLOW_LEADING_PLUS_SIGN_FOR_NUMBERS)
          .build();

  /** Takes the value of one key of the top object. */
  interface FieldReader {
    void read(String key, JsonCursor json) throws IOException;
  }

  private final Source source;
  private final JsonParser parser;

  private JsonCursor(Source source, JsonParser parser) {
    this.source = source;
    this.parser = parser;
  }

  /**
   * Passes each field of the top object to a reader, skips what it leaves, and returns the keys.
   */
  static Set<String> readObject(Source source, FieldReader reader) throws BadFile {
    try (JsonParser parser = FACTORY.createParser(source.text())) {
      return new JsonCursor(source, parser).readDocument(reader);
    } catch (BadFile e) {
      throw e;
    } catch (IOException e) {
      throw source.error("is not JSON: " + e.getMessage());
    }
  }

  /** The keys of the top object. */
  public static Set<String> keys(Source source) throws BadFile {
    return readObject(source, (key, json) -> {});
  }

  /** Passes over a key with a warning, unless it seems to hold part of the model. */
  void skipUnknown(String key) throws BadFile {
    if (key.matches("(?i).*(bias|terms|constraint|offset|coeff).*")) {
      throw error(
          "the key " + Source.quote(key) + " is not read, and could change the answer; remove it");
    }
    source.warn(line(), "ignored the unknown key " + Source.quote(key));
  }

  private Set<String> readDocument(FieldReader reader) throws IOException {
    try {
      Set<String> keys = new HashSet<>();
      parser.nextToken();
      expectObject("the file");
      while (nextField()) {
        String key = key();
        keys.add(key);
        reader.read(key, this);
        skip();
      }
      if (parser.nextToken() != null) {
        throw error("more text follows the JSON object");
      }
      return keys;
    } catch (StreamConstraintsException e) {
      throw error(
          "the JSON is nested more than " + Limits.JSON_DEPTH + " deep, or has an oversized value");
    } catch (JsonProcessingException e) {
      String cause = String.valueOf(e.getOriginalMessage());
      if (cause.contains("Invalid UTF-8")) {
        cause = "the text is not UTF-8; save the file as UTF-8";
      }
      throw source.error(
          parser.currentLocation().getLineNr(),
          e instanceof JsonEOFException || cause.contains("end-of-input")
              ? "the JSON is cut short"
              : "bad JSON: " + cause.replaceFirst(" \\(for \\w+ starting at.*", ""));
    }
  }

  /** Refuses a document that lacks one of the keys. */
  static void require(Source source, Set<String> keys, String... required) throws BadFile {
    for (String key : required) {
      if (!keys.contains(key)) {
        throw source.error("the key '" + key + "' is missing");
      }
    }
  }

  void expectObject(String what) throws BadFile {
    if (!parser.isExpectedStartObjectToken()) {
      throw error(what + " must be a JSON object");
    }
  }

  void expectArray(String what) throws BadFile {
    if (!parser.isExpectedStartArrayToken()) {
      throw error(what + " must be a JSON array");
    }
  }

  /** Moves to the value of the object's next field. */
  boolean nextField() throws IOException {
    return parser.nextToken() == JsonToken.FIELD_NAME && parser.nextToken() != null;
  }

  boolean nextElement() throws IOException {
    return parser.nextToken() != JsonToken.END_ARRAY;
  }

  String key() throws IOException {
    return parser.currentName();
  }

  void skip() throws IOException {
    parser.skipChildren();
  }

  boolean isString() {
    return parser.hasToken(JsonToken.VALUE_STRING);
  }

  public String text() throws IOException {
    return parser.getText();
  }

  /** The current value, whole, as compact JSON. */
  String compact() throws IOException {
    StringWriter text = new StringWriter();
    try (JsonGenerator generator = FACTORY.createGenerator(text)) {
      generator.copyCurrentStructure(parser);
    }
    return text.toString();
  }

  public Vartype vartype(String what) throws IOException {
    String name = text().strip();
    return Hints.vartypeNamed(name)
        .orElseThrow(() -> error(what + " must be spin or binary, not " + Source.quote(name)));
  }

  public double number(String what) throws IOException {
    if (isString()) {
      throw error(what + " needs a number, not the string " + Source.quote(text()));
    }
    if (!parser.currentToken().isNumeric()
        || !(Math.abs(parser.getDoubleValue()) <= Limits.COEFFICIENT)) {
      throw error(what + " needs a finite number within ±1e100, not " + Source.quote(text()));
    }
    double value = parser.getDoubleValue();
    if (Numbers.mayLoseWholeDigits(value) && Numbers.losesWholeDigits(text())) {
      throw error(Source.quote(text()) + Limits.TOO_MANY_DIGITS);
    }
    return value;
  }

  int index(String what) throws IOException {
    double value = number(what);
    if (value < 0 || value != (int) value) {
      throw error(
          what
              + " needs a whole number from 0 to "
              + Integer.MAX_VALUE
              + ", not "
              + Source.quote(text()));
    }
    return (int) value;
  }

  double[] numbers(String what) throws IOException {
    expectArray(what);
    DoubleStream.Builder numbers = DoubleStream.builder();
    while (nextElement()) {
      numbers.add(number(what));
    }
    return numbers.build().toArray();
  }

  int[] indices(String what) throws IOException {
    expectArray(what);
    IntStream.Builder indices = IntStream.builder();
    while (nextElement()) {
      indices.add(index(what));
    }
    return indices.build().toArray();
  }

  int line() {
    return parser.currentTokenLocation().getLineNr();
  }

  public BadFile error(String cause) {
    return source.error(line(), cause);
  }
}
