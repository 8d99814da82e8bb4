/** Eq. 14 for bridges: how fits, and their relabellings, share the states among them. */
@NullMarked
package org.lfis.weighting.internal.bridge;

import org.jspecify.annotations.NullMarked;
