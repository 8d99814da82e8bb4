/** Files of factor tables: UAI, libDAI, Bayesian networks and protein families. */
@NullMarked
package org.lfis.model.internal.io.factor;

import org.jspecify.annotations.NullMarked;
