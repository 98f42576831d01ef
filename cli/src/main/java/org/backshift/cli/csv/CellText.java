package org.backshift.cli.csv;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Set;

/** What holds for a cell of any column. */
public final class CellText {
  private static final Set<String> MISSING =
      Set.of(
          "", "na", "n/a", "n.a.", "nan", "-nan", "nat", "<na>", "null", "none", "nil", "missing",
          "\\n", "?", ".", "..", "-", "--", "\u2013", "\u2014", "#n/a", "#na", "#nv", "#null!",
          "#div/0!", "#value!", "#num!", "#ref!", "#name?");

  private CellText() {}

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

  /** Whether it is one of the ways to say that a number or a time is missing. */
  static boolean isMissing(String cell) {
    return cell.isEmpty()
        || (!isDigit(cell.charAt(0))
            && !isDigit(cell.charAt(cell.length() - 1))
            && MISSING.contains(cell.toLowerCase(Locale.ROOT)));
  }

  static boolean isDigit(char letter) {
    return letter >= '0' && letter <= '9';
  }
}
