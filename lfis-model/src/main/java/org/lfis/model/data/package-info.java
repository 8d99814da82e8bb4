/**
 * Models made from data: mixtures, topic models and regressions. Their continuous parameters are
 * integrated out and every constant is kept, so ln Z at β = 1 is the log evidence.
 */
@NullMarked
package org.lfis.model.data;

import org.jspecify.annotations.NullMarked;
