/** Particles that are built a variable at a time, with mini-buckets as their guide. */
@NullMarked
package org.lfis.sampler.internal.guide;

import org.jspecify.annotations.NullMarked;
