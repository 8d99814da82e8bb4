package org.lfis.sampler.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.lfis.model.IsingModel;
import org.lfis.model.Model;
import org.lfis.model.State;
import org.lfis.model.internal.kinds.Models;

/** The best distinct states offered so far, up to a number. */
public final class Leaderboard {
  private record Change(int variable, int value, double energy) {}

  private final int capacity;
  private final NavigableSet<Candidate> kept = new TreeSet<>(Candidate.BEST_FIRST);

  public Leaderboard(int capacity) {
    this.capacity = capacity;
  }

  public void offer(Candidate candidate) {
    if (kept.add(candidate) && kept.size() > capacity) {
      kept.pollLast();
    }
  }

  /** The states kept, best first. */
  public List<Candidate> ranking() {
    return List.copyOf(kept);
  }

  /**
   * A copy that has been offered the neighbours of every state kept, best first, and theirs in
   * turn. The runners-up are mostly a flip or two from a good state, where a search that ends in
   * local minima never stops.
   */
  public Leaderboard withNeighbours(Model model, BooleanSupplier stop) {
    Leaderboard copy = new Leaderboard(capacity);
    copy.kept.addAll(kept);
    copy.addNeighbours(model, stop);
    return copy;
  }

  private void addNeighbours(Model model, BooleanSupplier stop) {
    boolean symmetric =
        model instanceof IsingModel ising
            && IntStream.range(0, model.variableCount()).allMatch(i -> ising.field(i) == 0);
    NavigableSet<Candidate> open = new TreeSet<>(kept);
    while (!open.isEmpty() && !stop.getAsBoolean()) {
      Candidate from = open.first();
      open.remove(from);
      if (from.energy() == Double.POSITIVE_INFINITY) {
        return;
      }
      if (symmetric) {
        admit(model, Arrays.stream(from.state()).map(value -> 1 - value).toArray(), open);
      }
      for (Change change : changes(model, from)) {
        if (change.energy() >= cutoff() || stop.getAsBoolean()) {
          break;
        }
        int[] state = from.state().clone();
        state[change.variable()] = change.value();
        admit(model, state, open);
      }
    }
  }

  private double cutoff() {
    return kept.size() < capacity ? Double.POSITIVE_INFINITY : kept.last().energy();
  }

  private void admit(Model model, int[] state, NavigableSet<Candidate> open) {
    Candidate candidate = new Candidate(state, model.energy(state));
    if (candidate.energy() < cutoff() && kept.add(candidate)) {
      open.add(candidate);
      if (kept.size() > capacity) {
        open.remove(kept.last());
        kept.pollLast();
      }
    }
  }

  /** Every change of one variable, by the energy it leads to. */
  private static List<Change> changes(Model model, Candidate from) {
    State state = model.newState(from.state());
    double[] energies = new double[Models.largestDomain(model)];
    List<Change> changes = new ArrayList<>();
    for (int variable = 0; variable < model.variableCount(); variable++) {
      state.localEnergies(variable, energies);
      int present = state.value(variable);
      for (int value = 0; value < model.domainSize(variable); value++) {
        if (value != present) {
          double energy = from.energy() + (energies[value] - energies[present]);
          changes.add(new Change(variable, value, energy));
        }
      }
    }
    changes.sort(Comparator.comparingDouble(Change::energy));
    return changes;
  }
}
