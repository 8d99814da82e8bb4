package org.lfis.model.io;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Ascii;
import java.util.Arrays;
import java.util.Optional;

/**
 * The file formats. All can be read; {@link #UAI}, {@link #COO} and {@link #DIMOD_JSON} written.
 */
public enum Format {
  /** The UAI competitions' factor tables. */
  UAI,
  /** A rudy or Gset edge list, whose cut is maximised. */
  RUDY,
  /** BiqMac's .sparse: one triangle of a symmetric Q. */
  BIQMAC,
  /** qbsolv's .qubo. */
  QBSOLV,
  /** dimod's lines of {@code u v bias}. */
  COO,
  /** dimod's serialised BinaryQuadraticModel. */
  DIMOD_JSON,
  /** bqpjson 1.0. */
  BQPJSON,
  /** libDAI's .fg factor graph. */
  LIBDAI,
  /** The Bayesian Interchange Format. */
  BIF,
  /** A square coupling matrix, as CSV or as NumPy's savetxt writes it. */
  MATRIX,
  /** DIMACS clauses, with the model counting competition's weights. */
  CNF,
  /** Weighted MaxSAT, with or without its header. */
  WCNF,
  /** Lines of any number of labels and a coefficient. */
  POLYNOMIAL,
  /** Matrix Market, which means what the same {@link #MATRIX} does. */
  MTX,
  /** The Potts model of a protein family, as bmDCA and adabmDCA write it. */
  DCA,
  /** toulbar2's .LG: {@link #UAI} with natural logarithms in the tables. */
  LG,
  /** toulbar2's .qpbo, which means what {@link #BIQMAC} does. */
  QPBO,
  /** XMLBIF 0.3, as pgmpy, Weka and JavaBayes write it. */
  XMLBIF;

  /** Returns the name that users type, such as {@code dimod-json}. */
  public String id() {
    return Ascii.toLowerCase(name()).replace('_', '-');
  }

  /** Returns the format with this {@link #id}, in any letter case. */
  public static Optional<Format> byId(String id) {
    requireNonNull(id, "id");
    return Arrays.stream(values()).filter(format -> format.id().equalsIgnoreCase(id)).findFirst();
  }

  /** Returns the writable format that a file name ending in .uai, .coo or .json asks for. */
  public static Optional<Format> forOutput(String fileName) {
    return switch (Ascii.toLowerCase(fileName.substring(Math.max(0, fileName.lastIndexOf('.'))))) {
      case ".uai" -> Optional.of(UAI);
      case ".coo" -> Optional.of(COO);
      case ".json" -> Optional.of(DIMOD_JSON);
      default -> Optional.empty();
    };
  }

  @Override
  public String toString() {
    return id();
  }
}
