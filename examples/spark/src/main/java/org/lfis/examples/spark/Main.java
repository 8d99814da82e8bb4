package org.lfis.examples.spark;

import static com.google.common.base.Preconditions.checkArgument;

import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.lfis.model.io.ModelFile;
import org.lfis.model.io.ModelFileException;
import org.lfis.weighting.LfisEstimate;
import org.lfis.weighting.LfisSetup;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The command line. */
@Command(name = "lfis-spark", description = "Runs lfis --method lfis on Spark, and prints JSON.")
public final class Main implements Callable<Integer> {
  private static final int BAD_INPUT = 2;

  @Mixin Flags flags = new Flags();

  @Option(names = "--method", description = "Only lfis.")
  String method = "lfis";

  @Option(names = "--json", description = "Accepted; the output is always JSON.")
  boolean json;

  @Option(names = "--help", usageHelp = true, description = "Show this help.")
  boolean help;

  private Main() {}

  /** Runs on the master that spark-submit names, or else on this machine's cores. */
  public static void main(String[] arguments) {
    int code =
        new CommandLine(new Main())
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setParameterExceptionHandler((problem, all) -> refuse(problem))
            .execute(arguments);
    // A cluster manager takes any call of exit for a failure.
    if (code != 0) {
      System.exit(code);
    }
  }

  private static int refuse(Exception problem) {
    System.err.println("lfis-spark: " + problem.getMessage());
    return BAD_INPUT;
  }

  @Override
  public Integer call() throws IOException {
    ModelFile file;
    LfisSetup setup;
    try {
      checkArgument(method.equals("lfis"), "only method lfis runs on Spark");
      file = flags.read();
      setup = flags.setup(file);
    } catch (ModelFileException | IllegalArgumentException problem) {
      return refuse(problem);
    }
    try (JavaSparkContext spark = new JavaSparkContext(configuration())) {
      LfisEstimate found = SparkLfis.estimate(spark, setup, flags.chains);
      System.out.println(
          JsonMapper.builder()
              .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
              .build()
              .writerWithDefaultPrettyPrinter()
              .writeValueAsString(describe(file, found)));
    }
    return 0;
  }

  private static SparkConf configuration() {
    SparkConf conf = new SparkConf().setIfMissing("spark.app.name", "lfis");
    return conf.contains("spark.master")
        ? conf
        : conf.setMaster("local[*]").setIfMissing("spark.ui.enabled", "false");
  }

  /** The workstation command's keys. */
  private Map<String, Object> describe(ModelFile file, LfisEstimate found) {
    Map<String, Object> keys = new LinkedHashMap<>();
    keys.put("status", found.status());
    keys.put("logZ", found.logZ());
    keys.put("standardError", found.standardError());
    keys.put("effectiveSampleSize", found.effectiveSampleSize());
    keys.put("selfShare", found.selfShare());
    keys.put(
        "warnings", Stream.concat(file.warnings().stream(), found.warnings().stream()).toList());
    if (flags.question == Flags.Question.MARGINALS) {
      keys.put("meanEnergy", found.meanEnergy());
      keys.put("meanEnergyError", found.meanEnergyError());
      keys.put("energyVariance", found.energyVariance());
      keys.put("marginalError", found.marginalError());
      keys.put("marginals", found.marginals());
      keys.put("variables", file.labels().stream().map(Main::asJson).toList());
    }
    keys.values().removeIf(value -> value.equals(Double.NaN));
    return keys;
  }

  /** A label that is a whole number prints as one. */
  private static Object asJson(String label) {
    return label.matches("0|-?[1-9][0-9]{0,17}") ? Long.valueOf(label) : label;
  }
}
