package org.backshift.estimators.process;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.backshift.estimators.Progress;
import org.backshift.estimators.engine.EffectResponse;
import org.backshift.estimators.engine.GeneralLikelihood;
import org.backshift.estimators.engine.NoiseRegression;
import org.backshift.estimators.engine.OrthogonalColumns;
import org.backshift.estimators.model.Effect;
import org.backshift.estimators.model.GeneralModel;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.numerics.Matrices;

/**
 * Hausman's test of a process model's gains. Under slow noise the likelihood reads a gain from the
 * first rows of each response, which is right only if the form is. Plain least squares on the free
 * run reads it from the slow moves, less precisely, and the two must then agree.
 */
final class SlowMoves {
  /** In standard errors of the plain estimate. */
  private static final double CLEAR = 3;

  /** A smaller share of a gain is no matter for a warning. */
  private static final double MATTERS = 0.2;

  private final GeneralModel model;
  private final Series series;
  private final double[] errors;
  private final List<double[]> responses = new ArrayList<>();

  /** Takes a model of a plant that is not under feedback, which would bias the plain estimate. */
  SlowMoves(GeneralModel model, Series series, Progress progress) {
    this.model = model;
    this.series = series;
    errors = GeneralLikelihood.noise(model, series, progress).output(0);
    for (Effect effect : model.effects()) {
      double[] regressor = EffectResponse.regressorValues(effect.regressor(), series, 0);
      responses.add(measured(EffectResponse.of(effect, regressor, series)));
    }
  }

  /** The gain that the slow moves ask for, if it is clearly another than this effect's. */
  OptionalDouble otherGain(int effect) {
    OrthogonalColumns others = new OrthogonalColumns();
    others.offer(measured(NoiseRegression.constantColumn(model, errors.length)), 0);
    double[] level = new double[errors.length];
    Arrays.fill(level, 1);
    offer(others, measured(level));
    IntStream.range(0, responses.size())
        .filter(other -> other != effect)
        .forEach(other -> offer(others, responses.get(other).clone()));
    double[] own = responses.get(effect).clone();
    others.removeFrom(own, 0);
    double product = Matrices.dot(own, measured(errors));
    double share = product / Matrices.dot(own, own);
    return Math.abs(share) > MATTERS && Math.abs(product) > CLEAR * deviation(own)
        ? OptionalDouble.of((1 + share) * model.effects().get(effect).gain())
        : OptionalDouble.empty();
  }

  private static void offer(OrthogonalColumns columns, double[] column) {
    columns.offer(column, 1e-8 * Math.sqrt(Matrices.dot(column, column)));
  }

  /** Of the weighted sum of the model's noise, which is the noise's filter run backwards. */
  private double deviation(double[] weights) {
    double squares = 0;
    for (int segment = 0; segment < series.segmentCount(); segment++) {
      int last = series.segmentEnd(segment) - 1;
      int rows = last + 1 - series.segmentStart(segment);
      // The noise of as many rows before the segment is felt in it too.
      double[] backwards = new double[2 * rows];
      Arrays.setAll(backwards, back -> back < rows ? weights[last - back] : 0);
      model.differencing().lagPolynomial().divide(backwards);
      Arrays.fill(backwards, rows, backwards.length, 0);
      model.maPolynomial().multiplyInPlace(backwards);
      model.arPolynomial().divide(backwards);
      squares += Matrices.dot(backwards, backwards);
    }
    return Math.sqrt(model.variance() * squares);
  }

  /** A copy with a zero in each row that has no error. */
  private double[] measured(double[] column) {
    double[] copy = new double[column.length];
    Arrays.setAll(copy, row -> Double.isNaN(errors[row]) ? 0 : column[row]);
    return copy;
  }
}
