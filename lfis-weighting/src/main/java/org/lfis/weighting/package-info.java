/** The paper's importance weights on one thread, for callers who run their own chains. */
@NullMarked
package org.lfis.weighting;

import org.jspecify.annotations.NullMarked;
