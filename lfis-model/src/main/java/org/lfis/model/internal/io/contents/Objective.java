package org.lfis.model.internal.io.contents;

/** What a file's author optimises, as {@code constant + slope * energy}. */
public record Objective(String name, double constant, double slope) {
  public static final Objective ENERGY = new Objective("energy", 0, 1);
  public static final Objective LOG_PRODUCT = new Objective("ln of the factor product", 0, -1);
}
