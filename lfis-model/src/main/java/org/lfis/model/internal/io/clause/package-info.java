/** Files of clauses. */
@NullMarked
package org.lfis.model.internal.io.clause;

import org.jspecify.annotations.NullMarked;
