package org.lfis.parallel.internal.run;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.lfis.model.FactorGraph;
import org.lfis.model.IsingModel;
import org.lfis.model.Model;
import org.lfis.model.internal.kinds.Models;
import org.lfis.model.internal.order.EliminationOrder;
import org.lfis.model.internal.order.Sweeps;
import org.lfis.sampler.internal.block.BlockCover;
import org.lfis.sampler.internal.block.CollapsedLayer;

/** A model with what is costly to work out about its graph, so that pilots and runs share it. */
public final class Structure {
  /** What planning blocks costs for each variable, roughly. */
  public static final double BLOCK_PLANNING_COST = 1e5;

  /**
   * Planning runs in cold code and on one thread, and so holds a run up this much more than its
   * cost.
   */
  public static final double COLD_SLOWNESS = 12;

  private static final int MOST_GUIDED_LINKS = 40_000;
  private static final int MOST_GUIDED_DEGREE = 64;

  private final Model model;
  private final Map<Long, Supplier<Optional<Parts>>> parts = new ConcurrentHashMap<>();
  private final Map<Long, Supplier<BlockCover>> covers = new ConcurrentHashMap<>();
  private final Map<List<Number>, Supplier<Optional<CollapsedLayer>>> layers =
      new ConcurrentHashMap<>();
  private final Supplier<Optional<FactorGraph>> tables;
  private final Supplier<Optional<EliminationOrder>> order;

  public Structure(Model model) {
    this(model, () -> Models.hasTables(model) ? EliminationOrder.search(model) : Optional.empty());
  }

  Structure(Model model, Supplier<Optional<EliminationOrder>> order) {
    this.model = model;
    this.order = Suppliers.memoize(order::get);
    tables = Suppliers.memoize(() -> Models.asFactorGraph(model));
  }

  public Model model() {
    return model;
  }

  /** Empty for a caller's own model. */
  public Optional<FactorGraph> tables() {
    return tables.get();
  }

  /** Empty without tables, or when no order is narrow enough to be of use. */
  public Optional<EliminationOrder> order() {
    return order.get();
  }

  /**
   * The same model, whose search for an order uses these workers, and gives up when they must stop.
   */
  public static Structure heeding(Model model, Workers workers) {
    return new Structure(
        model,
        () ->
            Models.hasTables(model)
                ? EliminationOrder.search(model, workers, workers::mustStop)
                : Optional.empty());
  }

  public Optional<Parts> parts(long maxTable) {
    return once(parts, maxTable, () -> Parts.of(this, maxTable));
  }

  public BlockCover cover(long maxTable) {
    return once(covers, maxTable, () -> BlockCover.of(model, maxTable));
  }

  /** Empty unless the model is a Boltzmann machine with a layer to sum out. */
  public Optional<CollapsedLayer> layer(double beta, long maxTable) {
    return model instanceof IsingModel ising
        ? once(layers, List.of(beta, maxTable), () -> CollapsedLayer.of(ising, beta, maxTable))
        : Optional.empty();
  }

  private static <K, V> V once(Map<K, Supplier<V>> known, K key, Supplier<V> work) {
    return known.computeIfAbsent(key, absent -> Suppliers.memoize(work::get)).get();
  }

  /** The best order of elimination, or else a sweep. */
  public int[] anyOrder() {
    return order().map(EliminationOrder::order).orElseGet(() -> Sweeps.best(model).get(0));
  }

  /** Mini-buckets say little about dense models, and cost too much on huge ones. */
  public boolean suitsGuide() {
    if (!Models.hasTables(model) || model.variableCount() > MOST_GUIDED_LINKS) {
      return false;
    }
    long ends =
        IntStream.range(0, model.variableCount()).mapToLong(v -> model.neighbours(v).length).sum();
    return ends / 2 <= MOST_GUIDED_LINKS
        && ends <= (long) MOST_GUIDED_DEGREE * model.variableCount();
  }
}
