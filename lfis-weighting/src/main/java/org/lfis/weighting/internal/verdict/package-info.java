/** Whether an estimate can be trusted, and what to try where it cannot. */
@NullMarked
package org.lfis.weighting.internal.verdict;

import org.jspecify.annotations.NullMarked;
