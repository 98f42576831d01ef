package org.backshift.estimators.analysis.data;

import java.util.regex.Pattern;

/** The words and flags that historians and statistics offices write among numbers. */
public final class StatusText {
  /** Letters that get typed for 0 and 1. */
  private static final Pattern LIKE_DIGITS = Pattern.compile("[-+.,]*+[OolI][OolI.,]*+");

  /** With a digit in it, only such a word tells a status from "about 2" or "USD 5". */
  private static final Pattern FAULT =
      Pattern.compile("(?i)(?<!\\p{L})(err|fail|fault|bad|no good|no data|timeout|invalid)");

  /**
   * Small letters as Eurostat writes them, a capital, a letter in brackets, or a footnote's mark.
   * Letters that scale a number (k, m, M, bn) are none of these.
   */
  private static final Pattern FLAG =
      Pattern.compile(
          "(?<=\\d)(\\h{1,3}((?!bn)[bcdefinprsuz]{1,3}|[AEPRQSU])|\\h{0,3}(\\([beprBEPR]\\)|\\[[bcefpruxzEFPR]]|[*\u2020]{1,3}))$");

  private StatusText() {}

  /** Whether a cell that is no number, such as "I/O Timeout" or ":", stands for a missing one. */
  public static boolean isStatus(String cell) {
    if (cell.codePoints().noneMatch(Character::isDigit)) {
      return !LIKE_DIGITS.matcher(cell).matches();
    }
    return !Character.isDigit(cell.charAt(0)) && FAULT.matcher(cell).find();
  }

  /** "7.4" of "7.4 p". A cell without such a flag is returned as it is. */
  public static String withoutFlag(String cell) {
    if (cell.isEmpty() || Character.isDigit(cell.charAt(cell.length() - 1))) {
      return cell;
    }
    return FLAG.matcher(cell).replaceFirst("");
  }
}
