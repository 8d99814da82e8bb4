package org.lfis.model.internal.io;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lfis.model.Model;
import org.lfis.model.io.Format;
import org.lfis.model.io.Vartype;

/**
 * A model with what its file says about it.
 *
 * @param vartype null unless the model is quadratic
 */
public record Contents(
    Model model,
    Format format,
    String convention,
    List<String> warnings,
    Names names,
    @Nullable Vartype vartype,
    Objective objective) {}
