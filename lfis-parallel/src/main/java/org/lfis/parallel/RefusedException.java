package org.lfis.parallel;

/**
 * A run cannot be done as asked: it is too large, its method does not fit, or its checkpoint
 * belongs to another. The message is one sentence for the user, and says what would work.
 */
public final class RefusedException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Takes the sentence for the user. */
  public RefusedException(String message) {
    super(message);
  }
}
