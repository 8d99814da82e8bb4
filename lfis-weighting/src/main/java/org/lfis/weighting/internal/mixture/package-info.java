/** The mixture density and the estimates that follow from it (Eq. 14 to 16). */
@NullMarked
package org.lfis.weighting.internal.mixture;

import org.jspecify.annotations.NullMarked;
