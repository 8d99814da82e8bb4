package org.lfis.model.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import org.lfis.model.Model;
import org.lfis.testing.Truth;

/** One small file of each format. */
final class Samples {
  private Samples() {}

  static String text(Format format) {
    return switch (format) {
      case UAI -> "MARKOV\n2\n2 3\n2\n2 1 0\n0\n6\n1 2 3 4 0.5 0\n1\n2.5\n";
      case RUDY -> "3 2\n1 2 2.5\n3 2 -1\n";
      case BIQMAC -> "2 3\n1 1 -3\n1 2 2.5\n2 2 1\n";
      case QBSOLV -> "c note\np qubo 0 3 1 1\n0 0 -3\n0 2 2.5\n";
      case COO -> "# vartype=SPIN\n7 3 0.5\n3 7 0.25\n7 7 -1\n# offset=2\n";
      case DIMOD_JSON ->
          """
          {"type": "BinaryQuadraticModel", "version": {"bqm_schema": "3.0.0"}, "use_bytes": false,
           "variable_labels": [[0, 1], "b"], "variable_type": "BINARY", "offset": 1.5,
           "linear_biases": [1, -2], "quadratic_biases": [4], "quadratic_head": [1],
           "quadratic_tail": [0]}
          """;
      case BQPJSON ->
          """
          {"version": "1.0.0", "variable_ids": [4, 9], "variable_domain": "spin", "scale": 2,
           "offset": 0.5, "linear_terms": [{"id": 9, "coeff": 1}],
           "quadratic_terms": [{"id_tail": 9, "id_head": 4, "coeff": -3}]}
          """;
      case LIBDAI -> "1\n\n2\n5 8\n2 3\n3\n1 0.5\n2 3\n5 7\n";
      case BIF ->
          """
          network n { property "a;b"; }
          variable age { type discrete [ 2 ] { <5, >=5 }; }
          variable ill { type discrete [ 3 ] { no, a bit, very }; }
          probability ( age ) { table 0.25, 0.75; }
          probability ( ill | age ) {
            (>=5) 0.1, 0.2, 0.7;
            default 0.5, 0.3, 0.2;
          }
          """;
      case CNF ->
          "c t wmc\np cnf 3 2\nc p weight 1 1/4 0\n1 -2\n0 2 3 0\nc p weight -3 2.5 0\nc p weight 3 2 0\n";
      case WCNF -> "c note\nh 1 2 0\n2.5 -1 0\n4 -2 -1 0\n1 -2 0\n";
      case POLYNOMIAL -> "# vartype=SPIN\n2.5\n3 7 9 -1\n7 0.5\n9 3 7 3\n";
      case MTX ->
          "%%MatrixMarket matrix coordinate real symmetric\n%\n3 3 3\n1 1 1\n2 1 2.5\n3 2 -1\n";
      case DCA -> "J 0 1 A - 0.5\nJ 1 0 A - -2\nh 1 A 1.5\n";
      case LG -> "MARKOV\n1\n3\n1\n1 0\n3\n-1.5 -inf 2\n";
      case QPBO -> "2 1\n1 2 2.5\n";
      case XMLBIF ->
          """
          <?xml version="1.0" encoding="UTF-8"?>
          <!DOCTYPE BIF [ <!ELEMENT BIF ( NETWORK )*> ]>
          <BIF VERSION="0.3"><NETWORK><NAME>n</NAME>
          <VARIABLE TYPE="nature"><NAME>age</NAME><OUTCOME>&lt;5</OUTCOME><OUTCOME>5+</OUTCOME></VARIABLE>
          <DEFINITION><FOR>age</FOR><TABLE>0.25 0.75</TABLE></DEFINITION>
          <VARIABLE><NAME>ill</NAME><OUTCOME>no</OUTCOME><OUTCOME>a bit</OUTCOME><OUTCOME>very</OUTCOME>
          <PROPERTY>position = (1, 2)</PROPERTY></VARIABLE>
          <DEFINITION><FOR>ill</FOR><GIVEN>age</GIVEN><TABLE>0.5 0.3 0.2
          0.1 0.2 0.7</TABLE></DEFINITION>
          </NETWORK></BIF>
          """;
      case MATRIX -> "1 2.5 0 0\n2.5 0 0 -1\n0 0 0 0\n0 -1 0 3\n";
    };
  }

  static ReadOptions options(Format format) {
    if (format == Format.LG || format == Format.QPBO) {
      // Only a name tells these from UAI and from a graph.
      return ReadOptions.defaults().withFormat(format);
    }
    return format == Format.MATRIX || format == Format.MTX
        ? ReadOptions.defaults().withVartype(Vartype.BINARY).withMatrix(MatrixMeaning.ONCE)
        : ReadOptions.defaults();
  }

  static ModelFile read(Format format) throws ModelFileException {
    return read(text(format), options(format));
  }

  static ModelFile read(String text, ReadOptions options) throws ModelFileException {
    return read(text.getBytes(UTF_8), options);
  }

  static ModelFile read(byte[] bytes, ReadOptions options) throws ModelFileException {
    return ModelFiles.read(new ByteArrayInputStream(bytes), "m", options);
  }

  /** Every state's energy, the last variable changing fastest. */
  static double[] energies(ModelFile file) {
    Model model = file.model();
    return Truth.states(model).stream().mapToDouble(model::energy).toArray();
  }
}
