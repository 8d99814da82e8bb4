package org.lfis.model.internal.collapsed;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Arrays;
import org.lfis.model.internal.math.Maths;

/**
 * What all states of latent Dirichlet allocation share. A token of word w in document d joins topic
 * k with the weight (n_dk + α)(n_wk + η) / (n_k + Vη), where the counts leave that token out.
 */
public final class DirichletTopics {
  private static final long MOST_COUNTS = 1 << 30;

  final Corpus corpus;
  final int topics;
  final double documentPrior;
  final double wordPrior;

  /** Vη. */
  final double totalPrior;

  /** For each count that can occur: ln(n + α), ln(n + η) and ln(n + Vη). */
  final double[] documentLogs;

  final double[] wordLogs;
  final double[] totalLogs;

  /** ln Γ(n + α) / Γ(α), and the same of η. */
  private final double[] documentRising;

  private final double[] wordRising;
  private final double constant;

  public DirichletTopics(Corpus corpus, int topics, double documentPrior, double wordPrior) {
    int words = corpus.vocabulary().size();
    checkArgument(
        (long) topics * Math.max(words, corpus.documents()) <= MOST_COUNTS,
        "%s topics are too many for %s words and %s documents",
        topics,
        words,
        corpus.documents());
    this.corpus = corpus;
    this.topics = topics;
    this.documentPrior = documentPrior;
    this.wordPrior = wordPrior;
    totalPrior = words * wordPrior;
    documentLogs = logs(documentPrior, corpus.longestDocument());
    wordLogs = logs(wordPrior, corpus.largestFrequency());
    totalLogs = logs(totalPrior, corpus.tokens());
    documentRising = rising(documentPrior, documentLogs.length);
    wordRising = rising(wordPrior, wordLogs.length);
    double sum = 0;
    for (int document = 0; document < corpus.documents(); document++) {
      sum += LogGamma.rising(topics * documentPrior, corpus.length(document));
    }
    constant = sum;
  }

  private static double[] logs(double prior, int largest) {
    double[] logs = new double[largest + 1];
    Arrays.setAll(logs, count -> Maths.log(count + prior));
    return logs;
  }

  private static double[] rising(double prior, int length) {
    double[] rising = new double[length];
    Arrays.setAll(rising, count -> LogGamma.rising(prior, count));
    return rising;
  }

  /** A document's share of a topic, given how many of its tokens have that topic. */
  public double share(int document, double count) {
    return (count + documentPrior) / (corpus.length(document) + topics * documentPrior);
  }

  double energy(int[] documentCounts, int[] wordCounts, int[] totals) {
    double energy = constant;
    for (int total : totals) {
      energy += LogGamma.rising(totalPrior, total);
    }
    return energy - sum(documentRising, documentCounts) - sum(wordRising, wordCounts);
  }

  private static double sum(double[] table, int[] counts) {
    double sum = 0;
    for (int count : counts) {
      sum += table[count];
    }
    return sum;
  }
}
