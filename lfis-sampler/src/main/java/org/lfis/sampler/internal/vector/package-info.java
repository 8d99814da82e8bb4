/** Whether kernels may use vector instructions. */
@NullMarked
package org.lfis.sampler.internal.vector;

import org.jspecify.annotations.NullMarked;
