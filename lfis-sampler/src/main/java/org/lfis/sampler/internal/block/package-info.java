/** Gibbs moves that redraw many variables at once, exactly, by elimination. */
@NullMarked
package org.lfis.sampler.internal.block;

import org.jspecify.annotations.NullMarked;
