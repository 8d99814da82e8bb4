package org.lfis.parallel.internal.auto;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.lfis.parallel.Method;
import org.lfis.parallel.RefusedException;
import org.lfis.parallel.internal.anneal.AnnealingSolver;
import org.lfis.parallel.internal.anneal.TemperingSolver;
import org.lfis.parallel.internal.bp.BpSolver;
import org.lfis.parallel.internal.chains.ChainAveraging;
import org.lfis.parallel.internal.chains.WalkOptimizer;
import org.lfis.parallel.internal.exact.ExactSolver;
import org.lfis.parallel.internal.guided.GuidedSolver;
import org.lfis.parallel.internal.largeflip.LfisPipeline;
import org.lfis.parallel.internal.largeflip.StratifiedSolver;
import org.lfis.parallel.internal.run.Solver;
import org.lfis.parallel.internal.run.Task;
import org.lfis.parallel.internal.search.SearchSolver;

/** Which solver serves a method, and which questions it answers. */
public final class Solvers {
  private Solvers() {}

  /** Refuses a method that does not answer the question. */
  public static void requireFit(Method method, Task task) {
    if (!answers(method, task)) {
      String others =
          Arrays.stream(Method.values())
              .filter(other -> answers(other, task))
              .map(Method::toString)
              .collect(Collectors.joining(", "));
      throw new RefusedException(
          "method " + method + " gives no " + noun(task) + "; use one of " + others);
    }
  }

  static Solver of(Method method, Task task) {
    requireFit(method, task);
    return switch (method) {
      case AUTO -> new ExactFirst();
      case LFIS -> task == Task.OPTIMUM ? new WalkOptimizer() : LfisPipeline::solve;
      case STRATIFIED -> new PartsSolver(new LayerSolver(new StratifiedSolver()));
      case SMC, AIS ->
          new PartsSolver(new LayerSolver(new AnnealingSolver(), LayerSolver.MOST_ANNEALED));
      case TEMPERING ->
          new PartsSolver(new LayerSolver(new TemperingSolver(), LayerSolver.MOST_ANNEALED));
      case GUIDED -> new GuidedSolver();
      case EXACT -> new ExactSolver();
      case BP -> new BpSolver();
      case NFW, GIBBS -> new ChainAveraging();
      case EDA -> new WalkOptimizer();
      case SEARCH -> new SearchSolver();
    };
  }

  public static boolean answers(Method method, Task task) {
    return switch (method) {
      case AUTO, LFIS, EXACT -> true;
      case STRATIFIED, SMC, AIS, TEMPERING, GUIDED -> task != Task.OPTIMUM;
      case BP -> task == Task.LOG_Z || task == Task.MARGINALS;
      case NFW, GIBBS -> task != Task.LOG_Z;
      case EDA, SEARCH -> task == Task.OPTIMUM;
    };
  }

  private static String noun(Task task) {
    return switch (task) {
      case LOG_Z -> "ln Z";
      case MARGINALS -> "marginals";
      case SAMPLES -> "samples";
      case OPTIMUM -> "best state";
    };
  }
}
