package org.lfis.app.internal.output;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import org.lfis.app.internal.data.TopicData;
import org.lfis.app.internal.text.Csv;
import org.lfis.app.internal.text.Numbers;
import org.lfis.app.internal.text.TextTable;
import org.lfis.model.data.TopicSummary;

/** A topic model's top words, and each document's shares. A document goes by its line's number. */
public record Topics(TopicData data, TopicSummary fit) implements Summary {
  private static final int MOST_DOCUMENTS = 10;

  @Override
  public int states() {
    return fit.states();
  }

  private List<TopicSummary.Word> words(int topic) {
    return fit.topWords(topic, data.topWords());
  }

  /** The top words, with blanks between them. */
  public String phrase(int topic) {
    return String.join(" ", Lists.transform(words(topic), TopicSummary.Word::word));
  }

  @Override
  public Map<String, Object> json() {
    return ImmutableMap.of(
        "topics", Listing.lazily(fit.topics(), this::json),
        "shares",
            Listing.lazily(data.documents(), document -> Doubles.asList(fit.shares(document))));
  }

  private Map<String, Object> json(int topic) {
    List<TopicSummary.Word> words = words(topic);
    return ImmutableMap.of(
        "weight", fit.weight(topic),
        "words", Lists.transform(words, TopicSummary.Word::word),
        "probabilities", Lists.transform(words, TopicSummary.Word::probability));
  }

  @Override
  public void text(Writer out) throws IOException {
    TextTable topics = new TextTable().row("topic", "weight", "top words");
    for (int topic = 0; topic < fit.topics(); topic++) {
      topics.row(Integer.toString(topic), Numbers.fixed(fit.weight(topic), 4), phrase(topic));
    }
    out.write(
        topics
            + "\n"
            + Listing.cut(
                shareHeader(),
                data.documents(),
                MOST_DOCUMENTS,
                "documents",
                document -> Listing.brief(line(document), fit.shares(document))));
  }

  private List<String> shareHeader() {
    return Listing.headings(List.of("document"), "topic", fit.topics());
  }

  private static List<String> line(int document) {
    return List.of(Integer.toString(document + 1));
  }

  @Override
  public void csv(Writer out) throws IOException {
    Csv.row(out, shareHeader());
    for (int document = 0; document < data.documents(); document++) {
      Csv.row(out, Listing.exact(line(document), fit.shares(document)));
    }
  }

  @Override
  public void parametersCsv(Writer out) throws IOException {
    Csv.row(out, List.of("topic", "word", "probability", "topicWeight"));
    for (int topic = 0; topic < fit.topics(); topic++) {
      for (TopicSummary.Word word : words(topic)) {
        List<String> names = List.of(Integer.toString(topic), word.word());
        Csv.row(out, Listing.exact(names, word.probability(), fit.weight(topic)));
      }
    }
  }
}
