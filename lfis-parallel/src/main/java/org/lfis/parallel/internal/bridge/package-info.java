/** The bridged method: searches for valleys, and anneals from a fit to each. */
@NullMarked
package org.lfis.parallel.internal.bridge;

import org.jspecify.annotations.NullMarked;
