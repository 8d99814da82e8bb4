package org.lfis.app.internal.cli;

import com.google.common.base.Ascii;
import com.google.common.base.Splitter;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.lfis.app.internal.text.UsageException;
import org.lfis.model.Generators;
import org.lfis.model.Model;
import org.lfis.model.io.ModelFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Writes a seeded random model. */
@Command(
    description = "Write a seeded random model, to --output or to standard output.",
    abbreviateSynopsis = true,
    sortOptions = false,
    footerHeading = "%nExamples:%n",
    footer = {
      "  lfis generate sk --variables 1000 --seed 1 --output sk.coo",
      "  lfis generate sk --variables 25 --count 200 --output models",
      "  lfis generate lattice --shape 4x4x16 | lfis optimize -",
      "  lfis generate potts --variables 30 --states 4 --output potts.uai"
    })
final class GenerateCommand implements Callable<Integer> {
  private static final int DEFAULT_STATES = 3;

  enum Family {
    SK,
    LATTICE,
    POTTS
  }

  @Parameters(
      paramLabel = "FAMILY",
      description =
          "sk (dense spin glass), lattice (+/-J spin glass) or potts (dense Potts glass).")
  Family family = Family.SK;

  @Option(names = "--variables", paramLabel = "M", description = "The size of sk and potts.")
  @Nullable Integer variables;

  @Option(names = "--shape", paramLabel = "AxBxC", description = "The sides of a lattice.")
  @Nullable String shape;

  @Option(names = "--states", paramLabel = "Q", description = "Values of potts (default 3).")
  @Nullable Integer states;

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
    if (states != null && family != Family.POTTS) {
      throw new UsageException("--states is for potts only");
    }
    if (count != null) {
      output.writeSeries(
          host, Ascii.toLowerCase(family.name()), seed, count, own -> ModelFile.of(generate(own)));
      return 0;
    }
    output.check(List.of());
    output.write(host, ModelFile.of(generate(seed)));
    return 0;
  }

  private Model generate(long instance) {
    try {
      return switch (family) {
        case SK -> Generators.sk(size(), instance);
        case LATTICE -> Generators.lattice(sides(), instance);
        case POTTS -> Generators.potts(size(), states == null ? DEFAULT_STATES : states, instance);
      };
    } catch (IllegalArgumentException badSize) {
      throw new UsageException(String.valueOf(badSize.getMessage()));
    }
  }

  private int size() {
    if (variables == null || shape != null) {
      throw new UsageException("sk and potts need --variables M, and take no --shape");
    }
    return variables;
  }

  private int[] sides() {
    if (shape == null || variables != null) {
      throw new UsageException("lattice needs --shape, as in 4x4x16, and takes no --variables");
    }
    try {
      return Splitter.onPattern("[xX]").splitToStream(shape).mapToInt(Integer::parseInt).toArray();
    } catch (NumberFormatException notSides) {
      throw new UsageException("--shape: '" + shape + "' is not a list of sides, as in 4x4x16");
    }
  }
}
