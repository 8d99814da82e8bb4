/** The paper's tables and figures. */
@NullMarked
package org.lfis.app.internal.paper;

import org.jspecify.annotations.NullMarked;
