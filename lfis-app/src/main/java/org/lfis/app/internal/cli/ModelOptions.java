package org.lfis.app.internal.cli;

import com.google.common.base.Splitter;
import com.google.common.primitives.Doubles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lfis.app.internal.data.DataText;
import org.lfis.app.internal.data.Dataset;
import org.lfis.app.internal.output.Problem;
import org.lfis.app.internal.text.UsageException;
import org.lfis.model.io.ModelFile;
import org.lfis.model.io.ModelFileException;
import org.lfis.model.io.ModelFiles;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The model and its evidence. */
final class ModelOptions {
  @Option(names = "--evidence", paramLabel = "FILE", description = "A UAI evidence file.")
  @Nullable Path evidenceFile;

  @Option(
      names = "--observe",
      paramLabel = "NAME=VALUE",
      description = "Fix a variable, in the file's own names. May be repeated.")
  List<String> observations = new ArrayList<>();

  @Option(
      names = "--likelihood",
      paramLabel = "NAME=W0,W1,...",
      description = "Soft evidence: a weight for each of a variable's values. May be repeated.")
  List<String> likelihoods = new ArrayList<>();

  @Mixin SourceOptions source = new SourceOptions();

  /** No mixin, since {@link Cli} adds its flags only to the calls that need them. */
  final DataOptions data = new DataOptions();

  /** Finds flags that do not go together, before anything is read. */
  void check() {
    data.check();
    if (data.kind != null && source.describesModel()) {
      throw new UsageException(
          "--format, --vartype, --matrix and --maximize are for a model's file, and not for --model");
    }
  }

  List<Path> files() {
    return Stream.concat(source.paths.stream(), Stream.ofNullable(evidenceFile)).toList();
  }

  Problem read(Host host) throws ModelFileException {
    return read(host, Double.POSITIVE_INFINITY);
  }

  /** Reads the only model, within some seconds that are infinite for no limit. */
  Problem read(Host host, double seconds) throws ModelFileException {
    Path path = source.only();
    return Double.isFinite(seconds) ? read(host, path, seconds) : load(host, path);
  }

  Problem read(Host host, Path path, double seconds) throws ModelFileException {
    return Reading.within(seconds, host, path, () -> load(host, path));
  }

  /** Of several numbers of components, the problem has the least. */
  private Problem load(Host host, Path path) throws ModelFileException {
    if (data.kind == null) {
      ModelFile file = modelFile(host, path);
      return pose(file, path, file.warnings(), null);
    }
    DataText text = data.text(host, path);
    Dataset dataset = data.dataset(text);
    return pose(dataset.model(data.counts().get(0)), path, text.warnings(), dataset);
  }

  private ModelFile modelFile(Host host, Path path) throws ModelFileException {
    try {
      return source.read(host, path);
    } catch (ModelFileException bad) {
      if (path.toString().matches("(?is).*\\.csv(\\.gz)?") && Files.isRegularFile(path)) {
        throw new UsageException(bad.getMessage() + " (a table of data needs --model)");
      }
      throw bad;
    }
  }

  private Problem pose(ModelFile file, Path path, List<String> remarks, @Nullable Dataset dataset)
      throws ModelFileException {
    List<String> warnings = new ArrayList<>(remarks);
    SortedMap<Integer, Integer> evidence = new TreeMap<>();
    if (evidenceFile != null) {
      evidence.putAll(ModelFiles.readEvidence(evidenceFile, file));
    } else {
      ModelFiles.evidenceBeside(path)
          .map(
              beside -> beside + " lies beside the model but is not used; pass it with --evidence.")
          .ifPresent(warnings::add);
    }
    for (String observation : observations) {
      Map.Entry<Integer, Integer> seen = file.resolve(observation);
      Integer earlier = evidence.put(seen.getKey(), seen.getValue());
      if (earlier != null && !earlier.equals(seen.getValue())) {
        String value = file.valueName(seen.getKey(), earlier);
        throw new UsageException(
            "--observe " + observation + ": it is already observed as " + value);
      }
    }
    return new Problem(file, evidence, weights(file), warnings, dataset);
  }

  /** Two findings on one variable multiply. */
  private SortedMap<Integer, double[]> weights(ModelFile file) {
    SortedMap<Integer, double[]> weights = new TreeMap<>();
    for (String likelihood : likelihoods) {
      String flag = "--likelihood " + likelihood + ": ";
      int split = likelihood.lastIndexOf('=');
      if (split < 0) {
        throw new UsageException(flag + "write NAME=W0,W1,...");
      }
      int variable =
          file.variable(likelihood.substring(0, split))
              .orElseThrow(() -> new UsageException(flag + "no such variable"));
      double[] given =
          Splitter.on(',')
              .trimResults()
              .splitToStream(likelihood.substring(split + 1))
              .mapToDouble(text -> Objects.requireNonNullElse(Doubles.tryParse(text), Double.NaN))
              .toArray();
      int values = file.model().domainSize(variable);
      double[] earlier = weights.put(variable, given);
      if (earlier != null && given.length == values) {
        Arrays.setAll(given, value -> given[value] * earlier[value]);
      }
      if (given.length != values
          || !Arrays.stream(given).allMatch(w -> w >= 0 && Double.isFinite(w))) {
        throw new UsageException(
            flag
                + "give a finite weight, not negative, for each of the "
                + values
                + " values, from "
                + file.valueName(variable, 0)
                + " to "
                + file.valueName(variable, values - 1));
      }
    }
    return weights;
  }
}
