/** Numbers, tables, CSV and JSON as text, and files that are replaced whole. */
@NullMarked
package org.lfis.app.internal.text;

import org.jspecify.annotations.NullMarked;
