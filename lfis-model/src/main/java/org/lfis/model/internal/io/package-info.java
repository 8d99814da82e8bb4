/** Decides what a file is, and hands it to a reader or writer. */
@NullMarked
package org.lfis.model.internal.io;

import org.jspecify.annotations.NullMarked;
