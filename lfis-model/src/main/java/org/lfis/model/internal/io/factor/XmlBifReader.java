package org.lfis.model.internal.io.factor;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.base.Utf8;
import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.lfis.model.internal.io.contents.Contents;
import org.lfis.model.internal.io.contents.Hints;
import org.lfis.model.internal.io.text.BadFile;
import org.lfis.model.internal.io.text.Source;
import org.lfis.model.io.Format;

/** Reads XMLBIF 0.3, in whose tables the child changes fastest, and then the last parent. */
public final class XmlBifReader {
  private static final int HEAD = 1 << 14;
  private static final Pattern ROOT = Pattern.compile("(?i)<BIF\\b");

  private static final Pattern ENCODING = Pattern.compile("encoding\\s*+=\\s*+['\"](\\w[\\w-]*+)");

  /** The texts of an element's children, by their names in upper case. */
  private record Element(int line, ListMultimap<String, String> children) {}

  private final Source source;
  private final Network network;
  private final List<Element> definitions = new ArrayList<>();

  private XmlBifReader(Source source) {
    this.source = source;
    network = new Network(source);
  }

  public static boolean isMarked(Source source) {
    return ROOT.matcher(head(source)).find();
  }

  private static String head(Source source) {
    return new String(source.text(), 0, Math.min(HEAD, source.text().length), ISO_8859_1);
  }

  public static Contents read(Source source, Hints options) throws BadFile {
    XmlBifReader reader = new XmlBifReader(source);
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    // A file must not make its reader open others.
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    try {
      reader.readElements(factory.createXMLStreamReader(new StringReader(decoded(source))));
    } catch (XMLStreamException broken) {
      throw source.error(
          broken.getLocation() == null ? 1 : broken.getLocation().getLineNumber(),
          "the XML is broken or cut short: "
              + String.valueOf(broken.getMessage()).replaceFirst("(?s).*Message: ", ""));
    }
    for (Element definition : reader.definitions) {
      reader.define(definition);
    }
    return reader.network.toFile(
        Format.XMLBIF, "XMLBIF: conditional probabilities, the child changes fastest", options);
  }

  /** From the root on: a DTD is not needed, and the declared encoding may no longer hold. */
  private static String decoded(Source source) throws BadFile {
    Matcher named = ENCODING.matcher(head(source));
    boolean legacy =
        !Utf8.isWellFormed(source.text()) && named.find() && Charset.isSupported(named.group(1));
    String text = new String(source.text(), legacy ? Charset.forName(named.group(1)) : UTF_8);
    Matcher root = ROOT.matcher(text);
    if (!root.find()) {
      throw source.error("has no BIF element");
    }
    return CharMatcher.is('\n').retainFrom(text.substring(0, root.start()))
        + text.substring(root.start());
  }

  private void readElements(XMLStreamReader xml) throws XMLStreamException, BadFile {
    while (xml.hasNext()) {
      if (xml.next() != XMLStreamConstants.START_ELEMENT) {
        continue;
      }
      int line = xml.getLocation().getLineNumber();
      switch (Ascii.toUpperCase(xml.getLocalName())) {
        case "BIF" -> requireAttribute(xml, "VERSION", "0.3", "only XMLBIF 0.3 is read, not ");
        case "VARIABLE" -> {
          requireAttribute(
              xml, "TYPE", "nature|chance|discrete", "only chance variables are read, not ");
          Element variable = element(xml, line);
          network.declare(
              line, only(variable, "NAME"), List.copyOf(variable.children().get("OUTCOME")));
        }
        case "DEFINITION", "PROBABILITY" -> definitions.add(element(xml, line));
        default -> {}
      }
    }
  }

  private void requireAttribute(XMLStreamReader xml, String name, String allowed, String refusal)
      throws BadFile {
    for (int at = 0; at < xml.getAttributeCount(); at++) {
      String value = xml.getAttributeValue(at);
      if (xml.getAttributeLocalName(at).equalsIgnoreCase(name)
          && !Ascii.toLowerCase(value).strip().matches(allowed)) {
        throw source.error(xml.getLocation().getLineNumber(), refusal + Source.quote(value));
      }
    }
  }

  private Element element(XMLStreamReader xml, int line) throws XMLStreamException, BadFile {
    Element element = new Element(line, ArrayListMultimap.create());
    while (xml.nextTag() == XMLStreamConstants.START_ELEMENT) {
      String name = Ascii.toUpperCase(xml.getLocalName());
      String text = CharMatcher.whitespace().trimAndCollapseFrom(xml.getElementText(), ' ');
      element.children().put(name, name.equals("PROPERTY") ? "" : source.checkedName(text, line));
    }
    return element;
  }

  private String only(Element element, String child) throws BadFile {
    List<String> texts = element.children().get(child);
    if (texts.size() != 1) {
      throw source.error(
          element.line(), "this element needs one " + child + ", not " + texts.size());
    }
    return texts.get(0);
  }

  private void define(Element definition) throws BadFile {
    int line = definition.line();
    List<String> names = new ArrayList<>(List.of(only(definition, "FOR")));
    names.addAll(definition.children().get("GIVEN"));
    List<Network.Variable> family = network.family(line, names);
    double[] table = network.newTable(line, family);
    List<String> words = Splitter.on(' ').omitEmptyStrings().splitToList(only(definition, "TABLE"));
    System.arraycopy(network.energies(line, words, table.length), 0, table, 0, table.length);
    network.checkSums(line, family.get(0), table);
  }
}
