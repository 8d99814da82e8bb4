/** The paper's estimator on Apache Spark, from the public steps of lfis-weighting. */
@NullMarked
package org.lfis.examples.spark;

import org.jspecify.annotations.NullMarked;
