package org.lfis.app.internal.output;

import com.google.common.primitives.Longs;
import java.util.List;
import java.util.SortedMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lfis.model.Model;
import org.lfis.model.io.ModelFile;
import org.lfis.parallel.Result;

/**
 * A model file with what the user observed.
 *
 * @param likelihood soft evidence: a weight for each value of some variables
 * @param warnings what is doubtful about the input itself
 */
public record Problem(
    ModelFile file,
    SortedMap<Integer, Integer> evidence,
    SortedMap<Integer, double[]> likelihood,
    List<String> warnings) {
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
}
