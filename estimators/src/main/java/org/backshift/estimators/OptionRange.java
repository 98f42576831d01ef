package org.backshift.estimators;

import java.util.OptionalInt;

/**
 * Refuses a whole-number setting outside its range, with an {@link InputException} that names both.
 */
public final class OptionRange {
  private OptionRange() {}

  public static void check(String subject, int value, int lowest, int highest) {
    if (value < lowest || value > highest) {
      throw new InputException(
          "%s is %s. Set it from %s to %s, or leave it out."
              .formatted(subject, value, lowest, highest));
    }
  }

  /** A setting that is left out passes. */
  public static void check(String subject, OptionalInt setting, int lowest, int highest) {
    setting.ifPresent(value -> check(subject, value, lowest, highest));
  }
}
