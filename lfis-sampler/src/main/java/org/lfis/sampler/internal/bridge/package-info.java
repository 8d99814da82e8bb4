/** The search for a valley, and the fit to it from which a bridge starts. */
@NullMarked
package org.lfis.sampler.internal.bridge;

import org.jspecify.annotations.NullMarked;
