/** From a table or a corpus, as people save them, to a model of those data. */
@NullMarked
package org.lfis.app.internal.data;

import org.jspecify.annotations.NullMarked;
