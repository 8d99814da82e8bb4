/** Means and errors over populations and chains, and resampling. */
@NullMarked
package org.lfis.weighting.internal.average;

import org.jspecify.annotations.NullMarked;
