package org.backshift.estimators.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;

/** Numbers and lists as a reader wants them, the same in every locale. */
public final class Words {
  private static final String NOT_AVAILABLE = "n/a";

  private Words() {}

  /** Four significant digits. */
  public static String number(double value) {
    return number(value, 4);
  }

  /** The given significant digits, though never fewer than those before the decimal point. */
  public static String number(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? NOT_AVAILABLE : value > 0 ? "infinite" : "-infinite";
    }
    double size = Math.abs(value);
    if (size >= Math.pow(10, digits) && size < 1e12) {
      return count(Math.round(value));
    }
    BigDecimal rounded =
        new BigDecimal(value, new MathContext(digits, RoundingMode.HALF_EVEN)).stripTrailingZeros();
    if (size == 0 || (size >= 1e-4 && size < 1e12)) {
      return rounded.toPlainString();
    }
    int exponent = rounded.precision() - rounded.scale() - 1;
    return rounded.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
  }

  /** Such as "0.64 ± 0.27", with the digits that the margin supports. It may be NaN. */
  public static String withMargin(double value, double margin) {
    if (!(margin > 0) || !Double.isFinite(value + margin)) {
      return number(value, 3);
    }
    int decimals = 1 - (int) Math.floor(Math.log10(margin));
    return decimals >= 0 && decimals <= 5
        ? decimals(value, decimals) + " ± " + decimals(margin, decimals)
        : number(value) + " ± " + number(margin, 2);
  }

  /** A fixed number of decimals, as for a BIC. */
  public static String decimals(double value, int decimals) {
    return Math.abs(value) < 1e12
        ? String.format(
            Locale.ROOT,
            "%,." + decimals + "f",
            Math.abs(value) < 0.5 * Math.pow(10, -decimals) ? 0 : value)
        : number(value);
  }

  /** A share from 0 to 1 in percent, with one decimal. */
  public static String percent(double share) {
    return Double.isFinite(share) ? decimals(100 * share, 1) + "%" : NOT_AVAILABLE;
  }

  /** Three decimals, or "below 0.001". */
  public static String pValue(double value) {
    return value < 0.001 ? "below 0.001" : decimals(value, 3);
  }

  /** With thousands separated. */
  public static String count(long value) {
    return String.format(Locale.ROOT, "%,d", value);
  }

  /** "1 row" or "1,200 rows". */
  public static String count(long value, String noun) {
    return count(value) + " " + noun + (value == 1 ? "" : "s");
  }

  /** "every row" or "every 2.4 rows". */
  public static String everyRows(double rows) {
    String rounded = number(rows, 2);
    return rounded.equals("1") ? "every row" : "every " + rounded + " rows";
  }

  /** "a", "a and b" or "a, b and c". Past eight items the rest are counted. */
  public static String list(List<String> items) {
    if (items.size() < 2) {
      return String.join("", items);
    }
    boolean shortened = items.size() > 8;
    int named = shortened ? 6 : items.size() - 1;
    return String.join(", ", items.subList(0, named))
        + " and "
        + (shortened ? count(items.size() - named) + " more" : items.get(named));
  }
}
