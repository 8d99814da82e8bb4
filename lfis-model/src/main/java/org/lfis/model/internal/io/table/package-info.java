/** The titles, header and columns of a table that has no keyword. */
@NullMarked
package org.lfis.model.internal.io.table;

import org.jspecify.annotations.NullMarked;
