package org.lfis.model.internal.logic;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.lfis.model.Factor;
import org.lfis.model.FactorGraph;
import org.lfis.model.Model;
import org.lfis.model.Term;
import org.lfis.model.TermModel;
import org.lfis.model.internal.kinds.Models;

/**
 * A model as a {@link Formula} with one solution for each allowed state, whose cost is the state's
 * energy less a constant. A term's cost rests on one literal, which clauses define. A long term is
 * a chain of short ones, so that no step of a search reads it whole.
 */
final class Encoding {
  /** About a gigabyte, once the clauses are watched. */
  private static final long MOST_LITERALS = 20_000_000;

  private static final int MOST_PAIRWISE_VALUES = 16;
  private static final int STEPS_A_LITERAL = 10;

  /** A chain has a link wherever its variables pass a multiple of this. */
  private static final int LEAST_SPAN = 4;

  private final Effort effort;
  private final boolean weighted;
  private final int[] sizes;

  /** By variable and value. */
  private final int[][] literalOf;

  private final List<int[]> clauses = new ArrayList<>();

  /** The places among the clauses of those that long terms became. */
  private final BitSet chained = new BitSet();

  private double[] costs = new double[16];
  private int[] spans = new int[8];
  private int variables;
  private long literals;
  private double grain = Double.POSITIVE_INFINITY;

  /** Exact, since a table's least energy may be huge and cancel another's. */
  private BigDecimal offset = BigDecimal.ZERO;

  private Encoding(Model model, boolean weighted, Effort effort) {
    this.effort = effort;
    this.weighted = weighted;
    sizes = Models.domainSizes(model);
    literalOf = Arrays.stream(sizes).mapToObj(this::valueLiterals).toArray(int[][]::new);
  }

  /** Empty for a caller's own model or a huge one, or when the effort ran out. */
  static Optional<Encoding> of(Model model, Effort effort) {
    return of(model, true, effort);
  }

  /** The same, with no costs. */
  static Optional<Encoding> ofZeros(Model model, Effort effort) {
    return of(model, false, effort);
  }

  private static Optional<Encoding> of(Model model, boolean weighted, Effort effort) {
    Optional<FactorGraph> graph =
        model instanceof TermModel terms
            ? Optional.of(terms.tables())
            : Models.asFactorGraph(model);
    if (graph.isEmpty()) {
      return Optional.empty();
    }
    Encoding encoding = new Encoding(model, weighted, effort);
    encoding.addConstant(graph.get().offset());
    for (Factor factor : graph.get().factors()) {
      if (!effort.over()) {
        encoding.addTable(factor);
      }
    }
    for (Term term : model instanceof TermModel terms ? terms.terms() : List.<Term>of()) {
      if ((weighted || term.isHard()) && !effort.over()) {
        encoding.addTerm(term);
      }
    }
    return effort.over() ? Optional.empty() : Optional.of(encoding);
  }

  Formula formula() {
    return new Formula(
        clauses.toArray(int[][]::new),
        Arrays.copyOf(costs, 2 * variables),
        Arrays.copyOf(spans, variables));
  }

  /**
   * All variables but those that only long terms hold. Such a one is next to never constant, a copy
   * or defined, and to ask would cost the length of its terms.
   */
  int[] worthSimplifying() {
    BitSet inChains = new BitSet();
    BitSet elsewhere = new BitSet();
    for (int index = 0; index < clauses.size(); index++) {
      for (int literal : clauses.get(index)) {
        (chained.get(index) ? inChains : elsewhere).set(literal >> 1);
      }
    }
    return IntStream.range(0, variables)
        .filter(variable -> elsewhere.get(variable) || !inChains.get(variable))
        .toArray();
  }

  /** A state's energy less its solution's cost. */
  double offset() {
    return offset.doubleValue();
  }

  /** A power of two of which every cost is a whole multiple. */
  double grain() {
    return grain;
  }

  /** For each variable and value, the literal that says so. */
  int[][] literals() {
    return literalOf;
  }

  int[] state(int[] assignment) {
    int[] state = new int[sizes.length];
    for (int variable = 0; variable < state.length; variable++) {
      int[] own = literalOf[variable];
      while (assignment[own[state[variable]] >> 1] != own[state[variable]]) {
        state[variable]++;
      }
    }
    return state;
  }

  /** Writes a state into an assignment, but not what follows from it. */
  void write(int[] state, int[] assignment) {
    for (int variable = 0; variable < state.length; variable++) {
      for (int value = 0; value < sizes[variable]; value++) {
        int literal = literalOf[variable][value];
        assignment[literal >> 1] = value == state[variable] ? literal : literal ^ 1;
      }
    }
  }

  /** Leaves the solution that stands for an allowed state in a solver of {@link #formula}. */
  int[] complete(int[] state, SatSolver solver) {
    write(state, solver.solution);
    solver.solve(solver.allVariables());
    return solver.solution;
  }

  private int newLiteral() {
    if (2 * variables == costs.length) {
      costs = Arrays.copyOf(costs, 2 * costs.length);
      spans = Arrays.copyOf(spans, 2 * spans.length);
    }
    return 2 * variables++ + 1;
  }

  private void add(int... clause) {
    clauses.add(clause);
    effort.spend(STEPS_A_LITERAL * (long) clause.length);
    literals += clause.length;
    if (literals > MOST_LITERALS) {
      effort.giveUp();
    }
  }

  private int[] valueLiterals(int size) {
    if (size == 2) {
      int literal = newLiteral();
      return new int[] {literal ^ 1, literal};
    }
    int[] values = new int[size];
    Arrays.setAll(values, value -> newLiteral());
    add(values);
    // At most one: in groups, each of which also excludes the disjunction of all before it.
    IntList group = new IntList();
    for (int value : values) {
      if (group.size == MOST_PAIRWISE_VALUES) {
        int any = anyOf(group.toArray());
        group.size = 0;
        group.add(any);
      }
      for (int i = 0; i < group.size; i++) {
        add(group.items[i] ^ 1, value ^ 1);
      }
      group.add(value);
    }
    return values;
  }

  /** A literal that holds just when one of these does. */
  private int anyOf(int[] options) {
    if (options.length == 1) {
      return options[0];
    }
    int any = newLiteral();
    add(Ints.concat(options, new int[] {any ^ 1}));
    for (int option : options) {
      add(option ^ 1, any);
    }
    return any;
  }

  /** A literal that holds when just one of these does. */
  private int either(int a, int b) {
    int odd = newLiteral();
    add(a, b, odd ^ 1);
    add(a ^ 1, b ^ 1, odd ^ 1);
    add(a, b ^ 1, odd);
    add(a ^ 1, b, odd);
    return odd;
  }

  private void addConstant(double energy) {
    if (energy == Double.POSITIVE_INFINITY) {
      add();
    } else if (weighted && energy != 0) {
      offset = offset.add(new BigDecimal(energy));
    }
  }

  /** Charges one energy where a literal is false, and another where it is true. */
  private void charge(int literal, double ifFalse, double ifTrue) {
    addConstant(Math.min(ifFalse, ifTrue));
    addCost(
        ifTrue > ifFalse ? literal : literal ^ 1,
        Math.max(ifFalse, ifTrue),
        Math.min(ifFalse, ifTrue));
  }

  private void addCost(int literal, double energy, double least) {
    grain = Math.min(grain, Math.min(lowestBit(energy), lowestBit(least)));
    costs[literal] += energy - least;
  }

  private static double lowestBit(double number) {
    long mantissa = Double.doubleToLongBits(number) | 1L << 52;
    return number == 0
        ? Double.POSITIVE_INFINITY
        : Math.ulp(number) * (double) Long.lowestOneBit(mantissa);
  }

  private void addTerm(Term term) {
    int[] misses = new int[term.arity()];
    Arrays.setAll(misses, at -> literalOf[term.variable(at)][1 - term.mark(at)]);
    // A search for one allowed state only propagates, which a long clause does not slow.
    boolean chain = weighted && misses.length > effort.thresholds.longestWhole();
    int first = clauses.size();
    int[] last = chain ? lastOfChain(term, misses) : misses;
    if (term.isHard()) {
      add(last);
    } else {
      charge(missed(term, last), term.energy(0), term.energy(1));
    }
    chained.set(first, clauses.size(), chain);
  }

  /** A literal that holds when these misses change the term's energy. */
  private int missed(Term term, int[] misses) {
    return term.isParity()
        ? Arrays.stream(misses).reduce(this::either).orElseThrow()
        : anyOf(misses);
  }

  /**
   * Sums up the misses in links, and returns the last link and the misses after it. Spans follow
   * the variables' numbers, so that terms which overlap are cut at the same places.
   */
  private int[] lastOfChain(Term term, int[] misses) {
    IntList piece = new IntList();
    piece.add(misses[0]);
    for (int at = 1; at < misses.length; at++) {
      int span = Integer.highestOneBit(term.variable(at - 1) ^ term.variable(at));
      if (span >= LEAST_SPAN && piece.size > 1) {
        int link = missed(term, piece.toArray());
        spans[link >> 1] = span;
        piece.size = 0;
        piece.add(link);
      }
      piece.add(misses[at]);
    }
    return piece.toArray();
  }

  private void addTable(Factor factor) {
    if (weighted && isCoupling(factor)) {
      charge(
          either(literalOf[factor.variable(0)][1], literalOf[factor.variable(1)][1]),
          factor.energy(0),
          factor.energy(1));
      return;
    }
    double least = Math.min(Doubles.min(factor.energies()), Double.MAX_VALUE);
    addConstant(least);
    Cubes cubes = new Cubes(factor, sizes, effort);
    cubes.coverAbove(
        weighted ? least : Double.MAX_VALUE,
        (entry, free) -> {
          IntList outside = new IntList();
          for (int position = 0; position < free.length; position++) {
            if (!free[position]) {
              outside.add(literalOf[factor.variable(position)][cubes.valueAt(entry, position)] ^ 1);
            }
          }
          if (factor.energy(entry) == Double.POSITIVE_INFINITY) {
            add(outside.toArray());
          } else {
            addCost(anyOf(outside.toArray()) ^ 1, factor.energy(entry), least);
          }
        });
  }

  /** Whether a table asks only if two bits differ. */
  private boolean isCoupling(Factor factor) {
    return factor.arity() == 2
        && factor.size() == 4
        && factor.stride(0) == 2
        && !Models.hasZeros(factor)
        && factor.energy(0) == factor.energy(3)
        && factor.energy(1) == factor.energy(2);
  }
}
