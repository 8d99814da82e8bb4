package org.lfis.parallel.internal.largeflip;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.lfis.model.Model;
import org.lfis.parallel.internal.run.Stage;
import org.lfis.parallel.internal.run.Workers;
import org.lfis.sampler.internal.chain.LowestStates;
import org.lfis.weighting.internal.estimate.Draw;
import org.lfis.weighting.internal.mixture.SweptChain;

/** The chains in order, and their best states as they stood wherever the run may end. */
final class ChainLog {
  /** A finished chain, with the lowest states that it visited. */
  record Entry(SweptChain chain, LowestStates lowest) {}

  private static final String SETTLED = " settle ";

  private final List<SweptChain> chains = new ArrayList<>();
  private final List<LowestStates> halves;
  private final Map<Integer, List<LowestStates>> earlier = new HashMap<>();

  ChainLog(Model model, int keep) {
    halves = List.of(new LowestStates(model, keep), new LowestStates(model, keep));
  }

  /** How a checkpoint keeps chains of that length. */
  static Stage<Entry> stage(Model model, long flips, int keep, int settlingSweeps) {
    String key = flips + " " + keep + (settlingSweeps > 0 ? SETTLED + settlingSweeps : "");
    return new Stage<>(SweptChain.STAGE, key, ChainLog::write, in -> read(in, model));
  }

  static boolean holdsUnsettledChains(Workers workers) {
    return workers.storedKeys(SweptChain.STAGE).stream().anyMatch(key -> !key.contains(SETTLED));
  }

  void add(Entry entry) {
    halves.get(chains.size() % 2).addAll(entry.lowest());
    chains.add(entry.chain());
    if (Integer.bitCount(chains.size()) == 1) {
      mark();
    }
  }

  /** Keeps the best states as they stand now. */
  void mark() {
    earlier.computeIfAbsent(
        chains.size(), count -> halves.stream().map(LowestStates::copy).toList());
  }

  List<SweptChain> chains() {
    return chains;
  }

  /**
   * The best states of the even and of the odd chains, among all, the first 2ᵏ or a marked number.
   */
  List<LowestStates> halvesAfter(int count) {
    return earlier.getOrDefault(count, halves);
  }

  private static void write(DataOutput out, Entry entry) throws IOException {
    SweptChain chain = entry.chain();
    Stage.writeInts(out, chain.parent());
    Stage.writeInts(out, chain.swept().state());
    out.writeDouble(chain.ownLogDensity());
    out.writeDouble(chain.swept().logWeight());
    out.writeLong(chain.flips());
    entry.lowest().write(out);
  }

  private static Entry read(DataInput in, Model model) throws IOException {
    int[] parent = Stage.readInts(in);
    Draw swept = Draw.of(model, Stage.readInts(in));
    double own = in.readDouble();
    return new Entry(
        new SweptChain(parent, swept.weighing(in.readDouble()), own, in.readLong()),
        LowestStates.read(in, model));
  }
}
