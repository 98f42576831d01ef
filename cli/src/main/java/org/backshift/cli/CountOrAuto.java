package org.backshift.cli;

/** An argument that is a whole number, or the word auto. */
record CountOrAuto(int count, boolean automatic) {
  static final String AUTO = "auto";

  /** Throws {@link NumberFormatException} for any other text. */
  static CountOrAuto parse(String text) {
    return text.equalsIgnoreCase(AUTO)
        ? new CountOrAuto(0, true)
        : new CountOrAuto(Integer.parseInt(text), false);
  }
}
