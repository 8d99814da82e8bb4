/** The default optimiser. */
@NullMarked
package org.lfis.parallel.internal.search;

import org.jspecify.annotations.NullMarked;
