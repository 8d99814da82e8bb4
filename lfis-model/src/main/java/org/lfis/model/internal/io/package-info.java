/** A reader or writer for each file format, and the text handling that they share. */
@NullMarked
package org.lfis.model.internal.io;

import org.jspecify.annotations.NullMarked;
