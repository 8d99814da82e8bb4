/**
 * The arithmetic of mixtures, topic models and regressions with their parameters integrated out.
 */
@NullMarked
package org.lfis.model.internal.collapsed;

import org.jspecify.annotations.NullMarked;
