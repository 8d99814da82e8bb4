/** Many chains, one answer: the library's front door. */
module org.lfis.parallel {
  requires transitive org.lfis.model;
  requires transitive org.lfis.sampler;
  requires org.lfis.weighting;
  requires com.google.common;

  exports org.lfis.parallel;
}
