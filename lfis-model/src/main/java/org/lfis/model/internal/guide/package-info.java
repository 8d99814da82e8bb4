/** Weighted mini-bucket elimination, and the particle sampler that it guides. Not API. */
@NullMarked
package org.lfis.model.internal.guide;

import org.jspecify.annotations.NullMarked;
