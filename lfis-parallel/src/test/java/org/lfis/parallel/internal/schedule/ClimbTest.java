package org.lfis.parallel.internal.schedule;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.concurrent.ForkJoinPool;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.lfis.model.Generators;
import org.lfis.parallel.Method;
import org.lfis.parallel.Settings;
import org.lfis.parallel.internal.run.Extras;
import org.lfis.parallel.internal.run.Job;
import org.lfis.parallel.internal.run.Structure;
import org.lfis.parallel.internal.run.Task;
import org.lfis.parallel.internal.run.Workers;

class ClimbTest {
  @Test
  void aPilotIsExaminedInFullAfterItsHeatIsOver() {
    Settings settings =
        Settings.defaults()
            .withMethod(Method.SMC)
            .withChains(64)
            .withSteps(200)
            .withPopulations(16);
    Job job =
        new Job(
            new Structure(Generators.sk(16, 1)),
            Task.LOG_Z,
            settings,
            Extras.NONE,
            new Workers(ForkJoinPool.commonPool(), 1, () -> false, Workers.NO_LISTENER, null));
    Budget whole = Budget.of(settings);
    Climb climb =
        new Climb(
            job, Catalogue.engine(job), new Judge(job, UnaryOperator.identity()), whole, false);
    climb.tryOut(whole);
    climb.tryOut(Budget.ofSeconds(0));
    assertTrue(climb.examined(climb.best()).verdict().trusted());
  }
}
