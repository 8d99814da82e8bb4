package org.lfis.model.internal.collapsed;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Documents as numbers. The tokens are in reading order, and the words in order of first use. */
public final class Corpus {
  final int[] wordOf;
  final int[] documentOf;
  private final int[] lengths;
  private final List<String> vocabulary;

  public Corpus(List<? extends List<String>> documents) {
    lengths = documents.stream().mapToInt(List::size).toArray();
    wordOf = new int[Math.toIntExact(Arrays.stream(lengths).asLongStream().sum())];
    checkArgument(wordOf.length > 0, "the documents hold no token");
    documentOf = new int[wordOf.length];
    Map<String, Integer> numbers = new LinkedHashMap<>();
    int token = 0;
    int document = 0;
    for (List<String> words : documents) {
      for (String word : words) {
        wordOf[token] = numbers.computeIfAbsent(word, unseen -> numbers.size());
        documentOf[token++] = document;
      }
      document++;
    }
    vocabulary = List.copyOf(numbers.keySet());
  }

  public int tokens() {
    return wordOf.length;
  }

  public int documents() {
    return lengths.length;
  }

  public int length(int document) {
    return lengths[document];
  }

  public List<String> vocabulary() {
    return vocabulary;
  }

  public int wordOf(int token) {
    return wordOf[token];
  }

  public int documentOf(int token) {
    return documentOf[token];
  }

  int longestDocument() {
    return Arrays.stream(lengths).max().orElseThrow();
  }

  int largestFrequency() {
    int[] frequencies = new int[vocabulary.size()];
    for (int word : wordOf) {
      frequencies[word]++;
    }
    return Arrays.stream(frequencies).max().orElseThrow();
  }
}
