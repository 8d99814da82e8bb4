package org.lfis.app.internal.data;

import java.util.List;

/**
 * The columns that the user named.
 *
 * @param wanted empty for all that hold data
 * @param ignored those to leave out
 */
public record ColumnChoice(List<String> wanted, List<String> ignored) {}
