package org.lfis.testing;

/** A model's exact averages at one β. */
public record Known(double logZ, double meanEnergy, double energyVariance, double[][] marginals) {}
