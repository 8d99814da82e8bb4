/** From states to numbers. */
@SuppressWarnings("module") // Qualified exports name modules that are built later.
module org.lfis.weighting {
  requires transitive org.lfis.sampler;
  requires com.google.common;

  exports org.lfis.weighting;
  exports org.lfis.weighting.internal.average to
      org.lfis.parallel,
      org.lfis.app;
  exports org.lfis.weighting.internal.bridge to
      org.lfis.parallel;
  exports org.lfis.weighting.internal.estimate to
      org.lfis.parallel,
      org.lfis.app;
  exports org.lfis.weighting.internal.mixture to
      org.lfis.parallel;
  exports org.lfis.weighting.internal.verdict to
      org.lfis.parallel;
}
