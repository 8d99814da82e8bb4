package org.lfis.app.internal.output;

import com.google.common.collect.ImmutableMap;
import com.google.common.primitives.Doubles;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.lfis.app.internal.data.MixtureData;
import org.lfis.app.internal.text.Csv;
import org.lfis.app.internal.text.Numbers;
import org.lfis.app.internal.text.TextTable;
import org.lfis.model.data.MixtureSummary;

/** A mixture's components, and each row's membership of them. */
public record Clusters(Problem problem, MixtureData data, MixtureSummary fit) implements Summary {
  private static final int MOST_ROWS = 10;

  /** Beyond so many columns, a person gets only the standard deviations. */
  private static final int WIDEST_COVARIANCE = 6;

  @Override
  public int states() {
    return fit.states();
  }

  public int rows() {
    return problem.model().variableCount();
  }

  @Override
  public Map<String, Object> json() {
    return ImmutableMap.of(
        "components", Listing.lazily(fit.components(), this::json),
        "memberships", Listing.lazily(rows(), row -> Doubles.asList(fit.memberships(row))));
  }

  private Map<String, Object> json(int component) {
    return ImmutableMap.of(
        "weight", fit.weight(component),
        "size", fit.size(component),
        "mean", Doubles.asList(fit.mean(component)),
        "covariance", Arrays.stream(fit.covariance(component)).map(Doubles::asList).toList());
  }

  @Override
  public void text(Writer out) throws IOException {
    out.write(
        components()
            + "\n"
            + Listing.cut(
                membershipHeader(),
                rows(),
                MOST_ROWS,
                "rows",
                row -> Listing.brief(placed(row), fit.memberships(row))));
  }

  /** The parameters, for a person. */
  public String components() {
    List<String> columns = data.columns();
    boolean whole = columns.size() <= WIDEST_COVARIANCE;
    TextTable table =
        new TextTable()
            .row("component", "weight", "rows", "column", "mean", "sd", whole ? "covariance" : "");
    for (int component = 0; component < fit.components(); component++) {
      double[] mean = fit.mean(component);
      double[][] covariance = fit.covariance(component);
      List<String> head =
          List.of(
              Integer.toString(component),
              Numbers.fixed(fit.weight(component), 4),
              Numbers.fixed(fit.size(component), 1));
      for (int column = 0; column < mean.length; column++) {
        List<String> row = new ArrayList<>(column == 0 ? head : List.of("", "", ""));
        row.add(columns.get(column));
        row.add(Numbers.significant(mean[column], 6));
        row.add(Numbers.significant(Math.sqrt(covariance[column][column]), 4));
        Arrays.stream(covariance[column], 0, whole ? mean.length : 0)
            .forEach(entry -> row.add(Numbers.significant(entry, 4)));
        table.row(row);
      }
    }
    return table.toString();
  }

  private List<String> membershipHeader() {
    return Listing.headings(List.of("row", "component"), "p", fit.components());
  }

  private List<String> placed(int row) {
    return List.of(problem.label(row), Integer.toString(fit.component(row)));
  }

  @Override
  public void csv(Writer out) throws IOException {
    Csv.row(out, membershipHeader());
    for (int row = 0; row < rows(); row++) {
      Csv.row(out, Listing.exact(placed(row), fit.memberships(row)));
    }
  }

  @Override
  public void parametersCsv(Writer out) throws IOException {
    List<String> header = new ArrayList<>(List.of("component", "column", "weight", "size", "mean"));
    data.columns().forEach(column -> header.add("covariance with " + column));
    Csv.row(out, header);
    for (int component = 0; component < fit.components(); component++) {
      double[] mean = fit.mean(component);
      double[][] covariance = fit.covariance(component);
      for (int column = 0; column < mean.length; column++) {
        double[] first = {fit.weight(component), fit.size(component), mean[column]};
        Csv.row(
            out,
            Listing.exact(
                List.of(Integer.toString(component), data.columns().get(column)),
                Doubles.concat(first, covariance[column])));
      }
    }
  }
}
