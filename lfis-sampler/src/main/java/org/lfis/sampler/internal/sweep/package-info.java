/** Kernels that sweep many particles, for annealing, tempering and the optimiser alike. */
@NullMarked
package org.lfis.sampler.internal.sweep;

import org.jspecify.annotations.NullMarked;
