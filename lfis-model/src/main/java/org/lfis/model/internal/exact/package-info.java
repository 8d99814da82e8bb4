/** Exact answers by variable elimination and enumeration. Not API. */
@NullMarked
package org.lfis.model.internal.exact;

import org.jspecify.annotations.NullMarked;
