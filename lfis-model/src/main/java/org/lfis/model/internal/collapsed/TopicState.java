package org.lfis.model.internal.collapsed;

import org.lfis.model.internal.kinds.CollapsedState;
import org.lfis.model.internal.pairs.Values;

/** Each token's topic, and the whole counts of {@link DirichletTopics}. Nothing can drift. */
public final class TopicState implements CollapsedState {
  private final DirichletTopics model;
  private final int topics;
  private final int[] wordOf;
  private final int[] documentOf;
  private final short[] values;

  /** A row of topics for each document, and for each word. */
  private final int[] documentCounts;

  private final int[] wordCounts;
  private final int[] totals;

  /** 1 / (n_k + Vη). */
  private final double[] inverseTotals;

  public TopicState(DirichletTopics model, int[] start) {
    this.model = model;
    topics = model.topics;
    wordOf = model.corpus.wordOf;
    documentOf = model.corpus.documentOf;
    Values.check(start, wordOf.length, topics);
    values = new short[start.length];
    documentCounts = new int[model.corpus.documents() * topics];
    wordCounts = new int[model.corpus.vocabulary().size() * topics];
    totals = new int[topics];
    inverseTotals = new double[topics];
    for (int token = 0; token < start.length; token++) {
      values[token] = (short) start[token];
      count(token, start[token], 1);
    }
    for (int topic = 0; topic < topics; topic++) {
      invertTotal(topic);
    }
  }

  private void count(int token, int topic, int change) {
    documentCounts[documentOf[token] * topics + topic] += change;
    wordCounts[wordOf[token] * topics + topic] += change;
    totals[topic] += change;
  }

  private void invertTotal(int topic) {
    inverseTotals[topic] = 1 / (totals[topic] + model.totalPrior);
  }

  public double energy() {
    return model.energy(documentCounts, wordCounts, totals);
  }

  /** The posterior mean of a word's probability in a topic. */
  public double wordProbability(int topic, int word) {
    return (wordCounts[word * topics + topic] + model.wordPrior) * inverseTotals[topic];
  }

  @Override
  public int value(int token) {
    return values[token];
  }

  @Override
  public void set(int token, int topic) {
    int old = values[token];
    if (old != topic) {
      Values.checkOne(token, topic, topics);
      values[token] = (short) topic;
      count(token, old, -1);
      count(token, topic, 1);
      invertTotal(old);
      invertTotal(topic);
    }
  }

  @Override
  public void localEnergies(int token, double[] energies) {
    int document = documentOf[token] * topics;
    int word = wordOf[token] * topics;
    for (int topic = 0; topic < topics; topic++) {
      energies[topic] = energy(document, word, topic, 0);
    }
    energies[values[token]] = energy(document, word, values[token], 1);
  }

  private double energy(int document, int word, int topic, int own) {
    return model.totalLogs[totals[topic] - own]
        - model.documentLogs[documentCounts[document + topic] - own]
        - model.wordLogs[wordCounts[word + topic] - own];
  }

  @Override
  public void localWeights(int token, double[] weights) {
    int document = documentOf[token] * topics;
    int word = wordOf[token] * topics;
    for (int topic = 0; topic < topics; topic++) {
      weights[topic] = affinity(document, word, topic, 0) * inverseTotals[topic];
    }
    int own = values[token];
    weights[own] = affinity(document, word, own, 1) / (totals[own] - 1 + model.totalPrior);
  }

  private double affinity(int document, int word, int topic, int own) {
    return (documentCounts[document + topic] - own + model.documentPrior)
        * (wordCounts[word + topic] - own + model.wordPrior);
  }
}
