/** What a method found, as an immutable value. */
@NullMarked
package org.lfis.weighting.internal.estimate;

import org.jspecify.annotations.NullMarked;
