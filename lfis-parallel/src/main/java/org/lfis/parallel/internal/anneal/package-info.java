/** Annealed importance sampling and sequential Monte Carlo. */
@NullMarked
package org.lfis.parallel.internal.anneal;

import org.jspecify.annotations.NullMarked;
