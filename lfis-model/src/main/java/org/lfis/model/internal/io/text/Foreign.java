package org.lfis.model.internal.io.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.List;
import java.util.regex.Pattern;

/** Formats that are recognised and not read, each with what the user can do instead. */
public final class Foreign {
  private static final int HEAD = 1 << 14;
  private static final String TO_QUBO =
      "turn it into a QUBO first, as dimod.cqm_to_bqm does, and save json.dumps(bqm.to_serializable())";
  private static final String TO_CSV = "save the matrix as CSV, or with numpy.savetxt";

  private record Kind(String mark, String name, String advice) {
    BadFile refusal(String file) {
      return new BadFile(file + ": is " + name + ", which lfis does not read; " + advice);
    }
  }

  /** By their first bytes. */
  private static final List<Kind> BINARY =
      List.of(
          new Kind("\3757zXZ", "compressed with xz", "pipe it in: xz -dc FILE | lfis COMMAND -"),
          new Kind(
              "BZh91AY", "compressed with bzip2", "pipe it in: bzip2 -dc FILE | lfis COMMAND -"),
          new Kind(
              "(\265/\375", "compressed with zstd", "pipe it in: zstd -dc FILE | lfis COMMAND -"),
          new Kind(
              "PK\3\4", "a zip archive, a workbook or NumPy's .npz", "unpack it, or " + TO_CSV),
          new Kind("\223NUMPY", "NumPy's binary .npy", TO_CSV),
          new Kind("\211HDF", "HDF5", TO_CSV),
          new Kind("MATLAB 5", "a MATLAB file", TO_CSV),
          new Kind(
              "DIMODBQM", "dimod's binary file", "save json.dumps(bqm.to_serializable()) instead"),
          new Kind("DIMOD", "dimod's binary file of a constrained or discrete model", TO_QUBO));

  /** By a regular expression, tried only once a file has failed to be read. */
  private static final List<Kind> TEXT =
      List.of(
          new Kind(
              "(?m)^ *+(p ++pw?cnf|vp ++\\d)",
              "a projected CNF",
              "to count over all variables, write 'p cnf' and delete the vp lines"),
          new Kind(
              "(?m)^ *+(p ++(w?knf|w?cnf\\+)|k ++\\d++ ++-?\\d|(-?\\d++ ++)++[<>]= *+\\d)",
              "a CNF with cardinality constraints",
              "write them as clauses, as PySAT's CardEnc does"),
          new Kind(
              "(?i)\\A(?![\\s\\S]*<BIF\\b)\\s*+<[?!\\w][^\\n]*>",
              "XML or HTML",
              "download the raw model file, or save a network as BIF"),
          new Kind(
              "(?m)^ *+(net\\s*+\\{|(discrete )?node\\s++\\S++\\s*+\\{|potential\\s*+\\()",
              "a Hugin network",
              "save it as BIF, as bnlearn's write.bif does"),
          new Kind(
              "(?m)\\A\\* #variable=",
              "a pseudo-Boolean OPB file",
              "write it as WCNF or as a polynomial"),
          new Kind(
              "(?im)^ *+((min|max)(imi[sz]e|imum)? *+(\\w* *+:.*)?|subject to *+)$",
              "an LP file",
              TO_QUBO),
          new Kind("(?m)^ROWS *+\\n *+[NLGE] ", "an MPS file", TO_QUBO),
          new Kind(
              "\\A\\s*+[^\\d\\s#%pc][^\\s,;]*+( ++\\d++){4} *+\\n *+\\d[\\d ]*+\\n *+-?\\d++( ++-?\\w++){2,} *+\\n",
              "a WCSP file", "write its cost tables as UAI with weights exp(-cost), or as WCNF"),
          new Kind(
              "\\A\\s*+\\d++ *+\\n *+\\d++ ++\\d++ *+(\\n *+\\d++ ++\\d++ ++-?\\d++ *+){2}(\\n|\\z)",
              "an OR-Library file of several problems",
              "keep one problem, from its line 'n m' on, and pass --format biqmac --maximize"),
          new Kind(
              "(?m)^p (edge|col) ",
              "a DIMACS graph",
              "for max-cut, drop the p edge and each e, and pass --format rudy"),
          new Kind(
              "(?m)\\A\\S++ \\S++ \\{('.*)?\\} *+$",
              "networkx's edge list with attributes",
              "write it with write_weighted_edgelist, and pass --vartype spin"),
          new Kind(
              "\\e\\[[\\d;]*+m",
              "text with a terminal's colour codes",
              "save it again without them"),
          new Kind(
              "\\Aversion https://git-lfs",
              "a Git LFS pointer",
              "fetch the file itself with git lfs pull"));

  private Foreign() {}

  static void refuseBinary(String name, byte[] bytes) throws BadFile {
    String head = new String(bytes, 0, Math.min(bytes.length, Byte.SIZE), ISO_8859_1);
    for (Kind kind : BINARY) {
      if (head.startsWith(kind.mark())) {
        throw kind.refusal(name);
      }
    }
  }

  public static void refuseText(String name, byte[] text) throws BadFile {
    String head = new String(text, 0, Math.min(text.length, HEAD), ISO_8859_1).replace('\t', ' ');
    for (Kind kind : TEXT) {
      if (Pattern.compile(kind.mark()).matcher(head).find()) {
        throw kind.refusal(name);
      }
    }
  }
}
