/** Parallel tempering, whatever kernel moves its replicas. */
@NullMarked
package org.lfis.sampler.internal.ladder;

import org.jspecify.annotations.NullMarked;
