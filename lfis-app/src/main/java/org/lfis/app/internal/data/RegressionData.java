package org.lfis.app.internal.data;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.lfis.app.internal.text.Numbers;
import org.lfis.model.data.RegressionModel;
import org.lfis.model.io.ModelFile;

/** A table with a response, and predictors to choose among. */
public final class RegressionData implements Dataset {
  /** Looking for a collinear predictor fits the full model, which must stay quick. */
  private static final double MOST_CHECKING_PRODUCTS = 2e8;

  private final ModelFile model;
  private final Map<String, Object> facts;

  public RegressionData(
      DataText file, ColumnChoice choice, String name, Consumer<RegressionModel.Builder> prior) {
    Table table = new Table(file);
    Column response = table.named("--response", name);
    Selection selection = new Selection(table, choice, List.of(response));
    double[][] rows = selection.rows();
    RegressionModel.Builder builder =
        file.blamedFor(() -> RegressionModel.builder(rows, selection.values(response)));
    prior.accept(builder.names(selection.names()));
    RegressionModel regression = file.blamedFor(builder::build);
    model =
        ModelFile.of(
            regression,
            selection.names(),
            "a regression of "
                + response.name()
                + ", with inclusion probability "
                + Numbers.significant(regression.inclusion(), 4)
                + " and Z relative to the intercept alone, on "
                + selection.phrase());
    facts = selection.facts();
    facts.put("response", response.name());
    facts.put("inclusion", regression.inclusion());
    List<String> texts = selection.leftOutAs(Selection.TEXT);
    if (!texts.isEmpty()) {
      file.warn("text is no predictor until it is coded as numbers: " + Phrases.list(texts));
    }
    warnOfRedundancy(file, regression, selection.names(), rows.length);
  }

  private static void warnOfRedundancy(
      DataText file, RegressionModel regression, List<String> names, int rows) {
    int predictors = names.size();
    if (predictors >= rows) {
      file.warn(
          "there are "
              + predictors
              + " predictors for "
              + rows
              + " rows, so subsets of "
              + (rows - 1)
              + " or more fit exactly, and only the prior tells those apart");
    } else if ((double) rows * predictors * predictors <= MOST_CHECKING_PRODUCTS) {
      regression
          .firstCollinear()
          .ifPresent(
              predictor ->
                  file.warn(
                      names.get(predictor)
                          + " is a linear combination of the predictors before it, or nearly;"
                          + " the data cannot tell which of them belong"));
    }
  }

  @Override
  public String format() {
    return "csv";
  }

  @Override
  public ModelFile model(int components) {
    return model;
  }

  @Override
  public Map<String, Object> facts() {
    return facts;
  }
}
