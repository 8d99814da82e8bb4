/** One search over clauses, which finds allowed states, sums their weights and proves optima. */
@NullMarked
package org.lfis.model.internal.logic;

import org.jspecify.annotations.NullMarked;
