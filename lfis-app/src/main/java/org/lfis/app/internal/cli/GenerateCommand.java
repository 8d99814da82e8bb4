package org.lfis.app.internal.cli;

import com.google.common.base.Ascii;
import com.google.common.base.Joiner;
import com.google.common.base.Splitter;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;
import org.lfis.app.internal.text.UsageException;
import org.lfis.model.Generators;
import org.lfis.model.Model;
import org.lfis.model.data.SyntheticData;
import org.lfis.model.io.ModelFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Writes a seeded random model, or data for one. */
@Command(
    description = "Write a seeded random model or data set, to --output or to standard output.",
    abbreviateSynopsis = true,
    sortOptions = false,
    footerHeading = "%nExamples:%n",
    footer = {
      "  lfis generate sk --variables 1000 --seed 1 --output sk.coo",
      "  lfis generate sk --variables 25 --count 200 --output models",
      "  lfis generate lattice --shape 4x4x16 | lfis optimize -",
      "  lfis generate potts --variables 30 --states 4 --output potts.uai",
      "  lfis generate mixture --shape 300x2 --components 3 --output clusters.csv",
      "  lfis generate topics --shape 100x50 --components 4 --words 200",
      "  lfis generate regression --shape 100x20 --active 3"
    })
final class GenerateCommand implements Callable<Integer> {
  private static final int DEFAULT_STATES = 3;
  private static final int DEFAULT_PLANTED = 3;
  private static final int DEFAULT_WORDS_A_TOPIC = 50;

  enum Family {
    SK,
    LATTICE,
    POTTS,
    MIXTURE,
    TOPICS,
    REGRESSION
  }

  @Parameters(
      paramLabel = "FAMILY",
      description =
          "sk (dense spin glass), lattice (+/-J spin glass) or potts (dense Potts glass); or data for"
              + " --model mixture, topics or regression.")
  Family family = Family.SK;

  @Option(names = "--variables", paramLabel = "M", description = "The size of sk and potts.")
  @Nullable Integer variables;

  @Option(
      names = "--shape",
      paramLabel = "AxBxC",
      description = "The sides of a lattice, ROWSxCOLUMNS of a table, or DOCUMENTSxTOKENS.")
  @Nullable String shape;

  @Option(names = "--states", paramLabel = "Q", description = "Values of potts (default 3).")
  @Nullable Integer states;

  @Option(
      names = "--components",
      paramLabel = "K",
      description = "Of mixture or topics (default 3).")
  @Nullable Integer components;

  @Option(names = "--words", paramLabel = "V", description = "Words of topics (default 50 K).")
  @Nullable Integer words;

  @Option(names = "--active", paramLabel = "K", description = "True predictors (default up to 3).")
  @Nullable Integer active;

  @Option(names = "--seed", paramLabel = "S", description = "Random seed (default 0).")
  long seed;

  @Option(
      names = "--count",
      paramLabel = "N",
      description =
          "Write N models, with the seeds from --seed on. --output names their folder, or a file"
              + " whose name each seed is put in: sk.coo gives sk-0.coo, sk-1.coo and so on.")
  @Nullable Integer count;

  @Mixin ModelOutput output = new ModelOutput();

  private final Host host;

  GenerateCommand(Host host) {
    this.host = host;
  }

  @Override
  public Integer call() throws IOException {
    belongs("--states", states, Family.POTTS);
    belongs("--components", components, Family.MIXTURE, Family.TOPICS);
    belongs("--words", words, Family.TOPICS);
    belongs("--active", active, Family.REGRESSION);
    belongs("--count", count, Family.SK, Family.LATTICE, Family.POTTS);
    try {
      switch (family) {
        case SK -> write(own -> Generators.sk(size(), own));
        case LATTICE -> write(own -> Generators.lattice(sides("4x4x16"), own));
        case POTTS ->
            write(own -> Generators.potts(size(), states == null ? DEFAULT_STATES : states, own));
        case MIXTURE, TOPICS, REGRESSION -> output.write(host, data());
      }
    } catch (IllegalArgumentException badSize) {
      throw new UsageException(String.valueOf(badSize.getMessage()));
    }
    return 0;
  }

  private void belongs(String flag, @Nullable Object value, Family... families) {
    if (value != null && !List.of(families).contains(family)) {
      throw new UsageException(
          flag + " is for " + Ascii.toLowerCase(Joiner.on(" and ").join(families)) + " only");
    }
  }

  private void write(LongFunction<Model> models) throws IOException {
    if (count != null) {
      output.writeSeries(
          host,
          Ascii.toLowerCase(family.name()),
          seed,
          count,
          own -> ModelFile.of(models.apply(own)));
    } else {
      output.check(List.of());
      output.write(host, ModelFile.of(models.apply(seed)));
    }
  }

  private GeneratedData data() {
    int[] sides = sides("300x2");
    if (sides.length != 2) {
      throw new UsageException("--shape: data have two sides, as in 300x2");
    }
    if (family == Family.REGRESSION) {
      int planted = active == null ? Math.min(DEFAULT_PLANTED, sides[1]) : active;
      return GeneratedData.of(SyntheticData.regression(sides[0], sides[1], planted, seed));
    }
    int planted = components == null ? DEFAULT_PLANTED : components;
    int vocabulary = words == null ? DEFAULT_WORDS_A_TOPIC * planted : words;
    return family == Family.MIXTURE
        ? GeneratedData.of(SyntheticData.mixture(sides[0], sides[1], planted, seed))
        : GeneratedData.of(SyntheticData.topics(sides[0], sides[1], vocabulary, planted, seed));
  }

  private int size() {
    if (variables == null || shape != null) {
      throw new UsageException("sk and potts need --variables M, and take no --shape");
    }
    return variables;
  }

  private int[] sides(String example) {
    if (shape == null || variables != null) {
      throw new UsageException(
          Ascii.toLowerCase(family.name())
              + " needs --shape, as in "
              + example
              + ", and takes no --variables");
    }
    try {
      return Splitter.onPattern("[xX]").splitToStream(shape).mapToInt(Integer::parseInt).toArray();
    } catch (NumberFormatException notSides) {
      throw new UsageException("--shape: '" + shape + "' is not a list of sides, as in " + example);
    }
  }
}
