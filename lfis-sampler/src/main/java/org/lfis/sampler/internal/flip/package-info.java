/** Kernels that draw one flip in proportion to its rate (Eq. 9 and 12). */
@NullMarked
package org.lfis.sampler.internal.flip;

import org.jspecify.annotations.NullMarked;
