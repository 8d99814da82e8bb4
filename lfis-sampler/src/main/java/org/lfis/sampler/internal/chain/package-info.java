/** One chain: LFQGS (Fig. 3), selection (Eq. 13), the sweep, and the plainer chains. */
@NullMarked
package org.lfis.sampler.internal.chain;

import org.jspecify.annotations.NullMarked;
