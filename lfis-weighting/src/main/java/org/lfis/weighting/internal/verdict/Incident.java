package org.lfis.weighting.internal.verdict;

import java.util.List;
import org.lfis.weighting.internal.estimate.Diagnostic;
import org.lfis.weighting.internal.estimate.Doubt;
import org.lfis.weighting.internal.estimate.Doubt.Weight;

/** Things that befall a run, which need no measurement to judge. */
public enum Incident implements Diagnostic {
  IMPOSSIBLE(
      Weight.REMARK,
      "Z is 0: no allowed state agrees with the model's zeros and the evidence.",
      ""),
  CANCELLED(Weight.REMARK, "The run was stopped early, and this is the result so far.", ""),
  EXACT_UNFINISHED(
      Weight.UNSURE, "The exact answer was not finished, and has no partial form.", ""),
  PILOT_ONLY(
      Weight.UNSURE,
      "A pilot found more mass than the main run did, so this is the pilot's answer.",
      "Allow more time."),
  NOTHING_WHOLE(
      Weight.UNFINISHED,
      "No chain or population finished in time, so the answer comes from unfinished ones. It may be"
          + " far off, and these settings do not repeat it.",
      ""),
  MISLED_POPULATIONS(
      Weight.UNSURE,
      "The checkpoint holds populations of release 1.1.0, which could be wrong on a model of this size.",
      "Run again without it."),
  PART_CUT_SHORT(
      Weight.REMARK, "A component was cut short, so these settings do not repeat the result.", ""),
  SEARCH_CUT_SHORT(
      Weight.REMARK, "The search was cut short, so its settings may not repeat this result.", ""),
  CHAINS_FOUND_NOTHING(
      Weight.UNSURE,
      "No chain found an allowed state, which does not prove that there is none.",
      "Try the auto or the exact method."),
  WALKS_FOUND_NOTHING(
      Weight.UNSURE,
      "No chain found an allowed state, which does not prove that there is none.",
      "Try the search or the exact method."),
  SEARCH_FOUND_NOTHING(
      Weight.UNSURE,
      "The search found no allowed state, which does not prove that there is none.",
      "Give it more time, or try the exact method."),
  CHAINS_MISSED_TARGET(
      Weight.REMARK, "No chain reached the target.", "Give them more time or more flips."),
  SEARCH_MISSED_TARGET(
      Weight.REMARK, "The search did not reach the target.", "Give it more time or more rounds."),
  BACKTRACKED_STATE(
      Weight.UNSURE,
      "The method found no allowed state. This one is from the clause search, and is"
          + " not optimised.",
      ""),
  BACKTRACKED_MASS(
      Weight.UNSURE,
      "The method found no allowed state, but the clause search did, so Z is not 0."
          + " This ln Z is only a lower bound.",
      "Try more time, or another method."),
  TARGET_ERROR_MISSED(
      Weight.REMARK,
      "The target error was not reached.",
      "Allow more time, and leave the amounts of work open."),
  NO_WITNESS(
      Weight.UNSURE,
      "The independent search that checks an answer did not get to its end.",
      "Allow more time."),

  NO_EXPECTATIONS(Weight.REMARK, "Belief propagation gives no expectations of observables.", "");

  private final Weight weight;
  private final String finding;
  private final String advice;

  Incident(Weight weight, String finding, String advice) {
    this.weight = weight;
    this.finding = finding;
    this.advice = advice;
  }

  @Override
  public List<Doubt> doubts() {
    return List.of(new Doubt(weight, finding, advice));
  }
}
