package org.backshift.cli.csv;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** The two ways to write a number: 1,234.5 and 1.234,5. */
public enum DecimalMark {
  POINT('.', ','),
  COMMA(',', '.');

  private static final Map<String, Double> WORDS =
      Map.of(
          "true", 1.0,
          "false", 0.0,
          "inf", Double.POSITIVE_INFINITY,
          "infinity", Double.POSITIVE_INFINITY,
          "\u221e", Double.POSITIVE_INFINITY);
  private static final int FULL_WIDTH_OFFSET = '\uff10' - '0';

  private final char mark;

  @SuppressWarnings("ImmutableEnumChecker") // A Pattern is immutable.
  private final Pattern thousands;

  @SuppressWarnings("ImmutableEnumChecker")
  private final Pattern grouped;

  DecimalMark(char mark, char otherMark) {
    this.mark = mark;
    thousands = Pattern.compile("[" + otherMark + " '\u2019]");
    grouped = Pattern.compile("[1-9]\\d{0,2}(" + thousands + "\\d{3}){1,9}([" + mark + "]\\d+)?");
  }

  /** The number in any spelling that has this mark, or NaN. */
  double parse(String cell) {
    return isPlain(cell) ? parsePlain(cell) : parseDressed(toAscii(cell));
  }

  /** Whether either mark makes a number of it. */
  static boolean isNumber(String cell) {
    return !Double.isNaN(POINT.parse(cell)) || !Double.isNaN(COMMA.parse(cell));
  }

  /** Whether it is only a sign, digits, this mark and an exponent. */
  boolean isPlain(String cell) {
    int start = afterSign(cell, 0);
    int end = afterDigits(cell, start);
    int digits = end - start;
    if (end < cell.length() && cell.charAt(end) == mark) {
      end = afterDigits(cell, end + 1);
      digits = end - start - 1;
    }
    if (digits == 0 || end == cell.length()) {
      return digits > 0;
    }
    int exponent = afterSign(cell, end + 1);
    return (cell.charAt(end) == 'e' || cell.charAt(end) == 'E')
        && exponent < cell.length()
        && afterDigits(cell, exponent) == cell.length();
  }

  private double parsePlain(String cell) {
    return JavaDoubleParser.parseDouble(cell.replace(',', '.'));
  }

  private double parseDressed(String cell) {
    int last = cell.length() - 1;
    if (cell.startsWith("(") && cell.endsWith(")")) {
      return -parseUnsigned(cell.substring(1, last));
    } else if (cell.endsWith("-")) {
      return -parseUnsigned(cell.substring(0, last));
    } else if (cell.startsWith("-")) {
      return -parseUnsigned(cell.substring(1));
    }
    return parseUnsigned(cell.substring(afterSign(cell, 0)));
  }

  private double parseUnsigned(String cell) {
    if (afterSign(cell, 0) == 0 && isPlain(cell)) {
      return parsePlain(cell);
    }
    return grouped.matcher(cell).matches()
        ? parsePlain(thousands.matcher(cell).replaceAll(""))
        : WORDS.getOrDefault(cell.toLowerCase(Locale.ROOT), Double.NaN);
  }

  /** Not Unicode's own folding, which would read 10² as 102. */
  private static String toAscii(String cell) {
    char[] letters = cell.toCharArray();
    for (int index = 0; index < letters.length; index++) {
      char letter = letters[index];
      if (letter >= '\uff01' && letter <= '\uff5e') {
        letters[index] = (char) (letter - FULL_WIDTH_OFFSET);
      } else if (letter == '\u2212' || letter == '\u2013') {
        letters[index] = '-';
      } else if (Character.isSpaceChar(letter)) {
        letters[index] = ' ';
      }
    }
    return new String(letters);
  }

  private static int afterSign(String cell, int index) {
    return index < cell.length() && (cell.charAt(index) == '-' || cell.charAt(index) == '+')
        ? index + 1
        : index;
  }

  private static int afterDigits(String cell, int start) {
    int index = start;
    while (index < cell.length() && CellText.isDigit(cell.charAt(index))) {
      index++;
    }
    return index;
  }
}
