package org.backshift.estimators.table;

import java.util.regex.Pattern;

/** Reads a number that arrives as text. */
public final class NumberText {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d++(\\.\\d*+)?|\\.\\d++)([eE][+-]?\\d++)?");

  private NumberText() {}

  /** NaN unless it is a number with a decimal point, or none. */
  public static double parse(String text) {
    String bare = text.strip();
    return NUMBER.matcher(bare).matches() ? Double.parseDouble(bare) : Double.NaN;
  }

  /** Also takes what a spreadsheet makes: a decimal comma, a long minus, a guarding apostrophe. */
  public static double parseLeniently(String text) {
    String bare = text.strip().replace(',', '.').replace('\u2212', '-');
    return parse(bare.startsWith("'") ? bare.substring(1) : bare);
  }
}
