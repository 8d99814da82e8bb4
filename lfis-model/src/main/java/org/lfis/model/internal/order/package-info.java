/** Plans for elimination: in which order, with which variables held, and at what cost. */
@NullMarked
package org.lfis.model.internal.order;

import org.jspecify.annotations.NullMarked;
