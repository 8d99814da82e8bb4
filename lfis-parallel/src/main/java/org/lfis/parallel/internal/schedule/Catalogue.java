package org.lfis.parallel.internal.schedule;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.lfis.parallel.Method;
import org.lfis.parallel.RefusedException;
import org.lfis.parallel.internal.anneal.Annealing;
import org.lfis.parallel.internal.anneal.Tempering;
import org.lfis.parallel.internal.bridge.Bridging;
import org.lfis.parallel.internal.chains.Chains;
import org.lfis.parallel.internal.guided.Guided;
import org.lfis.parallel.internal.largeflip.LargeFlipEngine;
import org.lfis.parallel.internal.prepare.ByLayer;
import org.lfis.parallel.internal.prepare.ByParts;
import org.lfis.parallel.internal.run.Engine;
import org.lfis.parallel.internal.run.Job;
import org.lfis.parallel.internal.run.Task;
import org.lfis.parallel.internal.search.Search;

/** Which engine serves a method, and which questions it answers. */
public final class Catalogue {
  private Catalogue() {}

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

  public static boolean answers(Method method, Task task) {
    return switch (method) {
      case AUTO, LFIS, EXACT -> true;
      case STRATIFIED, SMC, AIS, TEMPERING, GUIDED, BRIDGED -> task != Task.OPTIMUM;
      case BP -> task == Task.LOG_Z || task == Task.MARGINALS;
      case NFW, GIBBS -> task != Task.LOG_Z;
      case EDA, SEARCH -> task == Task.OPTIMUM;
    };
  }

  static Engine engine(Job job) {
    return switch (job.settings().method()) {
      case LFIS -> job.task() == Task.OPTIMUM ? new Chains(job) : LargeFlipEngine.plain(job);
      case STRATIFIED -> simplified(job, Integer.MAX_VALUE, LargeFlipEngine::stratified);
      case SMC, AIS -> simplified(job, ByLayer.MOST_SWEPT, Annealing::new);
      case TEMPERING -> simplified(job, ByLayer.MOST_SWEPT, Tempering::new);
      case BRIDGED -> simplified(job, ByLayer.MOST_SWEPT, Bridging::new);
      case GUIDED -> new Guided(job);
      case NFW, GIBBS, EDA -> new Chains(job);
      case SEARCH -> new Search(job);
      case AUTO, EXACT, BP -> throw new AssertionError("no units");
    };
  }

  private static Engine simplified(Job job, int mostKept, Function<Job, Engine> method) {
    return ByParts.of(job, part -> ByLayer.of(part, mostKept, method));
  }

  /**
   * The estimators that {@code auto} tries. Annealing is last, when its kernels have been compiled.
   */
  static List<Method> rivals(Job job) {
    return job.structure().suitsGuide()
        ? List.of(Method.GUIDED, Method.STRATIFIED, Method.BRIDGED, Method.SMC)
        : List.of(Method.STRATIFIED, Method.BRIDGED, Method.SMC);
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
