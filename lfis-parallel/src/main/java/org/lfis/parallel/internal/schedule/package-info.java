/** The one owner of the clock, the effort and the choice of method. */
@NullMarked
package org.lfis.parallel.internal.schedule;

import org.jspecify.annotations.NullMarked;
