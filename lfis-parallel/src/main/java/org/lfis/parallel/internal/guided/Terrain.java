package org.lfis.parallel.internal.guided;

import java.util.List;
import java.util.Optional;
import org.lfis.model.FactorGraph;
import org.lfis.model.Model;
import org.lfis.model.internal.exact.Resolution;
import org.lfis.model.internal.kinds.Models;
import org.lfis.model.internal.logic.AllowedStates;
import org.lfis.model.internal.logic.Effort;
import org.lfis.model.internal.logic.Residue;
import org.lfis.model.internal.logic.Simplification;
import org.lfis.parallel.internal.run.Job;
import org.lfis.parallel.internal.run.Structure;

/**
 * The tables that particles cross: the model's own, or those of its simplified clauses. These lack
 * the values that no allowed state has, and the gates that nothing constrains, so far fewer
 * particles die and the guide is tighter.
 *
 * @param structure of those tables, which give each state the model's energy
 */
record Terrain(Structure structure, Optional<Residue> residue) {
  /** Marks the stored work of a run on simplified clauses. */
  private static final String SIMPLIFIED = " simplified";

  private static final double MOST_SHARE_LEFT = 0.7;
  private static final long MOST_STEPS = 3 * Effort.ROUND;

  /** Keeps to the model's own tables if a checkpoint holds work on them. */
  static Terrain of(Job job) {
    Terrain own = new Terrain(job.structure(), Optional.empty());
    Model model = job.model();
    if (!(model instanceof FactorGraph)
        || !Models.mayHaveZeros(model)
        || !Simplification.weighsOnlyValues(model)
        || Resolution.of(model).swampsLogs(job.beta())
        || job.workers().storedKeys(Guided.STAGE).stream()
            .anyMatch(key -> !key.endsWith(SIMPLIFIED))) {
      return own;
    }
    Effort effort = new Effort(MOST_STEPS, job::mustStop);
    Optional<Residue> residue =
        AllowedStates.of(model, effort)
            .flatMap(AllowedStates::first)
            .flatMap(state -> Simplification.of(model, state, effort))
            .flatMap(simplification -> simplification.removeDefined().residue())
            .filter(left -> left.shareLeft() < MOST_SHARE_LEFT);
    return residue
        .flatMap(left -> left.tables(left.offset()))
        .map(tables -> new Terrain(Structure.heeding(tables, job.workers()), residue))
        .orElse(own);
  }

  FactorGraph graph() {
    return structure.tables().orElseThrow();
  }

  /** The end of a stage's key. */
  String mark() {
    return residue.isPresent() ? SIMPLIFIED : "";
  }

  /** The model's states for those of these tables. */
  List<int[]> lift(List<int[]> states) {
    return residue.map(left -> states.stream().map(left::lift).toList()).orElse(states);
  }
}
