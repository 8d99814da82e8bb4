package org.lfis.weighting.internal.wire;

import com.google.common.io.ByteArrayDataOutput;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.lfis.model.Factor;
import org.lfis.model.FactorGraph;
import org.lfis.model.IsingModel;
import org.lfis.model.Model;
import org.lfis.model.PottsModel;
import org.lfis.model.Term;
import org.lfis.model.TermModel;
import org.lfis.model.internal.kinds.Models;

/**
 * A built-in model, with its kind, the order of its terms and every bit of its coefficients, none
 * of which a text format keeps. Counts take seven bits a byte.
 */
public final class ModelBytes {
  private static final int ISING = 0;
  private static final int POTTS = 1;
  private static final int TABLES = 2;
  private static final int TERMS = 3;

  private static final int DIGIT_BITS = 7;
  private static final int MORE = 1 << DIGIT_BITS;

  private ModelBytes() {}

  /** Throws {@link IllegalArgumentException} for a caller's own model. */
  public static void write(ByteArrayDataOutput out, Model model) {
    if (model instanceof IsingModel ising) {
      out.writeByte(ISING);
      write(out, ising);
    } else if (model instanceof PottsModel potts) {
      out.writeByte(POTTS);
      write(out, potts);
    } else if (model instanceof FactorGraph graph) {
      out.writeByte(TABLES);
      write(out, graph);
    } else if (model instanceof TermModel terms) {
      out.writeByte(TERMS);
      write(out, terms);
    } else {
      throw new IllegalArgumentException(
          "a caller's own model has no byte form; build it on each machine");
    }
  }

  public static Model read(ByteBuffer in) {
    return switch (in.get()) {
      case ISING -> readIsing(in);
      case POTTS -> readPotts(in);
      case TABLES -> readGraph(in);
      case TERMS -> readTerms(in);
      default -> throw new IllegalArgumentException("this kind of model needs a later lfis");
    };
  }

  private static void write(ByteArrayDataOutput out, IsingModel ising) {
    writeCount(out, ising.variableCount());
    out.writeDouble(ising.offset());
    for (int i = 0; i < ising.variableCount(); i++) {
      out.writeDouble(ising.field(i));
      writeRow(out, i, ising.neighbours(i), ising.couplings(i));
    }
  }

  private static IsingModel readIsing(ByteBuffer in) {
    int variables = readCount(in);
    IsingModel.Builder ising = IsingModel.builder(variables).addOffset(in.getDouble());
    for (int i = 0; i < variables; i++) {
      ising.addField(i, in.getDouble());
      readRow(in, i, ising::addCoupling);
    }
    return ising.build();
  }

  private static void write(ByteArrayDataOutput out, PottsModel potts) {
    writeCount(out, potts.variableCount());
    writeCount(out, potts.states());
    out.writeDouble(potts.offset());
    for (int i = 0; i < potts.variableCount(); i++) {
      for (int value = 0; value < potts.states(); value++) {
        out.writeDouble(potts.field(i, value));
      }
      writeRow(out, i, potts.neighbours(i), potts.couplings(i));
    }
  }

  private static PottsModel readPotts(ByteBuffer in) {
    int variables = readCount(in);
    int states = readCount(in);
    PottsModel.Builder potts = PottsModel.builder(variables, states).addOffset(in.getDouble());
    for (int i = 0; i < variables; i++) {
      for (int value = 0; value < states; value++) {
        potts.addField(i, value, in.getDouble());
      }
      readRow(in, i, potts::addCoupling);
    }
    return potts.build();
  }

  /** The couplings to earlier variables, each after its distance; a distance of 0 ends them. */
  private static void writeRow(ByteArrayDataOutput out, int row, int[] columns, double[] weights) {
    for (int k = 0; k < columns.length && columns[k] < row; k++) {
      writeCount(out, row - columns[k]);
      out.writeDouble(weights[k]);
    }
    writeCount(out, 0);
  }

  private interface Pairs {
    void add(int i, int j, double coupling);
  }

  private static void readRow(ByteBuffer in, int row, Pairs pairs) {
    for (int distance; (distance = readCount(in)) > 0; ) {
      pairs.add(row - distance, row, in.getDouble());
    }
  }

  private static void write(ByteArrayDataOutput out, FactorGraph graph) {
    writeCounts(out, Models.domainSizes(graph));
    out.writeDouble(graph.offset());
    writeCount(out, graph.factors().size());
    for (Factor factor : graph.factors()) {
      writeCounts(out, factor.scope());
      Arrays.stream(factor.energies()).forEach(out::writeDouble);
    }
  }

  private static FactorGraph readGraph(ByteBuffer in) {
    int[] sizes = readCounts(in);
    FactorGraph.Builder graph = FactorGraph.builder(sizes).addOffset(in.getDouble());
    for (int left = readCount(in); left > 0; left--) {
      int[] scope = readCounts(in);
      double[] energies =
          new double[Arrays.stream(scope).map(v -> sizes[v]).reduce(1, Math::multiplyExact)];
      Arrays.setAll(energies, entry -> in.getDouble());
      graph.addEnergies(scope, energies);
    }
    return graph.build();
  }

  private static void write(ByteArrayDataOutput out, TermModel model) {
    write(out, model.tables());
    writeCount(out, model.terms().size());
    for (Term term : model.terms()) {
      out.writeBoolean(term.isParity());
      out.writeDouble(term.weight());
      for (int mark : new int[] {0, 1}) {
        writeCounts(
            out,
            IntStream.range(0, term.arity())
                .filter(k -> term.mark(k) == mark)
                .map(term::variable)
                .toArray());
      }
    }
  }

  private static TermModel readTerms(ByteBuffer in) {
    TermModel.Builder model = TermModel.builder(readGraph(in));
    for (int left = readCount(in); left > 0; left--) {
      boolean parity = in.get() != 0;
      double weight = in.getDouble();
      int[] zeros = readCounts(in);
      int[] ones = readCounts(in);
      if (parity) {
        model.addSpinProduct(weight, ones);
      } else {
        model.addClause(weight, zeros, ones);
      }
    }
    return model.build();
  }

  private static void writeCounts(ByteArrayDataOutput out, int[] counts) {
    writeCount(out, counts.length);
    Arrays.stream(counts).forEach(count -> writeCount(out, count));
  }

  private static int[] readCounts(ByteBuffer in) {
    int[] counts = new int[readCount(in)];
    Arrays.setAll(counts, k -> readCount(in));
    return counts;
  }

  private static void writeCount(ByteArrayDataOutput out, int count) {
    int rest = count;
    for (; rest >= MORE; rest >>>= DIGIT_BITS) {
      out.writeByte(rest | MORE);
    }
    out.writeByte(rest);
  }

  private static int readCount(ByteBuffer in) {
    int count = 0;
    for (int shift = 0; ; shift += DIGIT_BITS) {
      int digit = in.get();
      count |= (digit & (MORE - 1)) << shift;
      if ((digit & MORE) == 0) {
        return count;
      }
    }
  }
}
