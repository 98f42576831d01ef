package org.backshift.cli.csv;

import java.util.regex.Pattern;

/**
 * Puts an apostrophe before text that a spreadsheet would run, and takes it off again. A
 * spreadsheet that expects semicolons or tabs starts a new cell after each, quoted or not.
 */
final class FormulaGuard {
  private static final String STARTS = "=+-@\uff1d\uff0b\uff0d\uff20";
  private static final String CELL_START = "(^|[;\t\r\n])";
  private static final String FORMULA = "(?=['\"]*+[" + STARTS.replace("-", "\\-") + "])";
  private static final Pattern UNGUARDED = Pattern.compile(CELL_START + FORMULA);
  private static final Pattern GUARDED = Pattern.compile(CELL_START + "'" + FORMULA);

  private FormulaGuard() {}

  static String guard(String text) {
    return mayNeedGuard(text) && !DecimalMark.POINT.isPlain(text)
        ? UNGUARDED.matcher(text).replaceAll("$1'")
        : text;
  }

  static String unguard(String text) {
    return text.indexOf('\'') < 0 ? text : GUARDED.matcher(text).replaceAll("$1");
  }

  /** Spares nearly every cell the regular expression. */
  private static boolean mayNeedGuard(String text) {
    for (int index = 0; index < text.length(); index++) {
      char letter = text.charAt(index);
      if (letter == ';' || letter < ' ' || (index == 0 && !Character.isLetterOrDigit(letter))) {
        return true;
      }
    }
    return false;
  }
}
