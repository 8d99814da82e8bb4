/** A command's findings as text, JSON and CSV. */
@NullMarked
package org.lfis.app.internal.output;

import org.jspecify.annotations.NullMarked;
