/** Files of Ising models, QUBOs, graphs and polynomials. */
@NullMarked
package org.lfis.model.internal.io.quadratic;

import org.jspecify.annotations.NullMarked;
