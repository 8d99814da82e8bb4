/** What every method shares: jobs, workers, stages, deadlines and checkpoints. */
@NullMarked
package org.lfis.parallel.internal.run;

import org.jspecify.annotations.NullMarked;
