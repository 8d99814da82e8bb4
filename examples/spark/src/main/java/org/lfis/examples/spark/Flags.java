package org.lfis.examples.spark;

import static com.google.common.base.Preconditions.checkArgument;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.lfis.model.io.Format;
import org.lfis.model.io.MatrixMeaning;
import org.lfis.model.io.ModelFile;
import org.lfis.model.io.ModelFileException;
import org.lfis.model.io.ModelFiles;
import org.lfis.model.io.ReadOptions;
import org.lfis.model.io.Vartype;
import org.lfis.sampler.Rates;
import org.lfis.weighting.LfisSetup;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The workstation command's flags that describe a question and a run of fixed work. */
final class Flags {
  private static final Pattern MOVE_SIZE = Pattern.compile("(\\d{1,9})(?::(\\d{1,9}))?");

  enum Question {
    LOGZ,
    MARGINALS
  }

  @Parameters(index = "0", paramLabel = "QUESTION", description = "logz or marginals.")
  Question question = Question.LOGZ;

  @Parameters(index = "1", paramLabel = "MODEL", description = "The model's file, on the driver.")
  Path path = Path.of("");

  @Option(names = "--format", description = "The file's format (default: told from the content).")
  @Nullable Format format;

  @Option(names = "--vartype", description = "spin or binary.")
  @Nullable Vartype vartype;

  @Option(names = "--matrix", description = "once or sum: how a matrix's triangles count.")
  @Nullable MatrixMeaning matrix;

  @Option(names = "--maximize", description = "The file's quadratic value is to be maximised.")
  boolean maximize;

  @Option(names = "--evidence", paramLabel = "FILE", description = "A UAI evidence file.")
  @Nullable Path evidenceFile;

  @Option(names = "--observe", paramLabel = "NAME=VALUE", description = "Fix a variable.")
  List<String> observations = new ArrayList<>();

  @Option(names = "--beta", description = "Inverse temperature (default 1).")
  double beta = 1;

  @Option(names = "--seed", description = "Random seed (default 0).")
  long seed;

  @Option(names = "--chains", paramLabel = "N", description = "Chains (default 1000).")
  int chains = 1000;

  @Option(names = "--flips", paramLabel = "T", required = true, description = "Flips a chain.")
  long flips;

  @Option(names = "--move-size", paramLabel = "MIN:MAX", description = "Flips in a large move.")
  @Nullable String moveSize;

  @Option(names = "--rates", description = "gibbs (default) or metropolis.")
  Rates rates = Rates.GIBBS;

  @Option(names = "--settle", paramLabel = "K", description = "Sweeps on each selected state.")
  int settle;

  @Option(
      names = "--kernel-betas",
      paramLabel = "F",
      split = ",",
      description = "Fractions of beta for the chains' sweeps, in turn.")
  List<Double> kernelBetas = new ArrayList<>();

  ModelFile read() throws ModelFileException {
    return ModelFiles.read(
        path,
        ReadOptions.defaults()
            .withFormat(format)
            .withVartype(vartype)
            .withMatrix(matrix)
            .withMaximize(maximize));
  }

  /** Throws {@link IllegalArgumentException} for a value out of range. */
  LfisSetup setup(ModelFile file) throws ModelFileException {
    checkArgument(chains >= 1, "chains must be at least 1");
    LfisSetup setup =
        LfisSetup.of(file.model(), flips)
            .withEvidence(evidence(file))
            .withBeta(beta)
            .withSeed(seed)
            .withRates(rates)
            .withSettle(settle)
            .withKernelBetas(kernelBetas);
    if (moveSize == null) {
      return setup;
    }
    Matcher range = MOVE_SIZE.matcher(moveSize);
    checkArgument(
        range.matches(),
        "--move-size takes MIN:MAX here; a short run of lfis with --move-size auto prints one");
    String max = range.group(2) == null ? range.group(1) : range.group(2);
    return setup.withMoveSize(Integer.parseInt(range.group(1)), Integer.parseInt(max));
  }

  private Map<Integer, Integer> evidence(ModelFile file) throws ModelFileException {
    Map<Integer, Integer> evidence = new HashMap<>();
    if (evidenceFile != null) {
      evidence.putAll(ModelFiles.readEvidence(evidenceFile, file));
    }
    for (String observation : observations) {
      Map.Entry<Integer, Integer> seen = file.resolve(observation);
      Integer earlier = evidence.put(seen.getKey(), seen.getValue());
      checkArgument(
          earlier == null || earlier.equals(seen.getValue()),
          "--observe %s: it is already observed with another value",
          observation);
    }
    return evidence;
  }
}
