package org.lfis.sampler.internal.population;

/** What one population or ladder measured at one β. */
public record Reading(double logZ, double meanEnergy, double energyVariance) {}
