package org.backshift.estimators.predict;

import java.util.Arrays;
import java.util.List;
import org.backshift.estimators.model.Series;
import org.hipparchus.special.Erf;

/**
 * Predictions in the series' own rows and units, with outputs in the model's order. NaN marks a row
 * that has none. The arrays are shared: do not change them.
 */
public final class Prediction {
  private final Series series;
  private final double[][] values;
  private final double[][] standardErrors;
  private final double quantile;
  private final List<String> warnings;

  Prediction(
      Series series,
      double[][] values,
      double[][] standardErrors,
      double level,
      List<String> warnings) {
    this.series = series;
    this.values = values;
    this.standardErrors = standardErrors;
    this.quantile = Math.sqrt(2) * Erf.erfInv(level);
    this.warnings = List.copyOf(warnings);
  }

  /** The model's columns, with the horizon's rows and any held inputs. */
  public Series series() {
    return series;
  }

  public double[] values(int output) {
    return values[output];
  }

  /** They take the coefficients as exact, as R's do. */
  public double[] standardErrors(int output) {
    return standardErrors[output];
  }

  /** Half the width of one row's interval. */
  public double margin(int output, int row) {
    return quantile * standardErrors[output][row];
  }

  public double[] lower(int output) {
    return bound(output, -1);
  }

  public double[] upper(int output) {
    return bound(output, 1);
  }

  private double[] bound(int output, int sign) {
    double[] bound = new double[series.rows()];
    Arrays.setAll(bound, row -> values[output][row] + sign * margin(output, row));
    return bound;
  }

  public Score score(int output) {
    return score(output, 0);
  }

  /** The score of the rows from this one on, such as those that a fit never saw. */
  public Score score(int output, int fromRow) {
    return Score.of(
        series.output(output), values[output], standardErrors[output], quantile, fromRow);
  }

  /** The row after the last one in which an output is measured. */
  public int forecastStart() {
    return Inputs.measuredEnd(series, series.segmentCount() - 1);
  }

  /** What was assumed or left empty, each with its remedy. */
  public List<String> warnings() {
    return warnings;
  }
}
