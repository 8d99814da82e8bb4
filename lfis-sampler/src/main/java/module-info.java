/** One chain on one thread. */
@SuppressWarnings("module") // Qualified exports name modules that are built later.
module org.lfis.sampler {
  requires transitive org.lfis.model;
  requires com.google.common;
  requires static jdk.incubator.vector;

  exports org.lfis.sampler;
  exports org.lfis.sampler.internal.ladder to
      org.lfis.parallel;
  exports org.lfis.sampler.internal.population to
      org.lfis.parallel;
  exports org.lfis.sampler.internal.sweep to
      org.lfis.parallel;
  exports org.lfis.sampler.internal.block to
      org.lfis.weighting,
      org.lfis.parallel;
  exports org.lfis.sampler.internal.bridge to
      org.lfis.parallel;
  exports org.lfis.sampler.internal.chain to
      org.lfis.weighting,
      org.lfis.parallel;
  exports org.lfis.sampler.internal.flip to
      org.lfis.parallel;
  exports org.lfis.sampler.internal.guide to
      org.lfis.parallel;
  exports org.lfis.sampler.internal.search to
      org.lfis.parallel;
  exports org.lfis.sampler.internal.vector to
      org.lfis.parallel;
}
