package org.lfis.app.internal.output;

import static java.util.Objects.requireNonNull;

import com.google.common.primitives.Longs;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lfis.app.internal.data.Dataset;
import org.lfis.app.internal.text.UsageException;
import org.lfis.model.Model;
import org.lfis.model.io.ModelFile;
import org.lfis.parallel.Result;
import org.lfis.parallel.Sample;

/**
 * A model file with what the user observed.
 *
 * @param likelihood soft evidence: a weight for each value of some variables
 * @param warnings what is doubtful about the input itself
 * @param data what the model was made from; null if the file holds the model itself
 */
public record Problem(
    ModelFile file,
    SortedMap<Integer, Integer> evidence,
    SortedMap<Integer, double[]> likelihood,
    List<String> warnings,
    @Nullable Dataset data) {
  /** The same data and evidence with another number of components. */
  public Problem withComponents(int count) {
    return new Problem(requireNonNull(data).model(count), evidence, likelihood, warnings, data);
  }

  public String format() {
    return data == null ? file.format().toString() : data.format();
  }

  public Model model() {
    return file.model();
  }

  public IntStream variables() {
    return IntStream.range(0, model().variableCount());
  }

  public String label(int variable) {
    return file.labels().get(variable);
  }

  /** A number where the label is one, so that scripts can index by it. */
  Object jsonLabel(int variable) {
    String label = label(variable);
    Long number = Longs.tryParse(label);
    return number != null && number.toString().equals(label) ? number : label;
  }

  public List<String> valueNames(int variable) {
    return IntStream.range(0, model().domainSize(variable))
        .mapToObj(value -> file.valueName(variable, value))
        .toList();
  }

  public List<String> warningsWith(Result result) {
    return Stream.concat(warnings.stream(), result.warnings().stream()).toList();
  }

  public String summary() {
    String observed = evidence.isEmpty() ? "" : ", " + evidence.size() + " observed";
    String weighed = likelihood.isEmpty() ? "" : ", " + likelihood.size() + " with a likelihood";
    int count = model().variableCount();
    return count
        + (count == 1 ? " variable" : " variables")
        + observed
        + weighed
        + "; "
        + file.convention();
  }

  /**
   * A state in the file's own terms. The energy that ranks an optimiser's includes any likelihood.
   */
  public double objective(Sample best) {
    return file.objective(likelihood.isEmpty() ? best.energy() : model().energy(best.state()));
  }

  /** That of the best state, or the worst that there is where none is known. */
  double objective(Result result) {
    return result.bestStates().isEmpty()
        ? file.objective(Double.POSITIVE_INFINITY)
        : objective(result.bestStates().get(0));
  }

  /** The same with more evidence, which must agree with what there is. */
  public Problem given(Map<Integer, Integer> more) {
    SortedMap<Integer, Integer> all = new TreeMap<>(evidence);
    more.forEach(
        (variable, value) -> {
          Integer earlier = all.put(variable, value);
          if (earlier != null && !earlier.equals(value)) {
            throw new UsageException(
                label(variable) + " is already observed as " + file.valueName(variable, earlier));
          }
        });
    return new Problem(file, all, likelihood, warnings, data);
  }
}
