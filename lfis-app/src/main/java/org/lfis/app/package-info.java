/** The lfis command: flags in, text, JSON and files out. */
@NullMarked
package org.lfis.app;

import org.jspecify.annotations.NullMarked;
