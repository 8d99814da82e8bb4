package org.lfis.app.internal.text;

/** A wrong call or bad input: the command prints the message on one line and exits with 2. */
public final class UsageException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Takes a message that names the flag or file, and the cause. */
  public UsageException(String message) {
    super(message);
  }
}
