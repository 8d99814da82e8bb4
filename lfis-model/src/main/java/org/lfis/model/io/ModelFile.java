package org.lfis.model.io;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.lfis.model.IsingModel;
import org.lfis.model.Model;
import org.lfis.model.internal.io.contents.Contents;
import org.lfis.model.internal.io.contents.Names;
import org.lfis.model.internal.io.contents.Objective;
import org.lfis.model.internal.io.contents.Spelling;
import org.lfis.model.internal.io.text.Source;

/** A model with what its file says about it: labels, the meaning of values, and the objective. */
public final class ModelFile {

  final Contents contents;

  ModelFile(Contents contents) {
    this.contents = contents;
  }

  /** Wraps a model that has no file. Labels count from 0, and an Ising model's values are spins. */
  public static ModelFile of(Model model) {
    return of(
        model,
        Names.counted(model.variableCount(), 0).labels(),
        "built in memory; the energy is minimised");
  }

  /**
   * The same with a label for each variable and a {@link #convention}. The list is kept, so it may
   * make its labels as they are asked for, and it must not change.
   */
  public static ModelFile of(Model model, List<String> labels, String convention) {
    checkArgument(labels.size() == model.variableCount(), "each variable needs one label");
    boolean spins = model instanceof IsingModel;
    return new ModelFile(
        new Contents(
            model,
            spins ? Format.COO : Format.UAI,
            requireNonNull(convention),
            List.of(),
            new Names(Collections.unmodifiableList(labels), List.of(), List.of()),
            spins ? Vartype.SPIN : null,
            Objective.ENERGY));
  }

  /** Returns the model. Lower energy is always better, whichever way the file optimises. */
  public Model model() {
    return contents.model();
  }

  /** Returns the format that was read; for a model without a file, the one that suits it. */
  public Format format() {
    return contents.format();
  }

  /** Returns one line that says how the file's numbers became an energy. */
  public String convention() {
    return contents.convention();
  }

  /** Returns a sentence for each thing in the file that was passed over or is doubtful. */
  public List<String> warnings() {
    return List.copyOf(contents.warnings());
  }

  /** Returns the file's label for each variable, in the model's order. */
  public List<String> labels() {
    return contents.names().labels();
  }

  /**
   * Returns the variable with a label, spelt as {@link #resolve} takes it; empty if there is none.
   */
  public OptionalInt variable(String label) {
    int variable = Spelling.find(labels(), requireNonNull(label));
    return variable < 0 ? OptionalInt.empty() : OptionalInt.of(variable);
  }

  /** Returns whether the file names its states, as BIF does. */
  public boolean hasValueNames() {
    return !contents.names().values().isEmpty();
  }

  /** Returns a value as the file's number: -1 or +1 for a spin, and otherwise the value itself. */
  public int valueNumber(int variable, int value) {
    return contents.valueNumber(value);
  }

  /** Returns the file's name for a value, or else its {@link #valueNumber} as text. */
  public String valueName(int variable, int value) {
    return contents.valueName(variable, value);
  }

  /** Returns what {@link #objective} measures, such as "cut". */
  public String objectiveName() {
    return contents.objective().name();
  }

  /** Returns an energy in the file's terms: the cut, the QUBO value or ln of the factor product. */
  public double objective(double energy) {
    return contents.objective().constant() + contents.objective().slope() * energy;
  }

  /** Returns the energy at which the {@link #objective} has this value. */
  public double energyOf(double objectiveValue) {
    return 0 + (objectiveValue - contents.objective().constant()) / contents.objective().slope();
  }

  /**
   * Returns the variable and the value that {@code NAME=VALUE} means in the file's own names. Both
   * sides may hold an equals sign. Letter case and blanks matter only where they tell names apart.
   *
   * @throws ModelFileException if there is no such variable or value
   */
  public Map.Entry<Integer, Integer> resolve(String observation) throws ModelFileException {
    String prefix = "cannot observe " + Source.quote(observation) + ": ";
    for (int at = observation.indexOf('='); at >= 0; at = observation.indexOf('=', at + 1)) {
      int variable = Spelling.find(labels(), observation.substring(0, at));
      if (variable >= 0) {
        int value = contents.value(variable, observation.substring(at + 1).strip());
        if (value < 0) {
          throw new ModelFileException(prefix + contents.valuesInWords(variable));
        }
        return Map.entry(variable, value);
      }
    }
    throw new ModelFileException(
        observation.contains("=")
            ? prefix + "no such variable; the variables are " + Spelling.choices(labels())
            : prefix + "write NAME=VALUE");
  }
}
