package org.lfis.app.internal.data;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableMap;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.lfis.model.data.TopicModel;
import org.lfis.model.io.ModelFile;

/** A corpus: a document on each line, with its tokens between blanks. */
public final class TopicData implements Dataset {
  private static final Splitter TOKENS = Splitter.on(CharMatcher.whitespace()).omitEmptyStrings();

  private final DataText file;
  private final TopicModel.Builder builder;
  private final int documents;
  private final int words;
  private final int tokens;
  private final int topWords;

  /** The line of each document that has a token, by the number of its first. */
  private final NavigableMap<Integer, Integer> lines = new TreeMap<>();

  /** A summary is to show so many top words of each topic. */
  public TopicData(DataText file, int topWords, Consumer<TopicModel.Builder> prior) {
    this.file = file;
    this.topWords = topWords;
    Map<String, String> vocabulary = new HashMap<>();
    List<List<String>> corpus = new ArrayList<>();
    List<Integer> emptyLines = new ArrayList<>();
    int count = 0;
    for (String line : file.text().stripTrailing().lines().toList()) {
      List<String> document =
          TOKENS.splitToStream(line).map(word -> vocabulary.computeIfAbsent(word, w -> w)).toList();
      corpus.add(document);
      if (document.isEmpty()) {
        emptyLines.add(corpus.size());
      } else {
        lines.put(count, corpus.size());
      }
      count += document.size();
    }
    documents = corpus.size();
    words = vocabulary.size();
    tokens = count;
    builder = file.blamedFor(() -> TopicModel.builder(corpus));
    prior.accept(builder);
    if (!emptyLines.isEmpty()) {
      file.warn(
          "an empty document changes nothing, and keeps the prior's shares: line"
              + (emptyLines.size() == 1 ? " " : "s ")
              + Phrases.list(emptyLines));
    }
    if (lines.size() > 1 && lines.size() == tokens) {
      file.warn("no document has two tokens; tokens are split at blanks, and not at commas");
    }
  }

  public int documents() {
    return documents;
  }

  public int topWords() {
    return topWords;
  }

  @Override
  public String format() {
    return "text";
  }

  @Override
  public ModelFile model(int components) {
    return ModelFile.of(
        file.blamedFor(() -> builder.build(components)),
        labels(),
        Phrases.count(components, "topic")
            + " for "
            + Phrases.count(tokens, "token")
            + " of "
            + Phrases.count(words, "word")
            + " in "
            + Phrases.count(documents, "document"));
  }

  /** d3t7 is the seventh token of the third line. A million tokens hold no million strings. */
  private List<String> labels() {
    return new AbstractList<>() {
      @Override
      public String get(int token) {
        Map.Entry<Integer, Integer> document = lines.floorEntry(Objects.checkIndex(token, tokens));
        return "d" + document.getValue() + "t" + (token - document.getKey() + 1);
      }

      @Override
      public int size() {
        return tokens;
      }
    };
  }

  @Override
  public Map<String, Object> facts() {
    return ImmutableMap.of("documents", documents, "tokens", tokens, "words", words);
  }
}
