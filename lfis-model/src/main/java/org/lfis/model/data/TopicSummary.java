package org.lfis.model.data;

import com.google.common.collect.Comparators;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.lfis.model.internal.collapsed.Alignment;
import org.lfis.model.internal.collapsed.Corpus;
import org.lfis.model.internal.collapsed.DirichletTopics;
import org.lfis.model.internal.collapsed.Ensemble;
import org.lfis.model.internal.collapsed.TopicState;

/**
 * A topic model's posterior means, with the labels aligned and the largest topic first. They have
 * the sampling error of the states that they were made from.
 */
public final class TopicSummary {
  /**
   * A word of a topic.
   *
   * @param word the token
   * @param probability the chance that a token of the topic is this word
   */
  public record Word(String word, double probability) {}

  private final Corpus corpus;
  private final DirichletTopics tables;
  private final int states;
  private final double[][] documentCounts;
  private final double[][] wordProbabilities;
  private final double[] weights;

  TopicSummary(Corpus corpus, DirichletTopics tables, int topics, Ensemble ensemble) {
    this.corpus = corpus;
    this.tables = tables;
    int words = corpus.vocabulary().size();
    states = ensemble.states().size();
    documentCounts = new double[corpus.documents()][topics];
    wordProbabilities = new double[topics][words];
    weights = new double[topics];
    Alignment.align(ensemble, topics, words, corpus::wordOf);
    for (int at = 0; at < states; at++) {
      add(ensemble, new TopicState(tables, ensemble.states().get(at)), ensemble.weights()[at]);
    }
    for (double[] counts : documentCounts) {
      Arrays.setAll(weights, topic -> weights[topic] + counts[topic] / corpus.tokens());
    }
  }

  private void add(Ensemble ensemble, TopicState state, double weight) {
    double[] conditional = new double[weights.length];
    for (int token = 0; token < corpus.tokens(); token++) {
      ensemble.conditional(state, token, conditional);
      double[] counts = documentCounts[corpus.documentOf(token)];
      for (int topic = 0; topic < counts.length; topic++) {
        counts[topic] += weight * conditional[topic];
      }
    }
    for (int topic = 0; topic < weights.length; topic++) {
      for (int word = 0; word < wordProbabilities[topic].length; word++) {
        wordProbabilities[topic][word] += weight * state.wordProbability(topic, word);
      }
    }
  }

  /** Returns how many states were averaged. */
  public int states() {
    return states;
  }

  /** Returns K. */
  public int topics() {
    return weights.length;
  }

  /** Returns a topic's share of all tokens. */
  public double weight(int topic) {
    return weights[topic];
  }

  /** Returns up to so many of a topic's words, the most probable first. */
  public List<Word> topWords(int topic, int count) {
    double[] probabilities = wordProbabilities[topic];
    Comparator<Word> likeliestFirst =
        Comparator.<Word>comparingDouble(word -> -word.probability()).thenComparing(Word::word);
    return IntStream.range(0, probabilities.length)
        .mapToObj(word -> new Word(corpus.vocabulary().get(word), probabilities[word]))
        .collect(Comparators.least(Math.min(count, probabilities.length), likeliestFirst));
  }

  /** Returns a document's share of each topic; for an empty document, 1 / K. */
  public double[] shares(int document) {
    return Arrays.stream(documentCounts[document])
        .map(count -> tables.share(document, count))
        .toArray();
  }
}
