package org.backshift.estimators;

/** A wrong call or unreadable input. The message is for the analyst: cause, column and remedy. */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public InputException(String message) {
    super(message);
  }

  public InputException(String message, Throwable cause) {
    super(message, cause);
  }
}
