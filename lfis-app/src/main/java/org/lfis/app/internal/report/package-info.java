/** The HTML report and its plots. */
@NullMarked
package org.lfis.app.internal.report;

import org.jspecify.annotations.NullMarked;
