package org.backshift.estimators.residuals;

import java.util.Arrays;
import java.util.Optional;
import org.backshift.estimators.FitException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Innovations;
import org.backshift.estimators.model.NoiseEstimate;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.numerics.Matrices;
import org.backshift.estimators.residuals.ResidualOptions.Method;

/**
 * A model's residuals, after T. Knudsen, "Optimal Calculation of Residuals for ARMAX Models with
 * Application to Model Verification", European Journal of Control, 1997.
 *
 * <p>They lie in the series' own rows, with NaN where there is none. All are in their output's
 * unit: innovations are scaled to the noise's variance, as R's are. The arrays are shared: do not
 * change them.
 */
public final class Residuals {
  /** Backforecasting counts as valid once the slowest MA mode has shrunk to this over the rows. */
  private static final double DIED_OUT = 1e-4;

  /** Smoothing correlates residuals by about nc / rows, which a test notices in short records. */
  private static final int FEWEST_ROWS_PER_MA_LAG = 30;

  private record Choice(Method method, String reason) {}

  final MovingAverageSequence sequence;
  private final Choice choice;
  private final double[][] values;

  private Residuals(ArmaxModel model, Series selected, Method method, Progress progress) {
    sequence = new MovingAverageSequence(model, selected, progress);
    choice = method == Method.AUTOMATIC ? choose() : new Choice(method, "as set");
    values =
        switch (choice.method()) {
          case DIRECT -> sequence.direct();
          case BACKFORECAST -> backforecast();
          case EXACT -> sequence.exact();
          case INNOVATIONS, AUTOMATIC -> innovations(model, selected, progress);
        };
    if (choice.method() != Method.INNOVATIONS && overflows(values)) {
      throw new FitException(
          "The residuals of "
              + String.join(", ", model.outputNames())
              + " overflow. "
              + (choice.method() == Method.DIRECT && !model.isInvertible()
                  ? "The direct start explodes with an MA root outside the unit circle: choose the exact method."
                  : "Check the size of the model's coefficients and of the data."));
    }
  }

  /** Picks the model's columns from the series by name, and applies its differencing. */
  public static Residuals of(ArmaxModel model, Series series, Method method, Progress progress) {
    Series selected = series.select(model.outputNames(), model.inputNames());
    return new Residuals(withCovariance(model, selected, progress), selected, method, progress);
  }

  private static ArmaxModel withCovariance(ArmaxModel model, Series series, Progress progress) {
    if (!model.hasCovariance()) {
      return NoiseEstimate.of(model, series, progress)
          .orElseGet(() -> NoiseEstimate.withRoughCovariance(model, series));
    }
    NoiseEstimate.requirePositive(model);
    return model;
  }

  private Choice choose() {
    ArmaxModel model = sequence.model;
    int rows = sequence.rows.count;
    int order = model.orders().nc();
    if (sequence.rows.stretches.size() != 1) {
      return new Choice(Method.INNOVATIONS, "since they stay exact across gaps and segments");
    }
    if (rows < FEWEST_ROWS_PER_MA_LAG * order) {
      return new Choice(Method.INNOVATIONS, "since they stay exact in a short record");
    }
    double root = model.largestMaRoot();
    boolean diesOut = Math.pow(root, rows) < DIED_OUT;
    if (model.outputCount() == 1 && diesOut) {
      return new Choice(Method.BACKFORECAST, "since the noise's memory is shorter than the record");
    }
    long entries = (long) rows * model.outputCount() * model.outputCount() * (order + 1);
    if (root > 0.999 && entries > BandedFactor.MOST_ENTRIES) {
      return new Choice(Method.INNOVATIONS, "since exact residuals would need too much memory");
    }
    return new Choice(
        Method.EXACT,
        diesOut
            ? "since backforecasting holds for one output only"
            : "since an MA root lies near, on or outside the unit circle");
  }

  private double[][] backforecast() {
    ArmaxModel model = sequence.model;
    if (model.outputCount() > 1 || !model.isInvertible()) {
      throw new FitException(
          "Backforecasting needs one output and MA roots inside the unit circle, which the model of "
              + String.join(", ", model.outputNames())
              + " does not have. Choose the exact or the automatic method.");
    }
    return sequence.backforecast();
  }

  /** Section 5.2, equation (33). */
  private static double[][] innovations(ArmaxModel model, Series series, Progress progress) {
    Innovations innovations = Innovations.of(model, series, progress);
    double[][] values = new double[model.outputCount()][series.rows()];
    for (int output = 0; output < values.length; output++) {
      double[] errors = innovations.errors(output);
      double[] variances = innovations.variances(output);
      double noise = model.covariance(output, output);
      Arrays.setAll(values[output], row -> errors[row] * Math.sqrt(noise / variances[row]));
    }
    return values;
  }

  /** Whether the sum of squares, over the rows that must have a residual, is out of range. */
  boolean overflows(double[][] columns) {
    double squares = 0;
    for (Rows.Stretch stretch : sequence.rows.stretches) {
      for (double[] column : columns) {
        squares += Matrices.dot(column, stretch.from(), column, stretch.from(), stretch.length());
      }
    }
    return !Double.isFinite(squares);
  }

  /** Why a method that the user chose may not be valid here. */
  Optional<String> doubt() {
    boolean smoothed = method() == Method.BACKFORECAST || method() == Method.EXACT;
    int order = sequence.model.orders().nc();
    int typical = sequence.rows.count / Math.max(1, sequence.rows.stretches.size());
    boolean lingers =
        method() == Method.BACKFORECAST
            && !(Math.pow(sequence.model.largestMaRoot(), typical) < DIED_OUT);
    return smoothed && (lingers || typical < FEWEST_ROWS_PER_MA_LAG * order)
        ? Optional.of(
            "The unbroken stretches of %s are short for this method, which can bias the tests. Use the automatic method for a verdict."
                .formatted(String.join(", ", sequence.model.outputNames())))
        : Optional.empty();
  }

  /** The method that was used; never automatic. */
  public Method method() {
    return choice.method();
  }

  /** Why it was used, as a clause that can follow its name. */
  public String reason() {
    return choice.reason();
  }

  /** Outputs are in the model's order. */
  public double[] values(int output) {
    return values[output];
  }

  /** The residuals over the standard deviation of the model's noise. */
  public double[] standardised(int output) {
    double scale = 1 / Math.sqrt(sequence.model.covariance(output, output));
    double[] standardised = new double[values[output].length];
    Matrices.addTo(standardised, scale, values[output]);
    return standardised;
  }

  double[][] columns() {
    return values;
  }
}
