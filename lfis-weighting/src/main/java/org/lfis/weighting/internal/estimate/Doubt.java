package org.lfis.weighting.internal.estimate;

/**
 * One reason for a warning.
 *
 * @param finding a sentence that says what is wrong
 * @param advice a sentence that says what to do, or nothing
 */
public record Doubt(Weight weight, String finding, String advice) {
  /** What a doubt does to the status. All but a remark withdraw the trust. */
  public enum Weight {
    REMARK,
    UNSURE,
    /** No budget within reach would make this method converge. */
    HOPELESS,
    /** Not one unit of work ran to its end. */
    UNFINISHED
  }

  public static Doubt unsure(String finding, String advice) {
    return new Doubt(Weight.UNSURE, finding, advice);
  }
}
