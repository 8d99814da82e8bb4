/** Many chains, one answer. Start at {@link org.lfis.parallel.Lfis}. */
@NullMarked
package org.lfis.parallel;

import org.jspecify.annotations.NullMarked;
