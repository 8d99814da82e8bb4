/** The routes to an exact answer, and the choice among them. */
@NullMarked
package org.lfis.parallel.internal.exact;

import org.jspecify.annotations.NullMarked;
