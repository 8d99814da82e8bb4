/** Models and states as bytes, for engines that work on several machines. */
@NullMarked
package org.lfis.weighting.internal.wire;

import org.jspecify.annotations.NullMarked;
