/** Arithmetic and random draws that give the same bits on every JVM. */
@NullMarked
package org.lfis.model.internal.math;

import org.jspecify.annotations.NullMarked;
