package org.lfis.parallel;

import java.util.OptionalDouble;

/**
 * How far a run has come.
 *
 * @param stage what is being done, for a person to read
 * @param fraction the share of that stage that is done, from 0 to 1
 * @param estimate the current ln Z or best energy, once there is one
 */
public record Progress(String stage, double fraction, OptionalDouble estimate) {}
