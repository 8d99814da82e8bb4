/** The particles of an annealing run, and their moves. */
@NullMarked
package org.lfis.sampler.internal.anneal;

import org.jspecify.annotations.NullMarked;
