package org.lfis.weighting.internal.estimate;

import java.util.List;

/**
 * One reason for a warning.
 *
 * @param finding a sentence that says what is wrong
 * @param advice a sentence that says what to do, or nothing
 * @param methods others that may do better; a verdict leaves out the one that was used
 */
public record Doubt(Weight weight, String finding, String advice, List<String> methods) {
  /** What a doubt does to the status. All but a remark withdraw the trust. */
  public enum Weight {
    REMARK,
    UNSURE,
    /** Too few units ran for their spread to tell the error. */
    TOO_FEW,
    /** No budget within reach would make this method converge. */
    HOPELESS,
    /** Not one unit of work ran to its end. */
    UNFINISHED
  }

  public Doubt(Weight weight, String finding, String advice) {
    this(weight, finding, advice, List.of());
  }

  public Doubt orTry(String... others) {
    return new Doubt(weight, finding, advice, List.of(others));
  }

  public static Doubt unsure(String finding, String advice) {
    return new Doubt(Weight.UNSURE, finding, advice);
  }
}
