package org.lfis.parallel.internal.anneal;

/** The particles or rungs of one unit of work, and the sweeps that each makes. */
record Size(int chains, int steps) {
  double sweeps() {
    return (double) chains * steps;
  }

  String key() {
    return chains + " " + steps;
  }

  static Size parse(String key) {
    int space = key.indexOf(' ');
    return new Size(
        Integer.parseInt(key.substring(0, space)), Integer.parseInt(key.substring(space + 1)));
  }
}
