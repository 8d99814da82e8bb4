/** Simpler models for the methods to work on, and the way back to the caller's. */
@NullMarked
package org.lfis.parallel.internal.prepare;

import org.jspecify.annotations.NullMarked;
