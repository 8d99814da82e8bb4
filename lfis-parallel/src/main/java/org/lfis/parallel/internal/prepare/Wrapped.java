package org.lfis.parallel.internal.prepare;

import java.util.Optional;
import org.lfis.parallel.internal.run.Engine;
import org.lfis.parallel.internal.run.Grant;
import org.lfis.parallel.internal.run.Plan;
import org.lfis.parallel.internal.run.Series;

/** An engine on simpler models, whose findings are brought back to the job's. */
abstract class Wrapped implements Engine {
  private final Engine inner;

  /** The share of the work that the inner engine's model takes. */
  private final double share;

  Wrapped(Engine inner, double share) {
    this.inner = inner;
    this.share = share;
  }

  final Series<?> startInner(Plan plan) {
    return inner.start(scaled(plan, share));
  }

  private static Plan scaled(Plan plan, double factor) {
    return new Plan(
        plan.settings(), factor * plan.unitWork(), plan.units(), plan.mostUnits(), plan.width());
  }

  @Override
  public final double usualWork() {
    return Math.min(USUAL_WORK, inner.usualWork() / share);
  }

  @Override
  public final int usualUnits() {
    return inner.usualUnits();
  }

  @Override
  public final double entryWork() {
    return inner.entryWork() / share;
  }

  @Override
  public final Plan plan(Grant grant) {
    return scaled(inner.plan(grant.times(share)), 1 / share);
  }

  @Override
  public final Optional<Plan> stored() {
    return inner.stored().map(plan -> scaled(plan, 1 / share));
  }
}
