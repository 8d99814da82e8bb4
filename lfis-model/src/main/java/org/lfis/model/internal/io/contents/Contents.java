package org.lfis.model.internal.io.contents;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lfis.model.IsingModel;
import org.lfis.model.Model;
import org.lfis.model.io.Format;
import org.lfis.model.io.Vartype;

/**
 * A model with what its file says about it.
 *
 * @param vartype null unless the model is quadratic
 */
public record Contents(
    Model model,
    Format format,
    String convention,
    List<String> warnings,
    Names names,
    @Nullable Vartype vartype,
    Objective objective) {
  public int valueNumber(int value) {
    return vartype == Vartype.SPIN ? IsingModel.spin(value) : value;
  }

  public String valueName(int variable, int value) {
    return names.values().isEmpty()
        ? Integer.toString(valueNumber(value))
        : names.values().get(variable).get(value);
  }

  private List<String> valueNames(int variable) {
    return IntStream.range(0, model.domainSize(variable))
        .mapToObj(value -> valueName(variable, value))
        .toList();
  }

  /** The value that a user's text means, or -1. A whole number may be spelt +1 or 1.0. */
  public int value(int variable, String text) {
    List<String> choices = valueNames(variable);
    int value = Spelling.find(choices, text);
    return value >= 0
        ? value
        : choices.indexOf(text.replaceFirst("^\\+?(-?\\d+)([.,]0{1,2})?$", "$1"));
  }

  public String valuesInWords(int variable) {
    return "the values of "
        + names.labels().get(variable)
        + " are "
        + Spelling.choices(valueNames(variable));
  }
}
