/** Exact answers by elimination and enumeration. */
@NullMarked
package org.lfis.model.internal.exact;

import org.jspecify.annotations.NullMarked;
