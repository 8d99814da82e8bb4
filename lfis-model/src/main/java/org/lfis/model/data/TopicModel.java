package org.lfis.model.data;

import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import org.lfis.model.State;
import org.lfis.model.internal.collapsed.Corpus;
import org.lfis.model.internal.collapsed.DirichletTopics;
import org.lfis.model.internal.collapsed.TopicState;
import org.lfis.model.internal.kinds.Collapsed;
import org.lfis.model.internal.math.Draws;

/**
 * Latent Dirichlet allocation with K topics over the distinct tokens. A variable is a token, in
 * reading order, and its value the token's topic. The energy is -ln p(tokens in their order,
 * topics).
 *
 * <p>A document's shares of the topics are Dirichlet(α, ..., α), and a topic's probabilities of the
 * words are Dirichlet(η, ..., η).
 */
@SuppressWarnings("exports") // Only the samplers need to name the interface.
public final class TopicModel implements Collapsed {
  private static final int STARTING_SWEEPS = 8;

  /** A large corpus starts with fewer sweeps, so that many chains can afford their starts. */
  private static final int STARTING_UPDATES = 1 << 20;

  private final Corpus corpus;
  private final int topics;
  private final DirichletTopics tables;

  private TopicModel(Corpus corpus, int topics, double documentPrior, double wordPrior) {
    this.corpus = corpus;
    this.topics = topics;
    tables = new DirichletTopics(corpus, topics, documentPrior, wordPrior);
  }

  /**
   * Starts a model of these documents, with the default prior. An empty document changes nothing.
   *
   * @throws IllegalArgumentException if there is no token at all
   */
  public static Builder builder(List<? extends List<String>> documents) {
    return new Builder(new Corpus(documents));
  }

  /** Returns the distinct tokens, in the order of their first use. */
  public List<String> vocabulary() {
    return corpus.vocabulary();
  }

  /** Returns the topics' words and the documents' shares, with the labels aligned. */
  public TopicSummary summarise(WeightedStates states) {
    return new TopicSummary(corpus, tables, topics, states.ensemble(this));
  }

  @Override
  public int variableCount() {
    return corpus.tokens();
  }

  @Override
  public int domainSize(int variable) {
    return topics;
  }

  @Override
  public double energy(int[] state) {
    return new TopicState(tables, state).energy();
  }

  @Override
  public State newState(int[] values) {
    return new TopicState(tables, values);
  }

  /** Returns uniform topics after a few Gibbs sweeps, in which the topics begin to form. */
  @Override
  public int[] start(UniformRandomProvider random) {
    int[] values = Draws.state(random, corpus.tokens(), token -> topics);
    TopicState state = new TopicState(tables, values);
    double[] weights = new double[topics];
    int sweeps = Math.min(STARTING_SWEEPS, Math.max(1, STARTING_UPDATES / values.length));
    for (int sweep = 0; sweep < sweeps; sweep++) {
      for (int token = 0; token < values.length; token++) {
        state.localWeights(token, weights);
        values[token] = Draws.weighted(random, weights, topics);
        state.set(token, values[token]);
      }
    }
    return values;
  }

  @Override
  public boolean hasInterchangeableValues() {
    return true;
  }

  @Override
  public double updateCost() {
    return 8 + 1.5 * topics;
  }

  /** Sets the prior. Both numbers lie from 1e-8 to 1e8, and are 1 / K unless they are set. */
  public static final class Builder {
    private final Corpus corpus;
    private @Nullable Double concentration;
    private @Nullable Double wordConcentration;

    private Builder(Corpus corpus) {
      this.corpus = corpus;
    }

    /** Sets α, of a document's shares. */
    public Builder concentration(double concentration) {
      this.concentration = Arguments.prior("the concentration", concentration);
      return this;
    }

    /** Sets η, of a topic's words. */
    public Builder wordConcentration(double concentration) {
      wordConcentration = Arguments.prior("the word concentration", concentration);
      return this;
    }

    /** Returns the model with 1 to 1000 topics. */
    public TopicModel build(int topics) {
      double usual = 1.0 / Arguments.components(topics);
      return new TopicModel(
          corpus,
          topics,
          concentration == null ? usual : concentration,
          wordConcentration == null ? usual : wordConcentration);
    }
  }
}
