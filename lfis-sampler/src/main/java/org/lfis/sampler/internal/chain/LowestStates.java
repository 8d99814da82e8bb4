package org.lfis.sampler.internal.chain;

import com.google.common.collect.Lists;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import org.lfis.model.Model;
import org.lfis.model.internal.kinds.Models;

/**
 * The distinct states of lowest energy among those offered, packed into bits. Equal energies are
 * ordered by hash. A state whose 64-bit hash is taken by another is left out.
 */
public final class LowestStates {
  private static final class Entry implements Comparable<Entry> {
    final double energy;
    final long hash;
    final long[] words;

    Entry(double energy, long hash, long[] words) {
      this.energy = energy;
      this.hash = hash;
      this.words = words;
    }

    @Override
    public int compareTo(Entry other) {
      int order = Double.compare(energy, other.energy);
      return order != 0 ? order : Long.compare(hash, other.hash);
    }
  }

  private final int variables;
  private final int capacity;

  /** A value takes 2 to this power bits, so that none straddles two words. */
  private final int widthLog;

  private final PriorityQueue<Entry> worstFirst = new PriorityQueue<>(Collections.reverseOrder());
  private final Map<Long, Entry> byHash = new HashMap<>();

  public LowestStates(Model model, int capacity) {
    variables = model.variableCount();
    this.capacity = capacity;
    int largest = capacity == 0 ? 2 : Math.max(2, Models.largestDomain(model));
    int bits = Integer.SIZE - Integer.numberOfLeadingZeros(largest - 1);
    widthLog = Integer.SIZE - Integer.numberOfLeadingZeros(bits - 1);
  }

  private LowestStates(LowestStates other) {
    variables = other.variables;
    capacity = other.capacity;
    widthLog = other.widthLog;
    worstFirst.addAll(other.worstFirst);
    byHash.putAll(other.byHash);
  }

  public LowestStates copy() {
    return new LowestStates(this);
  }

  public int size() {
    return byHash.size();
  }

  public void add(int[] state, double energy) {
    offer(pack(state), StateHash.of(state), energy);
  }

  /** Offers every state of another set over the same model. */
  public void addAll(LowestStates other) {
    for (Entry entry : other.sorted()) {
      offer(entry.words, entry.hash, entry.energy);
    }
  }

  public boolean contains(int[] state) {
    Entry entry = byHash.get(StateHash.of(state));
    return entry != null && Arrays.equals(entry.words, pack(state));
  }

  /** The states, lowest first. Each is unpacked when it is read. */
  public List<int[]> states() {
    return Lists.transform(sorted(), entry -> unpack(entry.words));
  }

  /** The energies that the states were offered with, in their order. */
  public double[] energies() {
    return sorted().stream().mapToDouble(entry -> entry.energy).toArray();
  }

  public void write(DataOutput out) throws IOException {
    out.writeInt(capacity);
    out.writeInt(size());
    for (Entry entry : sorted()) {
      out.writeDouble(entry.energy);
      out.writeLong(entry.hash);
      for (long word : entry.words) {
        out.writeLong(word);
      }
    }
  }

  public static LowestStates read(DataInput in, Model model) throws IOException {
    LowestStates states = new LowestStates(model, in.readInt());
    long[] words = states.newWords();
    for (int count = in.readInt(); count > 0; count--) {
      double energy = in.readDouble();
      long hash = in.readLong();
      for (int i = 0; i < words.length; i++) {
        words[i] = in.readLong();
      }
      states.offer(words, hash, energy);
    }
    return states;
  }

  /** Keeps a copy of a packed state if it is new and among the lowest. */
  void offer(long[] words, long hash, double energy) {
    if (capacity == 0 || energy == Double.POSITIVE_INFINITY) {
      return;
    }
    boolean full = size() == capacity;
    if (full) {
      Entry worst = worstFirst.element();
      if (energy > worst.energy || (energy == worst.energy && hash >= worst.hash)) {
        return;
      }
    }
    Entry entry = byHash.get(hash);
    if (entry == null) {
      if (full) {
        byHash.remove(worstFirst.remove().hash);
      }
      entry = new Entry(energy, hash, words.clone());
      byHash.put(hash, entry);
      worstFirst.add(entry);
    }
  }

  private List<Entry> sorted() {
    List<Entry> entries = new ArrayList<>(worstFirst);
    Collections.sort(entries);
    return entries;
  }

  private long[] newWords() {
    return new long[(int) ((((long) variables << widthLog) + Long.SIZE - 1) / Long.SIZE)];
  }

  long[] pack(int[] state) {
    long[] words = newWords();
    for (int variable = 0; variable < variables; variable++) {
      toggle(words, variable, state[variable]);
    }
    return words;
  }

  /** XORs bits into a variable's place in a packed state. */
  void toggle(long[] words, int variable, int bits) {
    long position = (long) variable << widthLog;
    words[(int) (position >> 6)] ^= (long) bits << (position & 63);
  }

  private int[] unpack(long[] words) {
    int[] state = new int[variables];
    long mask = (1L << (1 << widthLog)) - 1;
    for (int variable = 0; variable < variables; variable++) {
      long position = (long) variable << widthLog;
      state[variable] = (int) ((words[(int) (position >> 6)] >>> (position & 63)) & mask);
    }
    return state;
  }
}
