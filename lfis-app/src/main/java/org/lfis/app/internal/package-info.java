/** What every command's output shares: numbers, tables, CSV and files that are replaced whole. */
@NullMarked
package org.lfis.app.internal;

import org.jspecify.annotations.NullMarked;
