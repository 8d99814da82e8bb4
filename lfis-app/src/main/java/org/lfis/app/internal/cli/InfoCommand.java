package org.lfis.app.internal.cli;

import com.google.common.base.CaseFormat;
import java.io.IOException;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import org.lfis.app.internal.output.Problem;
import org.lfis.app.internal.output.ResultJson;
import org.lfis.app.internal.text.Json;
import org.lfis.app.internal.text.Numbers;
import org.lfis.app.internal.text.TextTable;
import org.lfis.model.Factor;
import org.lfis.model.FactorGraph;
import org.lfis.model.IsingModel;
import org.lfis.model.Model;
import org.lfis.model.Term;
import org.lfis.model.TermModel;
import org.lfis.model.internal.kinds.Models;
import org.lfis.model.internal.order.EliminationOrder;
import org.lfis.model.internal.simplify.Reduction;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Says how a file was understood. */
@Command(
    description = "Show how a file was understood: format, convention, sizes, zeros and width.",
    abbreviateSynopsis = true,
    sortOptions = false,
    footerHeading = "%nExamples:%n",
    footer = {
      "  lfis info examples/sk25.coo",
      "  lfis info net.uai --evidence net.uai.evid --json"
    })
final class InfoCommand implements Callable<Integer> {
  @Option(names = "--json", description = "Print one JSON object instead of text.")
  boolean json;

  @Mixin ModelOptions input = new ModelOptions();

  private final Host host;

  InfoCommand(Host host) {
    this.host = host;
  }

  @Override
  public Integer call() throws IOException {
    input.check();
    input.data.requireOneCount("info");
    Problem problem = input.read(host);
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("format", problem.format());
    facts.put("convention", problem.file().convention());
    facts.put("objective", problem.file().objectiveName());
    addSizes(facts, problem.model());
    if (problem.data() == null) {
      addStructure(facts, problem);
    } else {
      facts.put("observedVariables", problem.evidence().size());
    }
    if (json) {
      Map<String, Object> document = new LinkedHashMap<>();
      document.put("schemaVersion", OutputOptions.SCHEMA_VERSION);
      document.putAll(facts);
      document.put("warnings", problem.warnings());
      document.putAll(ResultJson.describe(problem));
      Json.write(host.out(), document);
    } else {
      TextTable table = new TextTable();
      facts.forEach((key, value) -> table.row(words(key), text(value)));
      problem.warnings().forEach(warning -> table.row("warning", warning));
      host.out().print(table);
    }
    return 0;
  }

  private static void addSizes(Map<String, Object> facts, Model model) {
    facts.put("variableCount", model.variableCount());
    facts.put("smallestDomain", Arrays.stream(Models.domainSizes(model)).min().orElse(0));
    facts.put("largestDomain", Arrays.stream(Models.domainSizes(model)).max().orElse(0));
  }

  /** Not for a model made from data, in which every pair interacts. */
  private static void addStructure(Map<String, Object> facts, Problem problem) {
    addPairs(facts, problem);
    addTerms(facts, problem.model());
    facts.put("observedVariables", problem.evidence().size());
    Reduction.of(problem.model(), problem.evidence())
        .ifPresentOrElse(
            reduction -> addElimination(facts, reduction.model()),
            () -> facts.put("provenImpossible", true));
  }

  private static void addPairs(Map<String, Object> facts, Problem problem) {
    Model model = problem.model();
    int count = model.variableCount();
    IntSummaryStatistics degrees = Arrays.stream(Models.degrees(model)).summaryStatistics();
    facts.put("interactingPairs", degrees.getSum() / 2);
    facts.put("density", count < 2 ? 0 : degrees.getSum() / (count * (count - 1.0)));
    facts.put("largestDegree", Math.max(0, degrees.getMax()));
  }

  private static void addTerms(Map<String, Object> facts, Model model) {
    long zeros = 0;
    Model tables = model;
    if (model instanceof TermModel terms) {
      facts.put("terms", terms.terms().size());
      zeros = terms.terms().stream().filter(Term::isHard).count();
      facts.put("hardClauses", zeros);
      facts.put("longestTerm", terms.terms().stream().mapToInt(Term::arity).max().orElse(0));
      tables = terms.tables();
    }
    if (tables instanceof FactorGraph graph) {
      facts.put("factors", graph.factors().size());
      facts.put("largestArity", graph.factors().stream().mapToInt(Factor::arity).max().orElse(0));
      facts.put("tableEntries", graph.factors().stream().mapToLong(Factor::size).sum());
      zeros +=
          graph.factors().stream()
              .flatMapToDouble(factor -> Arrays.stream(factor.energies()))
              .filter(Double::isInfinite)
              .count();
    }
    facts.put("zeros", zeros);
  }

  /** These describe what is left after evidence and propagation. */
  private static void addElimination(Map<String, Object> facts, Model reduced) {
    facts.put("freeVariables", reduced.variableCount());
    facts.put("kernel", kernel(reduced));
    Optional<EliminationOrder> order =
        Models.hasTables(reduced) ? EliminationOrder.search(reduced) : Optional.empty();
    facts.put("eliminationWidth", known(order.map(EliminationOrder::width)));
    facts.put("largestTable", known(order.map(EliminationOrder::largestTable)));
  }

  private static OptionalDouble known(Optional<? extends Number> value) {
    return value.stream().mapToDouble(Number::doubleValue).findFirst();
  }

  private static String kernel(Model model) {
    if (model instanceof IsingModel ising) {
      return ising.isDense() ? "dense Ising" : "sparse Ising";
    }
    if (model instanceof TermModel) {
      return "terms";
    }
    return model instanceof FactorGraph ? "factor graph" : "Potts";
  }

  private static String words(String key) {
    return CaseFormat.LOWER_CAMEL.to(CaseFormat.LOWER_HYPHEN, key).replace('-', ' ');
  }

  private static String text(Object value) {
    if (value instanceof OptionalDouble size) {
      return size.isPresent() ? Numbers.exact(size.getAsDouble()) : "too large to eliminate";
    }
    return value instanceof Double real ? Numbers.significant(real, 4) : value.toString();
  }
}
