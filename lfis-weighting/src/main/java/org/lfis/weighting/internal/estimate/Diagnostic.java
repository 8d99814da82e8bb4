package org.lfis.weighting.internal.estimate;

import java.util.List;

/**
 * Something that a run measured about itself. The rules that read it are in the verdict package.
 */
public interface Diagnostic {
  /** Empty when all is well. */
  List<Doubt> doubts();
}
