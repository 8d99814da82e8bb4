/** Conversions between the built-in kinds of model. */
@NullMarked
package org.lfis.model.internal.kinds;

import org.jspecify.annotations.NullMarked;
