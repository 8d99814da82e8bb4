/** What a model is: the {@link org.lfis.model.Model} interface and its built-in kinds. */
@NullMarked
package org.lfis.model;

import org.jspecify.annotations.NullMarked;
