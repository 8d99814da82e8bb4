package org.lfis.model.data;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lfis.model.internal.kinds.CollapsedState;
import org.lfis.model.internal.math.Draws;
import org.lfis.testing.Truth;

class TopicModelTest {
  private static final List<List<String>> DOCUMENTS =
      List.of(List.of("a", "b", "a"), List.of(), List.of("c", "c", "b", "d"));
  private static final int WORDS = 4;

  /** Draws from Pólya urns, token by token. */
  private static double probability(int[] state, int topics, double alpha, double eta) {
    Multiset<String> wordsInTopics = HashMultiset.create();
    int[] inTopic = new int[topics];
    double product = 1;
    int token = 0;
    for (List<String> document : DOCUMENTS) {
      int[] inDocument = new int[topics];
      for (int place = 0; place < document.size(); place++) {
        int topic = state[token++];
        product *= (alpha + inDocument[topic]++) / (topics * alpha + place);
        product *= eta + wordsInTopics.add(document.get(place) + topic, 1);
        product /= WORDS * eta + inTopic[topic]++;
      }
    }
    return product;
  }

  private static void assertEvidence(TopicModel model, double alpha, double eta) {
    double evidence = 0;
    for (int[] state : Truth.states(model)) {
      double probability = probability(state, model.domainSize(0), alpha, eta);
      assertEquals(-Math.log(probability), model.energy(state), 1e-11);
      evidence += probability;
    }
    assertEquals(Math.log(evidence), new Truth(model, 1).logZ(), 1e-11);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void theEvidenceIsASumOfProductsOfPredictiveProbabilities(int topics) {
    assertEvidence(TopicModel.builder(DOCUMENTS).build(topics), 1.0 / topics, 1.0 / topics);
  }

  @Test
  void bothConcentrationsCanBeSet() {
    assertEvidence(
        TopicModel.builder(DOCUMENTS).concentration(2).wordConcentration(0.01).build(3), 2, 0.01);
  }

  @Test
  void anAssignmentGivesSmoothedCounts() {
    TopicSummary summary =
        TopicModel.builder(DOCUMENTS)
            .build(2)
            .summarise(WeightedStates.only(new int[] {0, 0, 0, 1, 1, 0, 1}));
    assertArrayEquals(new double[] {3.5 / 4, 0.5 / 4}, summary.shares(0), 1e-12);
    assertArrayEquals(new double[] {0.5, 0.5}, summary.shares(1));
    assertEquals(3.0 / 7, summary.weight(1), 1e-12);
    assertEquals(
        List.of("c", "d", "a", "b"),
        summary.topWords(1, 9).stream().map(TopicSummary.Word::word).toList());
    assertEquals(2.5 / 5, summary.topWords(1, 1).get(0).probability(), 1e-12);
  }

  @Test
  void sharesUnderSoftEvidenceMatchEnumeration() {
    TopicModel model = TopicModel.builder(DOCUMENTS).build(2);
    double[] finding = {0.1, 0.9};
    TopicSummary summary =
        model.summarise(
            WeightedStates.of(
                    Truth.states(model), s -> s, s -> Math.log(finding[s[0]]) - model.energy(s))
                .weighing(Map.of(0, finding)));
    double share =
        2 * new Truth(model, 1).expectation(s -> finding[s[0]] * (s[0] + s[1] + s[2] + 0.5) / 4);
    assertEquals(share, summary.shares(0)[1], 1e-12);
  }

  @Test
  void independentChainsAgreeOnThePlantedTopics() {
    TopicModel model = TopicModel.builder(SyntheticData.topics(80, 40, 80, 4, 1)).build(4);
    UniformRandomProvider random = Draws.stream(1, "chains");
    List<int[]> samples = new ArrayList<>();
    double[] weights = new double[4];
    for (int chain = 0; chain < 6; chain++) {
      CollapsedState state = model.newCollapsedState(model.start(random));
      for (int update = 0; update < 200 * 3200; update++) {
        state.localWeights(update % 3200, weights);
        state.set(update % 3200, Draws.weighted(random, weights, 4));
      }
      samples.add(IntStream.range(0, 3200).map(state::value).toArray());
    }
    TopicSummary summary = model.summarise(WeightedStates.of(samples, s -> s, s -> 0));
    List<TopicSummary.Word> firsts =
        IntStream.range(0, 4).mapToObj(topic -> summary.topWords(topic, 1).get(0)).toList();
    assertEquals(
        Set.of("w0", "w20", "w40", "w60"),
        firsts.stream().map(TopicSummary.Word::word).collect(Collectors.toSet()));
    firsts.forEach(word -> assertEquals(Math.log(2) / Math.log(81), word.probability(), 0.05));
    assertEquals(1, Arrays.stream(summary.shares(0)).sum(), 1e-12);
  }

  @Test
  void aCorpusNeedsAToken() {
    assertThrows(IllegalArgumentException.class, () -> TopicModel.builder(List.of(List.of())));
  }
}
