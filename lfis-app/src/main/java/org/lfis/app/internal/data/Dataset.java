package org.lfis.app.internal.data;

import java.util.Map;
import org.lfis.model.io.ModelFile;

/** A data file that has been read, with a prior: all of a model but its number of components. */
public sealed interface Dataset permits MixtureData, TopicData, RegressionData {
  /** The kind of file. */
  String format();

  /** The model, with the labels of its variables and a line that says what it is. */
  ModelFile model(int components);

  /** What was read, for JSON. */
  Map<String, Object> facts();
}
