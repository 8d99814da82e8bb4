/** What the built-in models are made of: stored couplings, safe sums and checks of states. */
@NullMarked
package org.lfis.model.internal.pairs;

import org.jspecify.annotations.NullMarked;
