package org.lfis.model.internal.logic;

/**
 * When a search changes what it does. No answer depends on these, so tests make them tiny, to reach
 * on small models what only large ones do.
 *
 * @param pollSteps between two looks at the limit and the stop signal
 * @param restartConflicts before the solver's first restart
 * @param probeConflicts after which a question that would only simplify is left open
 * @param mostLearnt clauses before half are first forgotten; the limit then grows by a tenth of it
 * @param lastingGlue learnt clauses over so few levels are kept for good
 * @param longestWhole a term or clause of more literals is not read whole at each step
 */
record Thresholds(
    long pollSteps,
    int restartConflicts,
    int probeConflicts,
    int mostLearnt,
    int lastingGlue,
    int longestWhole) {
  static final Thresholds USUAL = new Thresholds(1 << 15, 64, 300, 2000, 2, 256);
}
