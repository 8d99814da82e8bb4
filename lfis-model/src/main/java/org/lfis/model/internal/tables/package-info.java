/** The algebra of tables, under every kind of elimination. */
@NullMarked
package org.lfis.model.internal.tables;

import org.jspecify.annotations.NullMarked;
