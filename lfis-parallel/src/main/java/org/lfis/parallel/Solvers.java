package org.lfis.parallel;

import java.util.Arrays;
import java.util.stream.Collectors;

/** Which solver serves a method, and which questions it answers. */
final class Solvers {
  private Solvers() {}

  static Solver of(Method method, Task task) {
    if (!answers(method, task)) {
      String others =
          Arrays.stream(Method.values())
              .filter(other -> answers(other, task))
              .map(Method::toString)
              .collect(Collectors.joining(", "));
      throw new RefusedException(
          "method " + method + " gives no " + noun(task) + "; use one of " + others);
    }
    return switch (method) {
      case AUTO -> new AutoSolver();
      case LFIS -> task == Task.OPTIMUM ? new LargeFlipOptimizer() : new LfisSolver();
      case STRATIFIED -> new PartsSolver(new LayerSolver(new StratifiedSolver()));
      case SMC, AIS -> new PartsSolver(new LayerSolver(new AnnealingSolver()));
      case GUIDED -> new GuidedSolver();
      case EXACT -> new ExactSolver();
      case BP -> new BpSolver();
      case NFW -> new NfwSolver();
      case EDA -> new EdaSolver();
      case GIBBS -> new GibbsSolver();
      case SEARCH -> new SearchSolver();
    };
  }

  static boolean answers(Method method, Task task) {
    return switch (method) {
      case AUTO, LFIS, EXACT -> true;
      case STRATIFIED, SMC, AIS, GUIDED -> task != Task.OPTIMUM;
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
