/** What every reader is told, and what it returns. */
@NullMarked
package org.lfis.model.internal.io.contents;

import org.jspecify.annotations.NullMarked;
