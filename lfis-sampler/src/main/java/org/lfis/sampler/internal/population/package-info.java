/** Weighted particles that are cooled or warmed, whatever kernel moves them. */
@NullMarked
package org.lfis.sampler.internal.population;

import org.jspecify.annotations.NullMarked;
