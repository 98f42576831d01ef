package org.backshift.estimators.analysis.data;

import java.util.Locale;
import java.util.Set;

/** The usual ways to write that a number or a time is missing. */
public final class MissingText {
  private static final Set<String> SPELLINGS =
      Set.of(
          "", "na", "n/a", "n.a.", "nan", "-nan", "nat", "<na>", "null", "none", "nil", "missing",
          "\\n", "?", ".", "..", "-", "--", "\u2013", "\u2014", "#n/a", "#na", "#nv", "#null!",
          "#div/0!", "#value!", "#num!", "#ref!", "#name?");

  private MissingText() {}

  /** Takes a cell without padding. */
  public static boolean matches(String cell) {
    return cell.isEmpty()
        || (!Character.isDigit(cell.charAt(0))
            && !Character.isDigit(cell.charAt(cell.length() - 1))
            && SPELLINGS.contains(cell.toLowerCase(Locale.ROOT)));
  }
}
