/** What the later lfis modules use of this one. Not API. */
@NullMarked
package org.lfis.sampler.internal;

import org.jspecify.annotations.NullMarked;
