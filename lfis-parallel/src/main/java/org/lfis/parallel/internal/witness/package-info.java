/** An independent look for mass that a sampler missed, and proven bounds on ln Z. */
@NullMarked
package org.lfis.parallel.internal.witness;

import org.jspecify.annotations.NullMarked;
