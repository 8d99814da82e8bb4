/** JMH benchmarks; docs/performance.md has their results. */
@NullMarked
package org.lfis.benchmarks;

import org.jspecify.annotations.NullMarked;
