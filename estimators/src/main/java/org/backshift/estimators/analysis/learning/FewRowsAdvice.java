package org.backshift.estimators.analysis.learning;

import java.util.List;
import org.backshift.estimators.model.Estimate;
import org.backshift.estimators.report.Words;
import org.backshift.estimators.table.Names;
import org.hipparchus.distribution.continuous.TDistribution;

/** Warns when intervals that take the coefficients as exact are much too narrow. */
public final class FewRowsAdvice {
  private static final double Z_95 = 1.959963984540054;

  /** From here on, an interval that claims 95% holds under 90%. */
  private static final double TOO_NARROW = 1.25;

  /** With this many rows for each parameter, the ratio is far below that. */
  private static final int AMPLE = 20;

  private FewRowsAdvice() {}

  public static List<String> of(Estimate estimate) {
    int rows = estimate.likelihood().rows();
    List<String> outputs = estimate.model().outputNames();
    int size = outputs.size();
    int coefficients = (estimate.parameterCount() - size * (size + 1) / 2) / size;
    if (rows == 0 || rows >= AMPLE * (coefficients + 1)) {
      return List.of();
    }
    double ratio = widening(rows, coefficients);
    if (ratio < TOO_NARROW) {
      return List.of();
    }
    return List.of(
        "The model of %s rests on only %s for %s, so its intervals are too narrow: %s. Use more rows%s."
            .formatted(
                Names.list(outputs),
                Words.count(rows, "row"),
                coefficients == 0 ? "its variance" : Words.count(coefficients, "coefficient"),
                Double.isFinite(ratio)
                    ? "they should be about " + Words.number(ratio, 2) + " times as wide"
                    : "no row is left to show the error",
                coefficients > 1 ? ", or a smaller model" : ""));
  }

  /** A regression's Student interval for a new row of average leverage, over the plain one. */
  private static double widening(int rows, int coefficients) {
    int freedom = rows - coefficients;
    return freedom < 1
        ? Double.POSITIVE_INFINITY
        : new TDistribution(freedom).inverseCumulativeProbability(0.975)
            / Z_95
            * Math.sqrt((rows + coefficients) / (double) freedom);
  }
}
