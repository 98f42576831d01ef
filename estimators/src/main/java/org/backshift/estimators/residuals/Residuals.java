package org.backshift.estimators.residuals;

import java.util.Arrays;
import java.util.Optional;
import org.backshift.estimators.FitException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.DynamicModel;
import org.backshift.estimators.model.ModelAverage;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.model.Transform;
import org.backshift.estimators.numerics.Matrices;
import org.backshift.estimators.residuals.ResidualOptions.Method;

/**
 * A model's residuals, after T. Knudsen, "Optimal Calculation of Residuals for ARMAX Models with
 * Application to Model Verification", European Journal of Control, 1997.
 *
 * <p>They lie in the series' own rows, with NaN where there is none. All are in their output's
 * unit, or that of its logarithm if the model takes it: innovations are scaled to the noise's
 * variance, as R's are. The arrays are shared: do not change them.
 */
public final class Residuals {
  /** Backforecasting counts as valid once the slowest MA mode has shrunk to this over the rows. */
  private static final double DIED_OUT = 1e-4;

  /** Smoothing correlates residuals by about nc / rows, which a test notices in short records. */
  private static final int FEWEST_ROWS_PER_MA_LAG = 30;

  private record Choice(Method method, String reason) {}

  final TestedModel model;
  final MovingAverageSequence sequence;
  private final boolean averaged;
  private final Choice choice;
  private final double[][] values;

  private Residuals(DynamicModel given, Series series, Method method, Progress progress) {
    model = TestedModel.of(given, series, progress);
    sequence = new MovingAverageSequence(model.equation(), model.equationSeries(), progress);
    averaged = given instanceof ModelAverage;
    choice = method == Method.AUTOMATIC ? choose() : new Choice(method, "as set");
    if (given instanceof ModelAverage average) {
      values = new double[][] {AverageResiduals.of(average, series, choice.method(), progress)};
      return;
    }
    values =
        switch (choice.method()) {
          case DIRECT -> sequence.direct();
          case DISCARD -> discard();
          case BACKFORECAST -> backforecast();
          case EXACT -> sequence.exact();
          case INNOVATIONS, AUTOMATIC -> model.innovations();
        };
    if (choice.method() != Method.INNOVATIONS
        && choice.method() != Method.DISCARD
        && overflows(values)) {
      throw new FitException(
          "The residuals of "
              + String.join(", ", model.outputNames())
              + " overflow. "
              + (choice.method() == Method.DIRECT && model.largestMaRoot() >= 1
                  ? "The direct start explodes with an MA root outside the unit circle: choose the exact method (--method exact)."
                  : "Check the size of the model's coefficients and of the data."));
    }
  }

  /** Picks the model's columns from the series by name, and applies its differencing. */
  public static Residuals of(ArmaxModel model, Series series, Method method, Progress progress) {
    return new Residuals(model, series, method, progress);
  }

  /**
   * The same for a model of any kind. The residuals of an average are the errors of its averaged
   * predictions.
   *
   * @throws FitException if the method does not suit the model, or the series does not
   */
  public static Residuals of(DynamicModel model, Series series, Method method, Progress progress) {
    return new Residuals(model, series, method, progress);
  }

  private Choice choose() {
    int rows = sequence.rows.count;
    int order = sequence.model.orders().nc();
    int outputs = sequence.model.outputCount();
    if (averaged) {
      return new Choice(
          Method.INNOVATIONS, "since they are errors of predictions, as an average needs");
    }
    if (!model.seasonalFactors().isEmpty()) {
      return new Choice(Method.INNOVATIONS, "since they stay exact with seasonal terms");
    }
    if (sequence.rows.stretches.size() != 1) {
      return new Choice(Method.INNOVATIONS, "since they stay exact across gaps and segments");
    }
    if (rows < FEWEST_ROWS_PER_MA_LAG * order) {
      return new Choice(Method.INNOVATIONS, "since they stay exact in a short record");
    }
    double root = model.largestMaRoot();
    boolean diesOut = Math.pow(root, rows) < DIED_OUT;
    if (outputs == 1 && diesOut) {
      return new Choice(Method.BACKFORECAST, "since the noise's memory is shorter than the record");
    }
    long entries = (long) rows * outputs * outputs * (order + 1);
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
    if (sequence.model.outputCount() > 1 || model.largestMaRoot() >= 1) {
      throw new FitException(
          "Backforecasting needs one output and MA roots inside the unit circle, which the model of "
              + String.join(", ", model.outputNames())
              + " does not have. Choose the exact or the automatic method (--method automatic).");
    }
    return sequence.backforecast(model.largestMaRoot());
  }

  private double[][] discard() {
    double[][] kept = sequence.directWithoutTransient();
    if (sequence.rows.count > 0 && Arrays.stream(kept[0]).noneMatch(Double::isFinite)) {
      throw new FitException(
          "The direct start's transient outlasts the rows of %s, so discarding it leaves none. Choose the automatic method (--method automatic)."
              .formatted(String.join(", ", model.outputNames())));
    }
    return kept;
  }

  /** Whether the direct start gives other residuals for the same model, to compare with. */
  boolean differsFromDirectStart() {
    return sequence.model.orders().nc() > 0 && method() != Method.DIRECT && !averaged;
  }

  /** Whether the sum of squares, over the rows that must have a residual, is out of range. */
  boolean overflows(double[][] columns) {
    double squares = 0;
    for (RowStretches.Stretch stretch : sequence.rows.stretches) {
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
        method() == Method.BACKFORECAST && !(Math.pow(model.largestMaRoot(), typical) < DIED_OUT);
    return smoothed && (lingers || typical < FEWEST_ROWS_PER_MA_LAG * order)
        ? Optional.of(
            "The unbroken stretches of %s are short for this method, which can bias the tests. Use the automatic method for a verdict (--method automatic)."
                .formatted(String.join(", ", sequence.model.outputNames())))
        : Optional.empty();
  }

  /** The method that was used; never automatic. */
  public Method method() {
    return choice.method();
  }

  /** The scale that the residuals are on. */
  public Transform transform() {
    return model.transform();
  }

  /** Why it was used, as a clause that can follow its name. */
  public String reason() {
    return choice.reason();
  }

  /** Outputs are in the model's order. */
  public double[] values(int output) {
    return values[output];
  }

  /** The standard deviation of the model's noise, in the residuals' unit. */
  public double noiseSpread(int output) {
    return Math.sqrt(sequence.model.covariance(output, output));
  }

  /** The residuals over the standard deviation of the model's noise. */
  public double[] standardised(int output) {
    double scale = 1 / noiseSpread(output);
    double[] standardised = new double[values[output].length];
    Matrices.addTo(standardised, scale, values[output]);
    return standardised;
  }

  double[][] columns() {
    return values;
  }
}
