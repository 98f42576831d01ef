package org.backshift.estimators.predict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.backshift.estimators.model.Runs;
import org.backshift.estimators.model.Series;
import org.hipparchus.special.Erf;

/**
 * Predictions in the series' own rows and units, with outputs in the model's order. NaN marks a row
 * that has none. The arrays are shared: do not change them.
 */
public final class Prediction {
  /** How far one side of a row's interval lies from its prediction. */
  @FunctionalInterface
  interface Margins {
    double of(int output, int row, boolean above);
  }

  /** The logarithm of 1e150, beyond which a value's square would overflow. */
  private static final double LARGEST_LOGARITHM = 345;

  private final Series series;
  private final double[][] values;
  private final double[][] standardErrors;
  private final Margins margins;
  private final List<String> warnings;

  /** With the symmetric intervals of a normal distribution. */
  Prediction(
      Series series,
      double[][] values,
      double[][] standardErrors,
      double level,
      List<String> warnings) {
    this(series, values, standardErrors, normal(standardErrors, quantile(level)), warnings);
  }

  Prediction(
      Series series,
      double[][] values,
      double[][] standardErrors,
      Margins margins,
      List<String> warnings) {
    this.series = series;
    this.values = values;
    this.standardErrors = standardErrors;
    this.margins = margins;
    this.warnings = List.copyOf(warnings);
  }

  /** How many standard errors on each side hold this share of a normal distribution. */
  static double quantile(double level) {
    return Math.sqrt(2) * Erf.erfInv(level);
  }

  private static Margins normal(double[][] standardErrors, double quantile) {
    return (output, row, above) -> quantile * standardErrors[output][row];
  }

  /** This prediction of logarithms, in the units of the given series. */
  Prediction exponentiated(Series measured) {
    double[][] medians = new double[values.length][series.rows()];
    double[][] errors = new double[values.length][series.rows()];
    boolean overflowed = false;
    for (int output = 0; output < values.length; output++) {
      for (int row = 0; row < series.rows(); row++) {
        double value = values[output][row];
        boolean huge =
            value > LARGEST_LOGARITHM || value + margins.of(output, row, true) > LARGEST_LOGARITHM;
        overflowed |= huge;
        medians[output][row] = huge ? Double.NaN : Math.exp(value);
        errors[output][row] = medians[output][row] * standardErrors[output][row];
      }
    }
    List<String> all = new ArrayList<>(warnings);
    if (overflowed) {
      all.add(overflowWarning(series));
    }
    Margins lognormal =
        (output, row, above) -> {
          double margin = margins.of(output, row, above);
          return medians[output][row] * Math.abs(Math.expm1(above ? margin : -margin));
        };
    return new Prediction(measured, medians, errors, lognormal, all);
  }

  static String overflowWarning(Series series) {
    return "Predictions of %s grow beyond 1e150, and are left empty from there."
        .formatted(String.join(", ", series.outputNames()));
  }

  /** With these warnings before its own. */
  Prediction afterWarnings(List<String> earlier) {
    List<String> all = Stream.concat(earlier.stream(), warnings.stream()).distinct().toList();
    return new Prediction(series, values, standardErrors, margins, all);
  }

  /** This prediction without some rows at the start of a segment, which only led in to the rest. */
  public Prediction without(Runs.Run leadIn) {
    int length = leadIn.length();
    UnaryOperator<double[][]> shorten =
        columns -> Arrays.stream(columns).map(leadIn::removeFrom).toArray(double[][]::new);
    int[] starts =
        Arrays.stream(series.segmentStarts())
            .map(start -> start > leadIn.from() ? start - length : start)
            .toArray();
    return length == 0
        ? this
        : new Prediction(
            series.withSignals(shorten.apply(series.signals()), starts),
            shorten.apply(values),
            shorten.apply(standardErrors),
            (output, row, above) ->
                margins.of(output, row < leadIn.from() ? row : row + length, above),
            warnings);
  }

  /** The model's columns, with the horizon's rows and any held inputs. */
  public Series series() {
    return series;
  }

  public double[] values(int output) {
    return values[output];
  }

  /**
   * They take the coefficients as exact, as R's do. With the logarithm they are those of its scale
   * times the prediction, and the interval is not symmetric.
   */
  public double[] standardErrors(int output) {
    return standardErrors[output];
  }

  /** Half the width of one row's interval. */
  public double margin(int output, int row) {
    return (margin(output, row, false) + margin(output, row, true)) / 2;
  }

  /** How far the upper or the lower bound of one row lies from its prediction. */
  public double margin(int output, int row, boolean above) {
    return margins.of(output, row, above);
  }

  public double[] lower(int output) {
    return bound(output, -1);
  }

  public double[] upper(int output) {
    return bound(output, 1);
  }

  private double[] bound(int output, int sign) {
    double[] bound = new double[series.rows()];
    Arrays.setAll(bound, row -> values[output][row] + sign * margin(output, row, sign > 0));
    return bound;
  }

  public Score score(int output) {
    return score(output, 0);
  }

  /** The score of the rows from this one on, such as those that a fit never saw. */
  public Score score(int output, int fromRow) {
    return Score.of(this, output, fromRow);
  }

  /** The row after the last one in which an output is measured. */
  public int forecastStart() {
    return series.measuredEnd(series.segmentCount() - 1);
  }

  /** What was assumed or left empty, each with its remedy. */
  public List<String> warnings() {
    return warnings;
  }
}
