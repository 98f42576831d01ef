package org.backshift.estimators.engine;

import java.util.Arrays;
import java.util.Optional;
import org.backshift.estimators.model.Effect;
import org.backshift.estimators.model.GeneralModel;
import org.backshift.estimators.model.Regressor;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.numerics.Matrices;
import org.backshift.estimators.numerics.polynomial.LagPolynomial;

/**
 * What effects add to an output, row by row. Each segment starts at rest, and an input keeps its
 * last value through a gap: {@link UnknownPast} says where that cannot be trusted.
 */
public final class EffectResponse {
  private EffectResponse() {}

  /** The sum of the model's effects. The series must hold their inputs. */
  public static double[] total(GeneralModel model, Series series) {
    double[] total = new double[series.rows()];
    for (Effect effect : model.effects()) {
      double[] values = regressorValues(effect.regressor(), series, model.firstStep());
      Matrices.addTo(total, 1, of(effect, values, series));
    }
    return total;
  }

  /** A regressor in each row, without gaps, where the first row is the given step. */
  public static double[] regressorValues(Regressor regressor, Series series, int firstStep) {
    Optional<double[]> column = column(regressor, series);
    double[] values = new double[series.rows()];
    if (column.isEmpty()) {
      Arrays.setAll(values, row -> regressor.value(firstStep + row, 0));
      return values;
    }
    double[] input = column.get();
    for (int segment = 0; segment < series.segmentCount(); segment++) {
      int from = series.segmentStart(segment);
      int to = series.segmentEnd(segment);
      double held = firstPresent(input, from, to);
      for (int row = from; row < to; row++) {
        held = Double.isNaN(input[row]) ? held : input[row];
        values[row] = regressor.value(firstStep + row, held);
      }
    }
    return values;
  }

  static Optional<double[]> column(Regressor regressor, Series series) {
    return regressor.column().map(name -> series.input(series.inputNames().indexOf(name)));
  }

  /** The first value in a stretch that is not a gap, or 0 if there is none. */
  static double firstPresent(double[] column, int from, int to) {
    for (int row = from; row < to; row++) {
      if (!Double.isNaN(column[row])) {
        return column[row];
      }
    }
    return 0;
  }

  /** One effect, given its {@link #regressorValues}. */
  public static double[] of(Effect effect, double[] regressor, Series series) {
    if (series.segmentCount() == 1) {
      return ofSegment(effect, regressor, 0, series.rows());
    }
    double[] response = new double[series.rows()];
    for (int segment = 0; segment < series.segmentCount(); segment++) {
      int from = series.segmentStart(segment);
      int rows = series.segmentEnd(segment) - from;
      System.arraycopy(ofSegment(effect, regressor, from, rows), 0, response, from, rows);
    }
    return response;
  }

  private static double[] ofSegment(Effect effect, double[] regressor, int from, int rows) {
    double[] response = new double[rows];
    double first = rows == 0 ? 0 : regressor[from];
    double[] numerator = effect.numerator();
    for (int term = 0; term < numerator.length; term++) {
      int lag = effect.delay() + term;
      double weight = numerator[term];
      for (int row = weight == 0 ? rows : lag; row < rows; row++) {
        response[row] += weight * (regressor[from + row - lag] - first);
      }
    }
    LagPolynomial.ofAr(effect.denominator(), 1).divide(response);
    // A denominator with a root at 1 has no steady value, and then starts from zero.
    double steady = Double.isFinite(effect.gain()) ? effect.gain() * first : 0;
    for (int row = 0; row < rows; row++) {
      response[row] += steady;
    }
    if (effect.isIntegrating()) {
      accumulate(response);
    }
    return response;
  }

  static void accumulate(double[] values) {
    for (int row = 1; row < values.length; row++) {
      values[row] += values[row - 1];
    }
  }
}
