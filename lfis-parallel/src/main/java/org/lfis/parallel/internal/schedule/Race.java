package org.lfis.parallel.internal.schedule;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import com.google.common.collect.Maps;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lfis.parallel.Method;
import org.lfis.parallel.internal.run.Engine;
import org.lfis.parallel.internal.run.Finding;
import org.lfis.parallel.internal.run.Grant;
import org.lfis.parallel.internal.run.Job;
import org.lfis.parallel.internal.run.Latch;
import org.lfis.weighting.internal.verdict.Claim;
import org.lfis.weighting.internal.verdict.Incident;
import org.lfis.weighting.internal.verdict.SecondOpinions;

/**
 * Pilots of the estimators race in heats that grow, and the rest of the budget goes to the winner.
 */
final class Race {
  /** A checkpoint holds the winner by its place here. */
  private static final List<Method> ESTIMATORS =
      List.of(Method.GUIDED, Method.SMC, Method.STRATIFIED, Method.TEMPERING, Method.BRIDGED);

  /** It takes any model at any size, and gains the most from more work. */
  private static final Method FALLBACK = Method.SMC;

  private static final double FIRST_HEAT = 0.02;
  private static final double MOST_FIRST_SECONDS = 0.5;
  private static final double HEAT_GROWTH = 4;

  /** All heats together take no more than this share of the budget. */
  private static final double RACING_SHARE = 0.33;

  private static final int LEAST_THREADS_TO_SPARE = 8;

  private final Job job;
  private final Judge judge;
  private final Budget budget;
  private final boolean resumes;
  private final Map<Method, Climb> climbs = new ConcurrentSkipListMap<>();
  private volatile boolean racing = true;

  /** Fires if preparing or starting a pilot takes the whole time of the race, which spoils it. */
  private final Latch overdue;

  Race(Job job, Judge judge, Budget budget, boolean resumes) {
    this.job = job;
    this.judge = judge;
    this.budget = budget;
    this.resumes = resumes;
    Budget heats = budget.shareOfTime(1.5 * RACING_SHARE);
    overdue = new Latch(() -> racing && heats.over());
  }

  Finding run() {
    // With no limit the heats are run again, from the checkpoint, since the result tells of them.
    OptionalLong stored = resumes ? job.workers().recall("method") : OptionalLong.empty();
    Supplier<Method> choice =
        Suppliers.memoize(
            () -> stored.isPresent() ? ESTIMATORS.get((int) stored.getAsLong()) : winner());
    Optional<Climb> ahead = runAhead(choice);
    Method chosen = choice.get();
    racing = false;
    job.workers().remember("method", () -> ESTIMATORS.indexOf(chosen));
    Map<Method, Finding> pilots = new TreeMap<>(Maps.transformValues(climbs, Climb::best));
    judge.reviewBy(found -> reviewed(found, pilots));
    Climb winner =
        ahead
            .or(() -> Optional.ofNullable(overdue.fired() ? null : climbs.get(chosen)))
            .orElseGet(() -> climb(job, chosen, Catalogue.engine(as(job, chosen))));
    Finding found = winner.finish(budget.share(1));
    return pilots.values().stream()
        .filter(pilot -> claim(pilot).exceeds(claim(found)))
        .max(Comparator.comparingDouble(pilot -> claim(pilot).logZ()))
        .map(higher -> winner.examined(higher).diagnosed(Incident.PILOT_ONLY))
        .orElse(found);
  }

  /**
   * Pilots keep only a few threads busy. With fixed work the others start on the likeliest winner,
   * which changes no result; it is returned if it has won.
   */
  private Optional<Climb> runAhead(Supplier<Method> choice) {
    if (budget.timed()
        || job.settings().targetError().isPresent()
        || job.workers().threads() < LEAST_THREADS_TO_SPARE) {
      return Optional.empty();
    }
    AtomicBoolean lost = new AtomicBoolean();
    Job eager = job.until(lost::get);
    Climb climb = climb(eager, FALLBACK, Catalogue.engine(as(eager, FALLBACK)));
    job.workers()
        .together(
            () -> lost.set(choice.get() != FALLBACK), () -> climb.climb(budget.share(1), false));
    return lost.get() ? Optional.empty() : Optional.of(climb);
  }

  private static Job as(Job job, Method method) {
    return job.with(job.settings().withMethod(method));
  }

  private Climb climb(Job own, Method method, Engine engine) {
    return new Climb(as(own, method), engine, judge, budget, resumes);
  }

  private Method winner() {
    double heat =
        budget.timed() ? Math.min(FIRST_HEAT, MOST_FIRST_SECONDS / budget.remaining()) : FIRST_HEAT;
    Job hurried = job.until(overdue);
    List<Method> left = enter(hurried);
    if (left.size() < 2) {
      return FALLBACK;
    }
    double share =
        RACING_SHARE
            * (job.settings().targetError().isPresent() && !budget.timed()
                ? HEAT_GROWTH * HEAT_GROWTH
                : 1);
    List<Standing> ranked = List.of();
    for (double spent = 0;
        left.size() > 1 && (spent == 0 || spent + heat * left.size() <= share);
        heat *= HEAT_GROWTH) {
      boolean first = spent == 0;
      spent += heat * left.size();
      runHeat(left, heat, first);
      ranked = standings();
      Optional<Method> done =
          ranked.stream()
              .map(Standing::method)
              .filter(method -> requireNonNull(climbs.get(method)).metTarget())
              .findFirst();
      if (done.isPresent()) {
        return done.get();
      }
      left = hurried.mustStop() ? List.of() : next(ranked, first);
    }
    return ranked.isEmpty() ? FALLBACK : ranked.get(0).method();
  }

  /** The methods that can show something within the race, if there are several. */
  private List<Method> enter(Job hurried) {
    double affordable =
        HEAT_GROWTH
            * FIRST_HEAT
            * (budget.timed()
                ? budget.remaining() * Speed.NOMINAL * job.workers().threads()
                : Engine.USUAL_WORK);
    Map<Method, Engine> engines =
        Maps.filterValues(
            Maps.toMap(Catalogue.rivals(job), method -> Catalogue.engine(as(hurried, method))),
            engine -> engine.entryWork() <= affordable);
    List<Method> entrants = List.copyOf(engines.keySet());
    if (entrants.size() > 1) {
      // They prepare side by side, and off the clock of their heats.
      job.workers()
          .forEach(
              budget.timed() ? entrants.size() : 0,
              index -> requireNonNull(engines.get(entrants.get(index))).plan(new Grant(0, 0)));
      engines.forEach((method, engine) -> climbs.put(method, climb(hurried, method, engine)));
    }
    return entrants;
  }

  private List<Standing> standings() {
    return Standing.stillIn(
        climbs.entrySet().stream()
            .map(
                entry ->
                    Standing.of(entry.getKey(), entry.getValue().best(), entry.getValue().gain()))
            .toList());
  }

  /**
   * The two best. Annealing gains the most from more work, and its kernels are the slowest to
   * compile, so it gets a second heat against a leader that is not decisive, and goes first in it.
   * Then comes the one that may rise the most, before a longer run of another can beat its short
   * one.
   */
  private static List<Method> next(List<Standing> ranked, boolean secondChance) {
    Stream<Method> best =
        ranked.stream()
            .limit(2)
            .sorted(Comparator.comparingDouble(own -> -own.gain()))
            .map(Standing::method);
    return secondChance && !ranked.isEmpty() && !ranked.get(0).decisive()
        ? Stream.concat(Stream.of(FALLBACK), best).distinct().toList()
        : best.toList();
  }

  /**
   * Under a limit they take turns, so that each is timed by itself, and those beaten by then are
   * spared theirs.
   */
  private void runHeat(List<Method> methods, double share, boolean first) {
    if (!budget.timed()) {
      job.workers()
          .forEach(
              methods.size(),
              index -> requireNonNull(climbs.get(methods.get(index))).tryOut(budget.share(share)));
      return;
    }
    for (Method method : methods) {
      if (first
          || method == FALLBACK
          || standings().stream().anyMatch(own -> own.method() == method)) {
        requireNonNull(climbs.get(method)).tryOut(Budget.ofSeconds(share * budget.seconds()));
      }
    }
  }

  private static Claim claim(Finding found) {
    return Claim.of(found.settings().method().toString(), found.estimate());
  }

  /** Says why the method was chosen, and sets the pilots beside its answer. */
  private static Finding reviewed(Finding found, Map<Method, Finding> pilots) {
    String chose = "Chose " + found.settings().method();
    if (pilots.isEmpty()) {
      return found.note(chose + ", with no pilot of another method.");
    }
    List<Claim> claims = pilots.values().stream().map(Race::claim).toList();
    return found
        .note(
            chose
                + " after pilots gave ln Z: "
                + claims.stream().map(Claim::describe).collect(Collectors.joining("; "))
                + ".")
        .diagnosed(new SecondOpinions(claim(found), claims));
  }
}
