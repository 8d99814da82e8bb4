package org.lfis.model.internal.io;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import org.lfis.model.FactorGraph;
import org.lfis.model.IsingModel;
import org.lfis.model.Model;
import org.lfis.model.TermModel;
import org.lfis.model.internal.io.contents.Contents;
import org.lfis.model.internal.io.contents.Names;
import org.lfis.model.internal.io.factor.UaiWriter;
import org.lfis.model.internal.io.quadratic.Quadratic;
import org.lfis.model.internal.io.quadratic.QuadraticWriter;
import org.lfis.model.internal.io.text.BadFile;
import org.lfis.model.internal.kinds.Models;
import org.lfis.model.internal.kinds.TermTables;
import org.lfis.model.io.Format;
import org.lfis.model.io.Vartype;

/** Hands a model to the writer of a format, and notes what that format cannot hold. */
public final class Writers {
  private static final int MOST_TERM_ENTRIES = 1 << 24;

  private Writers() {}

  public static List<String> write(Contents file, Format format, Writer out) throws IOException {
    List<String> notes = new ArrayList<>();
    boolean keepsLabels =
        switch (format) {
          case UAI -> {
            UaiWriter.write(tables(file), out);
            if (file.vartype() == Vartype.SPIN) {
              notes.add("UAI has no spins: state 0 stands for -1 and state 1 for +1.");
            }
            yield file.names().arePositions();
          }
          case COO -> writeCoo(file, out, notes);
          case DIMOD_JSON -> {
            quadratic(file, format).writeJson(file.names(), out);
            yield true;
          }
          default ->
              throw new BadFile("cannot write " + format + "; choose uai, coo or dimod-json");
        };
    if (!keepsLabels) {
      notes.add(
          format + " cannot hold these labels: variables are numbered from 0, in their order.");
    }
    if (!file.names().values().isEmpty()) {
      notes.add(format + " cannot hold state names: states are numbered from 0, in their order.");
    }
    if (file.vartype() != null && file.objective().slope() < 0) {
      notes.add(
          "The new file holds the energy, which is minimised, and not the "
              + file.objective().name()
              + ".");
    }
    return List.copyOf(notes);
  }

  private static boolean writeCoo(Contents file, Writer out, List<String> notes)
      throws IOException {
    boolean keepsLabels = file.names().areAscendingNumbers();
    QuadraticWriter writer = quadratic(file, Format.COO);
    writer.writeCoo(
        keepsLabels ? file.names() : Names.counted(file.names().labels().size(), 0), out);
    if (writer.hasOffset()) {
      notes.add(
          "The offset is in a comment that lfis reads and dimod ignores; .json holds it for both.");
    }
    return keepsLabels;
  }

  private static FactorGraph tables(Contents file) throws BadFile {
    if (file.model() instanceof TermModel terms) {
      if (TermTables.entries(terms) > MOST_TERM_ENTRIES) {
        throw new BadFile(
            "cannot write uai: its clauses or products are too long to become tables");
      }
      return TermTables.of(terms);
    }
    return Models.asFactorGraph(file.model())
        .orElseThrow(() -> new BadFile("cannot write a model whose terms are hidden in code"));
  }

  private static QuadraticWriter quadratic(Contents file, Format format) throws BadFile {
    Vartype vartype = file.vartype() != null ? file.vartype() : Vartype.BINARY;
    Model model = Models.specialise(file.model());
    if (model instanceof IsingModel ising) {
      return new QuadraticWriter(Quadratic.of(ising, vartype));
    }
    if (model instanceof TermModel terms
        && terms.terms().stream().allMatch(term -> term.arity() <= 2)) {
      model = TermTables.of(terms);
    }
    if (model instanceof FactorGraph graph
        && Models.isFiniteUniformPairwise(graph)
        && graph.domainSize(0) == 2) {
      return new QuadraticWriter(Quadratic.of(graph, vartype));
    }
    throw new BadFile(
        "cannot write "
            + format
            + ": it holds only two-valued variables, terms of at most two variables and no zeros;"
            + " write .uai");
  }
}
