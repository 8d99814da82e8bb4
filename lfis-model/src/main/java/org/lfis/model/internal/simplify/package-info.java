/** Evidence, propagation, components and feasibility: less model, the same answer. */
@NullMarked
package org.lfis.model.internal.simplify;

import org.jspecify.annotations.NullMarked;
