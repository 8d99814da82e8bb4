/** One chain on one thread: the Large-Flip Quasi-Gibbs Sampler. */
@NullMarked
package org.lfis.sampler;

import org.jspecify.annotations.NullMarked;
