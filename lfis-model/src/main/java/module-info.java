/** Discrete models, their file formats, and exact elimination. */
@SuppressWarnings("module") // Qualified exports name modules that are built later.
module org.lfis.model {
  requires transitive org.jspecify;
  requires transitive org.apache.commons.rng.api;
  requires org.apache.commons.rng.core;
  requires com.fasterxml.jackson.databind;
  requires com.google.common;
  requires de.siegmar.fastcsv;
  requires java.xml;

  exports org.lfis.model;
  exports org.lfis.model.data;
  exports org.lfis.model.io;
  exports org.lfis.model.internal.exact to
      org.lfis.sampler,
      org.lfis.parallel,
      org.lfis.app;
  exports org.lfis.model.internal.io.text to
      org.lfis.app;
  exports org.lfis.model.internal.kinds to
      org.lfis.sampler,
      org.lfis.weighting,
      org.lfis.parallel,
      org.lfis.app;
  exports org.lfis.model.internal.logic to
      org.lfis.sampler,
      org.lfis.parallel;
  exports org.lfis.model.internal.math to
      org.lfis.sampler,
      org.lfis.weighting,
      org.lfis.parallel,
      org.lfis.app;
  exports org.lfis.model.internal.order to
      org.lfis.sampler,
      org.lfis.parallel,
      org.lfis.app;
  exports org.lfis.model.internal.simplify to
      org.lfis.sampler,
      org.lfis.weighting,
      org.lfis.parallel,
      org.lfis.app;
  exports org.lfis.model.internal.tables to
      org.lfis.sampler,
      org.lfis.weighting,
      org.lfis.parallel;
  exports org.lfis.model.internal.variational to
      org.lfis.sampler,
      org.lfis.parallel;
}
