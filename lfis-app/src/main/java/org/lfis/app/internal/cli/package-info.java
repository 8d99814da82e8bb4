/** The commands and their flags. */
@NullMarked
package org.lfis.app.internal.cli;

import org.jspecify.annotations.NullMarked;
