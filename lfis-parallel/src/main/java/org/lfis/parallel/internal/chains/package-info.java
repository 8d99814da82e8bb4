/** Plain chains: time averages, and the optimisers of Table 2. */
@NullMarked
package org.lfis.parallel.internal.chains;

import org.jspecify.annotations.NullMarked;
