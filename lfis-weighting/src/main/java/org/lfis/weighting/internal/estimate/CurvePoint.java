package org.lfis.weighting.internal.estimate;

/** An estimate against the work done, or against β. */
public record CurvePoint(double at, double value) {}
