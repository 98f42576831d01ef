package org.backshift.estimators.predict;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.GeneralModel;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.numerics.arma.ChandrasekharFilter;
import org.backshift.estimators.numerics.polynomial.LagPolynomial;
import org.backshift.estimators.predict.PredictOptions.Kind;

/**
 * The fast path for one-step predictions and the forecast of a general model's noise, where its
 * values have no gap. A row costs the longest lag, where the engine's costs its square.
 */
final class UnbrokenPredictor {
  /** The forecast's variances cost the square of its length. */
  private static final int LONGEST_FORECAST = 3000;

  private static final double LARGEST = 1e100;

  private UnbrokenPredictor() {}

  /** Gives nothing where the engine must do it. The model's effects are not read. */
  static Optional<Prediction> predict(
      GeneralModel model, Series noise, PredictOptions options, Progress progress) {
    double[] given = noise.output(0);
    int lost = model.differencing().lostRows();
    int end = noise.measuredEnd(noise.segmentCount() - 1);
    if (options.kind() != Kind.ONE_STEP
        || noise.segmentCount() > 1
        || !(model.variance() > 0)
        || end <= lost
        || given.length - end > LONGEST_FORECAST
        || !Arrays.stream(given, 0, end).allMatch(value -> Math.abs(value) < LARGEST)) {
      return Optional.empty();
    }
    LagPolynomial differences = model.differencing().lagPolynomial();
    double[] changes = Arrays.copyOfRange(differences.multiply(given), lost, end);
    Arrays.setAll(changes, row -> changes[row] - model.constant());
    return ChandrasekharFilter.of(model.arPolynomial(), model.maPolynomial())
        .flatMap(filter -> filter.predict(changes, given.length - end, differences, progress))
        .map(moments -> inLevels(model, noise, moments, options))
        .filter(found -> Math.abs(found.values(0)[given.length - 1]) < LARGEST)
        .filter(found -> found.standardErrors(0)[given.length - 1] < LARGEST);
  }

  private static Prediction inLevels(
      GeneralModel model, Series noise, double[][] moments, PredictOptions options) {
    LagPolynomial differences = model.differencing().lagPolynomial();
    int[] lags = differences.lags();
    int lost = differences.degree();
    double[] given = noise.output(0);
    double[] values = new double[given.length];
    double[] errors = new double[given.length];
    Arrays.fill(values, 0, lost, Double.NaN);
    Arrays.fill(errors, 0, lost, Double.NaN);
    for (int row = lost; row < values.length; row++) {
      values[row] = model.constant() + moments[0][row - lost];
      for (int lag : lags) {
        double past = Double.isNaN(given[row - lag]) ? values[row - lag] : given[row - lag];
        values[row] -= differences.coefficient(lag) * past;
      }
      errors[row] = Math.sqrt(model.variance() * moments[1][row - lost]);
    }
    return new Prediction(
        noise, new double[][] {values}, new double[][] {errors}, options.level(), List.of());
  }
}
