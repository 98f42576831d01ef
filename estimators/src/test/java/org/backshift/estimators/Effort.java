package org.backshift.estimators;

/** How many cases a property test draws. With -Dbackshift.thorough, as in CI, it draws more. */
public final class Effort {
  private Effort() {}

  public static int of(int quick, int thorough) {
    return Boolean.getBoolean("backshift.thorough") ? thorough : quick;
  }
}
