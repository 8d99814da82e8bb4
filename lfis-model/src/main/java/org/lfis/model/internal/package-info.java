/** Arithmetic, random draws and model rewriting that the lfis modules share. Not API. */
@NullMarked
package org.lfis.model.internal;

import org.jspecify.annotations.NullMarked;
