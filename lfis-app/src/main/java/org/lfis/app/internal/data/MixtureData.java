package org.lfis.app.internal.data;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.lfis.model.data.MixtureModel;
import org.lfis.model.io.ModelFile;

/** A table whose rows are to be clustered. */
public final class MixtureData implements Dataset {
  private final DataText file;
  private final List<String> columns;
  private final List<String> labels;
  private final String phrase;
  private final Map<String, Object> facts;
  private final double[][] rows;
  private final MixtureModel.Builder builder;

  public MixtureData(DataText file, ColumnChoice choice, Consumer<MixtureModel.Builder> prior) {
    this.file = file;
    Selection selection = new Selection(new Table(file), choice, List.of());
    columns = selection.names();
    labels = selection.rowLabels();
    phrase = selection.phrase();
    facts = selection.facts();
    rows = selection.rows();
    builder = MixtureModel.builder(rows).names(columns);
    prior.accept(builder);
  }

  public List<String> columns() {
    return columns;
  }

  public double value(int row, int column) {
    return rows[row][column];
  }

  @Override
  public String format() {
    return "csv";
  }

  @Override
  public ModelFile model(int components) {
    return ModelFile.of(
        file.blamedFor(() -> builder.build(components)),
        labels,
        "a mixture of " + Phrases.count(components, "normal") + " for " + phrase);
  }

  @Override
  public Map<String, Object> facts() {
    return facts;
  }
}
