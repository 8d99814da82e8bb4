/** Bytes to text, and text to rows, cells and numbers. */
@NullMarked
package org.lfis.model.internal.io.text;

import org.jspecify.annotations.NullMarked;
