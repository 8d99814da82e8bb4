/** Belief propagation. */
@NullMarked
package org.lfis.parallel.internal.bp;

import org.jspecify.annotations.NullMarked;
