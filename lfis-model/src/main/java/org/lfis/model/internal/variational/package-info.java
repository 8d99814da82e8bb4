/** Bounds and approximations that need no sampling. */
@NullMarked
package org.lfis.model.internal.variational;

import org.jspecify.annotations.NullMarked;
