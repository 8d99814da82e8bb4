/** How a pairwise model stores its couplings. */
@NullMarked
package org.lfis.model.internal.pairs;

import org.jspecify.annotations.NullMarked;
