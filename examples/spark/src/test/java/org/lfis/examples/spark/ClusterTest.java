package org.lfis.examples.spark;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.spark.ExecutorLostFailure;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerJobStart;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.lfis.model.Generators;
import org.lfis.model.Model;
import org.lfis.parallel.Lfis;
import org.lfis.parallel.Method;
import org.lfis.parallel.Result;
import org.lfis.parallel.Settings;
import org.lfis.weighting.LfisEstimate;
import org.lfis.weighting.LfisSetup;

/** Two executor processes on the loopback address, against one ForkJoin run. */
@Timeout(180)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ClusterTest {
  private static final Map<Integer, Integer> EVIDENCE = Map.of(3, 1);
  private static final List<Double> KERNELS = List.of(1.0, 1.0, 0.7);
  private static final int FLIPS = 50;

  private static JavaSparkContext spark;

  /** Notes who worked, and can kill an executor as Eq. 14 starts. */
  private static final class Watch extends SparkListener {
    final Set<String> workers = ConcurrentHashMap.newKeySet();
    final AtomicInteger lostTasks = new AtomicInteger();
    final AtomicBoolean kill = new AtomicBoolean();

    @Override
    public void onJobStart(SparkListenerJobStart job) {
      if ("mixture density".equals(job.properties().getProperty("spark.job.description"))
          && kill.getAndSet(false)) {
        // The master and the workers are threads of this process, and its children the executors.
        ProcessHandle.current().children().findFirst().orElseThrow().destroyForcibly();
      }
    }

    @Override
    public void onTaskEnd(SparkListenerTaskEnd task) {
      workers.add(task.taskInfo().executorId());
      if (task.reason() instanceof ExecutorLostFailure) {
        lostTasks.incrementAndGet();
      }
    }
  }

  @BeforeAll
  static void startTwoExecutors() {
    spark =
        new JavaSparkContext(
            new SparkConf()
                .setAppName("test")
                .setMaster("local-cluster[2,1,512]")
                .setJars(new String[] {"target/lfis-spark.jar"})
                .set("spark.ui.enabled", "false")
                .set("spark.executor.memory", "512m")
                .set("spark.executor.extraJavaOptions", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC")
                .set("spark.cores.max", "2")
                .set("spark.scheduler.minRegisteredResourcesRatio", "1")
                .set("spark.scheduler.maxRegisteredResourcesWaitingTime", "120s"));
  }

  @AfterAll
  static void stop() {
    spark.close();
  }

  private static Watch assertSameBits(Model model, int chains, boolean kill)
      throws TimeoutException {
    Watch watch = new Watch();
    watch.kill.set(kill);
    spark.sc().addSparkListener(watch);
    LfisSetup setup = LfisSetup.of(model, FLIPS).withSeed(5).withSettle(1);
    LfisEstimate found =
        SparkLfis.estimate(spark, setup.withKernelBetas(KERNELS).withEvidence(EVIDENCE), chains);
    spark.sc().listenerBus().waitUntilEmpty();
    spark.sc().removeSparkListener(watch);

    Settings settings =
        Settings.defaults()
            .withMethod(Method.LFIS)
            .withChains(chains)
            .withFlips(FLIPS)
            .withSeed(5)
            .withSettle(1)
            .withKernelBetas(KERNELS);
    Result expected = Lfis.of(model).with(settings).given(EVIDENCE).marginals();
    assertEquals(expected.logZ().orElseThrow(), found.logZ());
    assertEquals(expected.standardError().orElseThrow(), found.standardError());
    assertEquals(expected.meanEnergy().orElseThrow(), found.meanEnergy());
    assertArrayEquals(expected.marginals(), found.marginals());
    return watch;
  }

  @Test
  @Order(1)
  void twoExecutorsGiveTheBitsOfOneForkJoinRun() throws TimeoutException {
    assertEquals(2, assertSameBits(Generators.sk(30, 1), 1500, false).workers.size());
    assertSameBits(Generators.potts(9, 3, 1), 300, false);
  }

  @Test
  @Order(2)
  @EnabledOnOs(OS.LINUX)
  void everyProcessIsBoundToTheLoopbackAddressAlone() throws IOException {
    List<ProcessHandle> executors = ProcessHandle.current().children().toList();
    assertEquals(2, executors.size());
    for (ProcessHandle process :
        List.of(ProcessHandle.current(), executors.get(0), executors.get(1))) {
      List<String> addresses = Sockets.localAddresses(process);
      assertFalse(addresses.isEmpty());
      assertTrue(addresses.stream().allMatch(Sockets::isLoopback), addresses::toString);
    }
  }

  @Test
  @Order(3)
  void soTheyDoWhenOneIsKilledPartWay() throws TimeoutException {
    assertTrue(assertSameBits(Generators.sk(30, 2), 5000, true).lostTasks.get() > 0);
  }
}
