/** The paper's estimator and its stratified form. Start at {@link LfisPipeline}. */
@NullMarked
package org.lfis.parallel.internal.largeflip;

import org.jspecify.annotations.NullMarked;
