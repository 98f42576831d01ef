package org.backshift.estimators;

/** One series gives no result, though others may. The message names the cause and the remedy. */
public final class FitException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public FitException(String message) {
    super(message);
  }

  public FitException(String message, Throwable cause) {
    super(message, cause);
  }
}
