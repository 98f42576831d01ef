package org.backshift.estimators.ld2;

import static org.backshift.estimators.ld2.FilterLoops.LEAD;

import java.util.Arrays;
import java.util.Optional;
import org.backshift.estimators.numerics.Matrices;

/**
 * The unknown values before a stretch, which the likelihood integrates out. Their precision depends
 * on the model and on the stretch's length, but not on its data.
 */
final class Presample {
  private final ErrorResponses responses;
  private final int count;
  private final int rows;

  /** The rows in which an unknown value is still felt. */
  private final int reach;

  /** The Cholesky factor of the precision. */
  private final double[] factor;

  /** The values that best imitate a unit mean. */
  final double[] forUnitMean;

  /** The sum of squares that a unit mean adds, once these values have absorbed what they can. */
  final double meanPrecision;

  private Presample(ErrorResponses responses, int count, int rows, double[] factor) {
    this.responses = responses;
    this.count = count;
    this.rows = rows;
    this.factor = factor;
    reach = Math.min(rows, responses.length + count);
    double[] products = products(responses.step, responses.stepCorrection);
    forUnitMean = solve(products);
    double squares =
        Matrices.dot(responses.step, LEAD, responses.step, LEAD, reach)
            + (rows - reach) * responses.finalStep() * responses.finalStep();
    meanPrecision =
        squares
            - responses.stepCorrection.times(responses.stepCorrection, 0)
            - Matrices.dot(products, forUnitMean);
  }

  /**
   * Takes a number of {@code rows} that includes the {@code count} unknown ones. Gives nothing if
   * rounding leaves their precision not positive definite.
   */
  static Optional<Presample> of(ErrorResponses responses, int count, int rows) {
    double[] impulse = responses.impulse;
    double[] correction = responses.impulseCorrection.values;
    double[] precision = new double[count * count];
    int shared = Math.min(rows - count, responses.length);
    double[] sums = FilterLoops.correlate(impulse, impulse, 0, count, 0, shared);
    for (int lag = 0; lag < count; lag++) {
      for (int first = count - 1, done = shared; first >= 0; first--) {
        for (; done < Math.min(rows - first, responses.length); done++) {
          sums[lag] += impulse[LEAD + done] * impulse[LEAD + done - lag];
        }
        if (first + lag < count) {
          double entry =
              sums[lag]
                  - Matrices.dot(correction, lag, correction, 0, correction.length - first - lag);
          precision[first * count + first + lag] = entry;
          precision[(first + lag) * count + first] = entry;
        }
      }
    }
    return (count == 0 ? Optional.of(precision) : Matrices.cholesky(precision, count))
        .map(factor -> new Presample(responses, count, rows, factor));
  }

  /** The inner product of a signal's errors with those of each unknown value. */
  double[] products(double[] errors, StationaryCorrection correction) {
    double[] products = FilterLoops.correlate(errors, responses.impulse, 0, count, 0, reach);
    for (int index = 0; index < count; index++) {
      products[index] -= correction.times(responses.impulseCorrection, index);
    }
    return products;
  }

  /** The inner product of a signal's errors with those of a unit mean. */
  double productWithMean(double[] errors, StationaryCorrection correction) {
    return Matrices.dot(errors, LEAD, responses.step, LEAD, reach)
        + responses.finalStep() * FilterLoops.sum(errors, reach, rows)
        - correction.times(responses.stepCorrection, 0);
  }

  double[] solve(double[] products) {
    return count == 0 ? products : Matrices.solveFactored(factor, products);
  }

  double halfLogDeterminant() {
    double product = 1;
    for (int index = 0; index < count; index++) {
      product *= factor[index * (count + 1)];
    }
    return Math.log(product);
  }

  /**
   * Adds the weight times the gradient of {@link #halfLogDeterminant()}, overwriting the scratch
   * signal.
   */
  void addGradient(double weight, double[] gradient, double[] scratch) {
    if (count == 0) {
      return;
    }
    Arma model = responses.model;
    int p = model.ar.length;
    double[] root = Matrices.invertLower(factor, count);
    double[] direction = new double[Math.max(p, count)];
    for (int index = 0; index < count; index++) {
      System.arraycopy(root, index * count, direction, 0, index + 1);
      new StationaryCorrection(model, direction, 0).addGradient(-weight, gradient);
    }
    writeSlopeInImpulse(Matrices.multiply(Matrices.transpose(root, count), root, count), scratch);
    FilterLoops.endAt(scratch, reach);
    FilterLoops.divideBackward(model.ma, scratch, 0, reach);
    Matrices.addTo(gradient, 0, weight, scratch, LEAD + 1, p);
    double[] inMa = FilterLoops.correlate(scratch, responses.impulse, 1, model.ma.length, 0, reach);
    Matrices.addTo(gradient, p, -weight, inMa, 0, inMa.length);
  }

  /** A symmetric filter of the impulse response, less the terms that fall past the last row. */
  private void writeSlopeInImpulse(double[] covariance, double[] slope) {
    double[] taps = new double[2 * count - 1];
    Arrays.fill(slope, LEAD, LEAD + reach, 0);
    for (int own = 0; own < count; own++) {
      for (int other = 0; other < count; other++) {
        double entry = covariance[own * count + other];
        taps[other - own + count - 1] += entry;
        for (int row = rows - own; row < reach; row++) {
          slope[LEAD + row] -= entry * responses.impulse[LEAD + row + own - other];
        }
      }
    }
    FilterLoops.addLags(taps, 1 - count, responses.impulse, slope, 0, reach);
  }
}
