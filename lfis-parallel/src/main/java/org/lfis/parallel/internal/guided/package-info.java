/** Populations of guided particles. */
@NullMarked
package org.lfis.parallel.internal.guided;

import org.jspecify.annotations.NullMarked;
