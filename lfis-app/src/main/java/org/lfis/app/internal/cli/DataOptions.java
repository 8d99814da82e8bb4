package org.lfis.app.internal.cli;

import com.google.common.base.Ascii;
import com.google.common.primitives.Doubles;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.lfis.app.internal.data.ColumnChoice;
import org.lfis.app.internal.data.DataText;
import org.lfis.app.internal.data.Dataset;
import org.lfis.app.internal.data.MixtureData;
import org.lfis.app.internal.data.RegressionData;
import org.lfis.app.internal.data.TopicData;
import org.lfis.app.internal.text.UsageException;
import org.lfis.model.data.MixtureModel;
import org.lfis.model.data.RegressionModel;
import org.lfis.model.data.TopicModel;
import picocli.CommandLine.Option;

/** The flags that make a model of a data file, and set its prior. */
final class DataOptions {
  private static final int USUAL_TOP_WORDS = 10;

  enum Kind {
    MIXTURE,
    TOPICS,
    REGRESSION;

    @Override
    public String toString() {
      return Ascii.toLowerCase(name());
    }
  }

  @Option(
      names = "--model",
      paramLabel = "KIND",
      description = "The file holds data, for one of: ${COMPLETION-CANDIDATES}.")
  @Nullable Kind kind;

  @Option(
      names = "--components",
      paramLabel = "K",
      description =
          "Components or topics. logz and marginals also take a list 2,3,5 or a range 1:8.")
  @Nullable String components;

  @Option(
      names = "--columns",
      paramLabel = "NAME",
      split = ",",
      description = "The columns to cluster, or the predictors (default: all that hold numbers).")
  @Nullable List<String> columns;

  @Option(
      names = "--ignore",
      paramLabel = "NAME",
      split = ",",
      description = "Columns to leave out.")
  @Nullable List<String> ignored;

  @Option(names = "--response", paramLabel = "NAME", description = "What a regression predicts.")
  @Nullable String response;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "A data file's code page, such as windows-1252 (default: UTF-8 or as marked).")
  @Nullable Charset encoding;

  @Option(
      names = "--top-words",
      paramLabel = "N",
      description = "Words shown a topic (default 10).")
  @Nullable Integer topWords;

  @Option(
      names = "--concentration",
      paramLabel = "A",
      description =
          "Prior: Dirichlet of a mixture's weights (default 1) or a document's shares (1/K).")
  @Nullable Double concentration;

  @Option(
      names = "--word-concentration",
      paramLabel = "A",
      description = "Prior: Dirichlet of a topic's words (default 1/K).")
  @Nullable Double wordConcentration;

  @Option(
      names = "--prior-mean",
      paramLabel = "X",
      split = ",",
      description = "Prior: the centre of the components' means (default: the columns' means).")
  @Nullable List<Double> mean;

  @Option(
      names = "--shrinkage",
      paramLabel = "ROWS",
      description = "Prior: the rows that this centre is worth (default 0.01).")
  @Nullable Double shrinkage;

  @Option(
      names = "--prior-scale",
      paramLabel = "F",
      description =
          "Prior: the inverse Wishart's scale over the data's covariance (default K^(-2/d)).")
  @Nullable Double scale;

  @Option(
      names = "--degrees-of-freedom",
      paramLabel = "NU",
      description = "Prior: those of the inverse Wishart (default d + 2).")
  @Nullable Double freedom;

  @Option(
      names = "--inclusion",
      paramLabel = "P",
      description = "Prior: that a predictor is in (default 5 over their number, at most 0.5).")
  @Nullable Double inclusion;

  @Option(names = "--g", paramLabel = "G", description = "Prior: Zellner's g (default: the rows).")
  @Nullable Double g;

  /** Refuses a flag that the model has no use for, since the user meant something by it. */
  void check() {
    belongs("--components", components, Kind.MIXTURE, Kind.TOPICS);
    belongs("--columns", columns, Kind.MIXTURE, Kind.REGRESSION);
    belongs("--ignore", ignored, Kind.MIXTURE, Kind.REGRESSION);
    belongs("--response", response, Kind.REGRESSION);
    belongs("--encoding", encoding, Kind.values());
    belongs("--top-words", topWords, Kind.TOPICS);
    belongs("--concentration", concentration, Kind.MIXTURE, Kind.TOPICS);
    belongs("--word-concentration", wordConcentration, Kind.TOPICS);
    belongs("--prior-mean", mean, Kind.MIXTURE);
    belongs("--shrinkage", shrinkage, Kind.MIXTURE);
    belongs("--prior-scale", scale, Kind.MIXTURE);
    belongs("--degrees-of-freedom", freedom, Kind.MIXTURE);
    belongs("--inclusion", inclusion, Kind.REGRESSION);
    belongs("--g", g, Kind.REGRESSION);
    if (hasComponents() && components == null) {
      throw new UsageException("--model " + kind + " needs --components K, or a range such as 1:6");
    }
    if (kind == Kind.REGRESSION && response == null) {
      throw new UsageException("--model regression needs --response NAME");
    }
    if (topWords != null && topWords < 1) {
      throw new UsageException("--top-words must be at least 1");
    }
  }

  private void belongs(String flag, @Nullable Object value, Kind... kinds) {
    if (value != null && (kind == null || !List.of(kinds).contains(kind))) {
      List<String> names = new ArrayList<>();
      List.of(kinds).forEach(owner -> names.add(owner.toString()));
      throw new UsageException(flag + " is for --model " + String.join(" or ", names));
    }
  }

  boolean hasComponents() {
    return kind == Kind.MIXTURE || kind == Kind.TOPICS;
  }

  /** Ascending; a single 1 for a model that has no components. */
  List<Integer> counts() {
    return components == null ? List.of(1) : ComponentCounts.parse(components);
  }

  /** For a command that takes no list. */
  void requireOneCount(Object command) {
    if (counts().size() > 1) {
      throw new UsageException("--components: " + command + " takes one value");
    }
  }

  DataText text(Host host, Path path) {
    return path.equals(SourceOptions.STANDARD_INPUT)
        ? DataText.read(host.in(), "standard input", encoding)
        : DataText.read(path, encoding);
  }

  Dataset dataset(DataText text) {
    ColumnChoice choice =
        new ColumnChoice(
            Objects.requireNonNullElse(columns, List.of()),
            Objects.requireNonNullElse(ignored, List.of()));
    return switch (Objects.requireNonNull(kind)) {
      case MIXTURE -> new MixtureData(text, choice, this::setMixturePrior);
      case TOPICS ->
          new TopicData(text, topWords == null ? USUAL_TOP_WORDS : topWords, this::setTopicPrior);
      case REGRESSION ->
          new RegressionData(
              text, choice, Objects.requireNonNull(response), this::setRegressionPrior);
    };
  }

  private void setMixturePrior(MixtureModel.Builder prior) {
    set("--concentration", concentration, prior::concentration);
    set("--prior-mean", mean, centre -> prior.mean(Doubles.toArray(centre)));
    set("--shrinkage", shrinkage, prior::shrinkage);
    set("--prior-scale", scale, (Double multiple) -> prior.scale(multiple));
    set("--degrees-of-freedom", freedom, prior::degreesOfFreedom);
  }

  private void setTopicPrior(TopicModel.Builder prior) {
    set("--concentration", concentration, prior::concentration);
    set("--word-concentration", wordConcentration, prior::wordConcentration);
  }

  private void setRegressionPrior(RegressionModel.Builder prior) {
    set("--inclusion", inclusion, prior::inclusion);
    set("--g", g, prior::g);
  }

  private static <T> void set(String flag, @Nullable T value, Consumer<T> setter) {
    try {
      if (value != null) {
        setter.accept(value);
      }
    } catch (IllegalArgumentException outOfRange) {
      throw new UsageException(flag + ": " + outOfRange.getMessage());
    }
  }
}
