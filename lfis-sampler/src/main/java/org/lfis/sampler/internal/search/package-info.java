/** The single-thread pieces of the default optimiser. Not API. */
@NullMarked
package org.lfis.sampler.internal.search;

import org.jspecify.annotations.NullMarked;
