package org.lfis.model.internal.io.quadratic;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lfis.model.internal.io.contents.Contents;
import org.lfis.model.internal.io.contents.Hints;
import org.lfis.model.internal.io.contents.Names;
import org.lfis.model.internal.io.contents.Remarks;
import org.lfis.model.internal.io.text.BadFile;
import org.lfis.model.internal.io.text.Source;
import org.lfis.model.io.Format;
import org.lfis.model.io.MatrixMeaning;
import org.lfis.model.io.Vartype;

/** What the two triangles of a square matrix mean, however its file stores them. */
final class Triangles {
  private static final double SYMMETRY_TOLERANCE = 1e-12;

  private final Source source;
  private final Hints options;
  private final Terms terms;
  private boolean upper;
  private boolean lower;
  private @Nullable BadFile asymmetry;

  Triangles(Source source, Hints options) {
    this.source = source;
    this.options = options;
    terms = new Terms(source);
  }

  /** Adds the entry of row i and column j ≤ i, and its mirror image. */
  void add(int i, int j, double below, double above, int line) {
    lower |= i != j && below != 0;
    upper |= i != j && above != 0;
    if (asymmetry == null && Math.abs(above - below) > SYMMETRY_TOLERANCE * Math.abs(above)) {
      asymmetry =
          source.error(
              line,
              "row "
                  + (i + 1)
                  + ", column "
                  + (j + 1)
                  + " differs from its mirror image, but --matrix once needs a symmetric matrix");
    }
    boolean once = i == j || (options.matrix() == MatrixMeaning.ONCE && above != 0);
    double weight = once ? above : above + below;
    if (weight != 0) {
      terms.add(j, i, weight, line);
    }
  }

  Contents toFile(Format format, Names names, Remarks remarks) throws BadFile {
    boolean full = upper && lower;
    Vartype vartype = remarks.vartype() != null ? remarks.vartype() : options.vartype();
    List<String> missing = new ArrayList<>();
    if (full && options.matrix() == null) {
      missing.add(
          "--matrix once (symmetric, each pair counts once) or --matrix sum (both triangles count,"
              + " as in x'Ax)");
    }
    if (vartype == null) {
      missing.add("--vartype spin or --vartype binary");
    }
    if (vartype == null || !missing.isEmpty()) {
      throw source.error(
          "a matrix does not say what it means; pass " + String.join(", and ", missing));
    }
    boolean once = full && options.matrix() == MatrixMeaning.ONCE;
    if (once && asymmetry != null) {
      throw asymmetry;
    }
    if (vartype == Vartype.SPIN && terms.linearCount() > 0) {
      source.warn("the diagonal is read as the fields h, not as the constant that it is in s'As");
    }
    String pairs =
        once
            ? "symmetric, each pair counts once"
            : full ? "both triangles count" : "one triangle, each entry counts once";
    return terms.toFile(
        format,
        "square matrix: " + pairs + ", the diagonal is linear" + remarks.offsetNote(),
        names,
        vartype,
        remarks.offset(),
        options);
  }
}
