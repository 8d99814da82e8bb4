/**
 * The paper's estimator in pure steps, for callers who run their own chains or their own engine.
 */
@NullMarked
package org.lfis.weighting;

import org.jspecify.annotations.NullMarked;
