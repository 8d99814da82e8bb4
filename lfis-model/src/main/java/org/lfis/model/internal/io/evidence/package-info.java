/** Files of observations. */
@NullMarked
package org.lfis.model.internal.io.evidence;

import org.jspecify.annotations.NullMarked;
