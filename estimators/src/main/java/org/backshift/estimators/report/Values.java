package org.backshift.estimators.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.jspecify.annotations.Nullable;

/** A chart's numbers, with no more digits than a reader can use. NaN is a gap. */
final class Values {
  static final Values NONE = new Values(new double[0]);

  private static final MathContext DIGITS = new MathContext(5, RoundingMode.HALF_EVEN);

  private final double[] values;

  private Values(double[] values) {
    this.values = values;
  }

  /** Adding zero turns a negative zero into a plain one. */
  static Values exact(double... values) {
    return new Values(
        Arrays.stream(values)
            .map(value -> Double.isFinite(value) ? value + 0.0 : Double.NaN)
            .toArray());
  }

  /** Five digits of each value. */
  static Values significant(double... values) {
    return exact(Arrays.stream(values).map(value -> round(value, DIGITS)).toArray());
  }

  /** At least five digits, and more where a large offset would hide the variation. */
  static Values resolved(double... values) {
    DoubleSummaryStatistics finite =
        Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
    double offset = Math.abs(finite.getMax()) / (finite.getMax() - finite.getMin());
    if (!Double.isFinite(offset) || offset > 1e10) {
      return exact(values);
    }
    int extra = offset > 1 ? (int) Math.round(Math.log10(offset)) : 0;
    MathContext digits = new MathContext(DIGITS.getPrecision() + extra, RoundingMode.HALF_EVEN);
    return exact(Arrays.stream(values).map(value -> round(value, digits)).toArray());
  }

  private static double round(double value, MathContext digits) {
    if (!Double.isFinite(value) || value == 0) {
      return value;
    }
    int decimals = digits.getPrecision() - 1 - (int) Math.floor(Math.log10(Math.abs(value)));
    if (decimals < 0 || decimals > 22) {
      return new BigDecimal(value, digits).doubleValue();
    }
    // Powers of ten up to 1e22 are exact, so the quotient prints in few digits.
    double scale = Math.pow(10, decimals);
    return Math.rint(value * scale) / scale;
  }

  int size() {
    return values.length;
  }

  double get(int index) {
    return values[index];
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Values that && Arrays.equals(values, that.values);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(values);
  }
}
