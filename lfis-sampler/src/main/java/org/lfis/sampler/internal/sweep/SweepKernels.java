package org.lfis.sampler.internal.sweep;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.lfis.model.Model;

/**
 * Chooses a model's sweep kernel: the cheapest of those that fit it. The choice rests on the model
 * and the caller's needs alone, so it is the same on every machine.
 *
 * @param tolerance how far rounding the terms may move a state's energy
 * @param particles about how many are moved together, since a few cost lanes as much as a full
 *     group
 */
public record SweepKernels(Model model, double tolerance, int particles, boolean vector) {
  /** A kernel with a price, which is set up only if it is the cheapest left. */
  record Offer<M>(double sweepCost, int group, Supplier<Optional<? extends M>> moves) {}

  /** For particles that all have one β, and start uniform. */
  public Moves<?> together(Supplier<BlockMoves> general) {
    Optional<SpinPolynomial> spins = SpinPolynomial.of(model);
    List<Offer<? extends Moves<?>>> offers = new ArrayList<>(offers(spins, general));
    spins.ifPresent(known -> offers.add(0, NarrowSwarm.offer(known, tolerance, vector)));
    return this.<Moves<?>>cheapest(offers);
  }

  /** For particles that have a β each, or a fitted start. */
  public ReplicaMoves apart(Supplier<BlockMoves> general) {
    return cheapest(offers(SpinPolynomial.of(model), general));
  }

  private List<Offer<ReplicaMoves>> offers(
      Optional<SpinPolynomial> spins, Supplier<BlockMoves> general) {
    List<Offer<ReplicaMoves>> offers = new ArrayList<>();
    spins.ifPresent(known -> offers.add(LaneSwarm.offer(known, tolerance, vector)));
    spins
        .flatMap(known -> SpinRows.offer(known, tolerance, vector))
        .or(() -> ValueRows.offer(model, tolerance, vector))
        .ifPresent(offers::add);
    offers.add(new Offer<>(BlockMoves.singlesCost(model), 1, () -> Optional.of(general.get())));
    return offers;
  }

  private <M> M cheapest(List<? extends Offer<? extends M>> offers) {
    List<Offer<? extends M>> ranked = new ArrayList<>(offers);
    ranked.sort(
        Comparator.comparingDouble(
            offer -> offer.sweepCost() * Math.max(particles, offer.group())));
    for (Offer<? extends M> offer : ranked) {
      Optional<? extends M> moves = offer.moves().get();
      if (moves.isPresent()) {
        return moves.get();
      }
    }
    throw new AssertionError("the general moves fit every model");
  }
}
