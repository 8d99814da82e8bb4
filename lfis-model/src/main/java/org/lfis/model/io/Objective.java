package org.lfis.model.io;

/** What a file's author optimises, as {@code constant + slope * energy}. */
record Objective(String name, double constant, double slope) {
  static final Objective ENERGY = new Objective("energy", 0, 1);
  static final Objective LOG_PRODUCT = new Objective("ln of the factor product", 0, -1);
}
