/** Model files and evidence files. Start at {@link org.lfis.model.io.ModelFiles}. */
@NullMarked
package org.lfis.model.io;

import org.jspecify.annotations.NullMarked;
