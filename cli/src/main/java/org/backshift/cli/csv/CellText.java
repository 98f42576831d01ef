package org.backshift.cli.csv;

import java.text.Normalizer;

/** What holds for a cell of any column. */
public final class CellText {
  private CellText() {}

  /** A cell of a file as it is meant: tidy, and without the guard against formulas. */
  public static String read(String cell) {
    return FormulaGuard.unguard(tidy(cell));
  }

  /** Without padding, and with accents joined to their letters, as most systems store them. */
  public static String tidy(String cell) {
    int start = 0;
    int end = cell.length();
    while (start < end && isPadding(cell.charAt(start))) {
      start++;
    }
    while (start < end && isPadding(cell.charAt(end - 1))) {
      end--;
    }
    for (int index = start; index < end; index++) {
      if (cell.charAt(index) >= '\u0300') {
        return Normalizer.normalize(cell.substring(start, end), Normalizer.Form.NFC);
      }
    }
    return cell.substring(start, end);
  }

  private static boolean isPadding(char letter) {
    return letter <= ' '
        || (letter >= '\u00a0'
            && (Character.isSpaceChar(letter) || letter == '\ufeff' || letter == '\u200b'));
  }

  static boolean isDigit(char letter) {
    return letter >= '0' && letter <= '9';
  }
}
