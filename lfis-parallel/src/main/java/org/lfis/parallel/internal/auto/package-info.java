/** Which solver answers a question, and the steps around it. */
@NullMarked
package org.lfis.parallel.internal.auto;

import org.jspecify.annotations.NullMarked;
