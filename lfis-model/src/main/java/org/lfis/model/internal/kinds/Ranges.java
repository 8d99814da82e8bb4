package org.lfis.model.internal.kinds;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.lfis.model.FactorGraph;
import org.lfis.model.IsingModel;
import org.lfis.model.Model;
import org.lfis.model.PottsModel;
import org.lfis.model.Term;
import org.lfis.model.TermModel;
import org.lfis.model.internal.pairs.Magnitudes;

/** What a model's range of coefficients means for the forms that it can take. */
public final class Ranges {
  /** A table of two spins is split in quarters, whose sizes sum to twice its largest entry. */
  private static final int SPIN_FORM_BITS = 3;

  private Ranges() {}

  /** Whether the kernels of this pairwise kind, which keep running sums, would lose small terms. */
  public static boolean isTooWideForItsKind(Model model) {
    int count = model.variableCount();
    if (model instanceof IsingModel ising) {
      double[] fields = new double[count];
      Arrays.setAll(fields, ising::field);
      return Magnitudes.ofPairs(fields, ising::couplings, count).absorb();
    }
    return model instanceof PottsModel potts
        && Magnitudes.ofPairs(
                IntStream.range(0, count)
                    .mapToObj(i -> Models.fields(potts, i))
                    .flatMapToDouble(Arrays::stream)
                    .toArray(),
                potts::couplings,
                count)
            .absorb();
  }

  /** Whether splitting the tables into fields and couplings would lose small terms. */
  static boolean isTooWideForPairs(FactorGraph graph) {
    Magnitudes magnitudes = magnitudes(graph, List.of());
    magnitudes.addConstant(graph.offset());
    return magnitudes.absorb(SPIN_FORM_BITS);
  }

  /** Whether spin form would all but lose the smallest term, though within its tolerance. */
  public static boolean drownsSmallest(FactorGraph graph) {
    return magnitudes(graph, List.of()).drownSmallest();
  }

  /** Whether plain sums would lose small terms that an exact answer must heed. */
  public static boolean needsLongSums(Model model) {
    Model tables = model instanceof TermModel own ? own.tables() : model;
    if (!(tables instanceof FactorGraph graph)) {
      return false;
    }
    Magnitudes magnitudes =
        magnitudes(graph, model instanceof TermModel own ? own.terms() : List.of());
    return magnitudes.absorb() || magnitudes.blurSmallest();
  }

  /**
   * Whether large terms may cancel and leave small ones to decide, as in P (1 - x - y + 2xy). Sums
   * of whole tables lose those, so only the model's own exact sums can be trusted.
   */
  public static boolean mayCancel(Model model) {
    if (model instanceof TermModel terms) {
      return mayCancel(terms.tables(), terms.terms());
    }
    return model instanceof FactorGraph graph && mayCancel(graph, List.of());
  }

  private static boolean mayCancel(FactorGraph graph, List<Term> terms) {
    if (!magnitudes(graph, terms).absorb()) {
      return false;
    }
    boolean up = false;
    boolean down = false;
    boolean swings = false;
    List<double[]> tables = new ArrayList<>();
    tables.add(new double[] {graph.offset()});
    graph.factors().forEach(factor -> tables.add(factor.energies()));
    terms.forEach(term -> tables.add(new double[] {term.energy(0), term.energy(1)}));
    for (double[] table : tables) {
      DoubleSummaryStatistics range =
          Arrays.stream(table).filter(Double::isFinite).summaryStatistics();
      // Products of spins alone always leave the lowest energy large.
      boolean balanced = range.getMax() == -range.getMin();
      swings |= balanced && range.getMax() > Magnitudes.LARGE;
      up |= !balanced && range.getMax() > Magnitudes.LARGE;
      down |= !balanced && range.getMin() < -Magnitudes.LARGE;
    }
    return (up && down) || (swings && (up || down));
  }

  private static Magnitudes magnitudes(FactorGraph graph, List<Term> terms) {
    Magnitudes magnitudes = new Magnitudes();
    graph.factors().forEach(factor -> magnitudes.addTable(factor.energies(), factor.arity() == 1));
    terms.forEach(term -> magnitudes.addTable(new double[] {term.weight()}, term.arity() == 1));
    return magnitudes;
  }
}
