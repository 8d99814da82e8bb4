package org.lfis.app.internal.output;

import com.google.common.math.Stats;
import com.google.common.primitives.ImmutableDoubleArray;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.lfis.app.internal.output.BatchRow.Quantity;
import org.lfis.app.internal.text.Numbers;
import org.lfis.app.internal.text.TextTable;
import org.lfis.parallel.Status;

/** The mean and spread of a batch's results over its models, and the models that need a look. */
public final class BatchSummary {
  private static final int DIGITS = 6;

  /** One quantity's finite values at one β, which is NaN for best states. */
  public record Spread(double beta, double[] values) {
    public double mean() {
      return Stats.meanOf(values);
    }

    /** The standard deviation over the models; 0 for one model. */
    public double deviation() {
      return values.length < 2 ? 0 : Stats.of(values).sampleStandardDeviation();
    }

    public double errorOfMean() {
      return deviation() / Math.sqrt(values.length);
    }
  }

  private final int planned;
  private final String members;
  private final Map<Quantity, Map<Double, ImmutableDoubleArray.Builder>> values =
      new EnumMap<>(Quantity.class);
  private final List<String> unconverged = new ArrayList<>();
  private final List<String> leftOut = new ArrayList<>();
  private final List<String> failed = new ArrayList<>();
  private final Set<String> remarks = new LinkedHashSet<>();
  private final Set<String> otherReleases = new LinkedHashSet<>();
  private int count;

  /** The members are "models" or "cases". */
  public BatchSummary(int planned, String members) {
    this.planned = planned;
    this.members = members;
  }

  public String members() {
    return members;
  }

  /**
   * Notes that a result was saved by another release, and returns whether it is that one's first.
   */
  public boolean noteRelease(String release) {
    return otherReleases.add(release);
  }

  public static String ofOtherRelease(String release) {
    return "Some results come from the checkpoint, where lfis "
        + release
        + " saved them; delete it to have this release work them out.";
  }

  public void add(BatchEntry entry) {
    count++;
    if (entry.rows().isEmpty()) {
      failed.add(entry.name());
    } else {
      remarks.addAll(entry.remarks());
    }
    note(unconverged, entry, row -> row.status() == Status.UNCONVERGED);
    note(
        leftOut,
        entry,
        row ->
            row.values().isEmpty() || !row.values().values().stream().allMatch(Double::isFinite));
    for (BatchRow row : entry.rows()) {
      row.values()
          .forEach(
              (quantity, value) -> {
                if (Double.isFinite(value)) {
                  values
                      .computeIfAbsent(quantity, first -> new TreeMap<>())
                      .computeIfAbsent(row.beta(), first -> ImmutableDoubleArray.builder())
                      .add(value);
                }
              });
    }
  }

  private static void note(List<String> names, BatchEntry entry, Predicate<BatchRow> doubtful) {
    List<String> betas =
        entry.rows().stream()
            .filter(doubtful)
            .map(row -> Numbers.significant(row.beta(), DIGITS))
            .toList();
    if (!betas.isEmpty()) {
      names.add(
          entry.name()
              + (entry.rows().size() > 1 ? " (beta " + String.join(", ", betas) + ")" : ""));
    }
  }

  /** For each quantity, its spread at each β in ascending order. */
  public Map<Quantity, List<Spread>> spreads() {
    Map<Quantity, List<Spread>> spreads = new EnumMap<>(Quantity.class);
    values.forEach(
        (quantity, byBeta) ->
            spreads.put(
                quantity,
                byBeta.entrySet().stream()
                    .map(at -> new Spread(at.getKey(), at.getValue().build().toArray()))
                    .toList()));
    return spreads;
  }

  public String headline() {
    return (count - failed.size()) + " of " + planned + " " + members + " answered";
  }

  /**
   * Each way in which the means are not over trusted results of all, and the files' own warnings.
   */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    list(warnings, unconverged, " unconverged, and in the means all the same: ");
    list(warnings, leftOut, " without a finite value, and left out of its mean: ");
    list(warnings, failed, " refused or failed: ");
    if (count < planned) {
      warnings.add(
          "The batch was stopped, and " + (planned - count) + " " + members + " were not run.");
    }
    otherReleases.forEach(release -> warnings.add(TextTable.printable(ofOtherRelease(release))));
    remarks.forEach(remark -> warnings.add(TextTable.printable(remark)));
    return warnings;
  }

  private static void list(List<String> warnings, List<String> names, String what) {
    if (!names.isEmpty()) {
      warnings.add(names.size() + what + TextTable.printable(String.join(", ", names)));
    }
  }

  public String table() {
    boolean thermal = !values.containsKey(Quantity.BEST_ENERGY);
    TextTable table = new TextTable();
    table.row(
        List.of("beta", "over the " + members, "mean", "spread", members)
            .subList(thermal ? 0 : 1, 5));
    spreads()
        .forEach(
            (quantity, all) ->
                all.forEach(
                    spread ->
                        table.row(
                            List.of(
                                    Numbers.significant(spread.beta(), DIGITS),
                                    quantity.toString(),
                                    Numbers.withError(spread.mean(), spread.errorOfMean()),
                                    spread.values().length < 2
                                        ? "-"
                                        : Numbers.significant(spread.deviation(), DIGITS / 2),
                                    Integer.toString(spread.values().length))
                                .subList(thermal ? 0 : 1, 5))));
    return values.isEmpty() ? "" : table.toString();
  }

  public String text() {
    return "\n"
        + headline()
        + "\n"
        + table()
        + warnings().stream()
            .map(warning -> "warning: " + warning + "\n")
            .collect(Collectors.joining());
  }
}
