package org.backshift.estimators.screening;

import java.util.Arrays;
import org.backshift.estimators.numerics.Matrices;

/**
 * For each delay, how much of a whitened target one input explains through a first-order lag.
 *
 * <p>Lagging the input only smooths its products with the target from one delay to the next, so one
 * Fourier transform serves every delay and every time constant.
 */
final class DelayProfile {
  private static final int HALVINGS = 5;

  /**
   * The sum of squares that each delay explains at its best time constant, and that lag's values.
   */
  final double[] explained;

  final double[] timeConstants;
  final double[] gains;

  /** The whitened target's sum of squares. */
  final double total;

  private final int shortest;
  private final int skipped;
  private final double[][] inputs;
  private final double[][] products;

  /** Takes the target and the input segment by segment. The input is 0 before each segment. */
  DelayProfile(double[][] target, double[][] input, Whitener filter, int shortest, int longest) {
    this.shortest = shortest;
    skipped = filter.order();
    explained = new double[longest + 1];
    timeConstants = new double[longest + 1];
    gains = new double[longest + 1];
    inputs = new double[input.length][];
    products = new double[input.length][];
    double squares = 0;
    int mostRows = 0;
    for (int segment = 0; segment < input.length; segment++) {
      double[] whitened = centred(filter.apply(target[segment]));
      inputs[segment] = filter.apply(input[segment]);
      products[segment] = CrossProducts.of(whitened, inputs[segment], whitened.length - 1);
      squares += Matrices.dot(whitened, whitened);
      mostRows = Math.max(mostRows, whitened.length);
    }
    total = squares;
    search(mostRows);
  }

  /** The rows without a full past take no part. */
  private double[] centred(double[] values) {
    double mean = Arrays.stream(values, skipped, values.length).sum() / (values.length - skipped);
    Arrays.setAll(values, row -> row < skipped ? 0 : values[row] - mean);
    return values;
  }

  private void search(int rows) {
    tryLag(0);
    tryLag(Double.POSITIVE_INFINITY);
    for (double timeConstant = 0.7; timeConstant < rows; timeConstant *= 2.5) {
      tryLag(timeConstant);
    }
    double ratio = 2.5;
    for (int halving = 0; halving < HALVINGS; halving++) {
      double centre = timeConstants[best()];
      if (centre == 0 || Double.isInfinite(centre)) {
        return;
      }
      ratio = Math.sqrt(ratio);
      tryLag(centre * ratio);
      tryLag(centre / ratio);
    }
  }

  private int best() {
    int best = shortest;
    for (int delay = shortest; delay < explained.length; delay++) {
      best = explained[delay] > explained[best] ? delay : best;
    }
    return best;
  }

  /** The weight of the input in x(t) = pole x(t-1) + weight u(t), for a gain or slope of 1. */
  static double weight(double pole) {
    return pole == 1 ? 1 : 1 - pole;
  }

  private void tryLag(double timeConstant) {
    double pole = Math.exp(-1 / timeConstant);
    double[] crossed = new double[explained.length];
    double[] energies = new double[explained.length];
    for (int segment = 0; segment < inputs.length; segment++) {
      addSegment(segment, pole, crossed, energies);
    }
    for (int delay = shortest; delay < explained.length; delay++) {
      double squared = crossed[delay] * crossed[delay];
      if (energies[delay] > 0 && squared > explained[delay] * energies[delay]) {
        explained[delay] = squared / energies[delay];
        gains[delay] = crossed[delay] / energies[delay] / weight(pole);
        timeConstants[delay] = timeConstant;
      }
    }
  }

  private void addSegment(int segment, double pole, double[] crossed, double[] energies) {
    double[] input = inputs[segment];
    int rows = input.length;
    double[] earlySums = new double[skipped + 1];
    double[] earlySquares = new double[skipped + 1];
    double lagged = 0;
    double sum = 0;
    double squares = 0;
    double smoothed = 0;
    for (int row = 0; row < rows; row++) {
      // The tiny constant keeps a decay from reaching the slow subnormal numbers.
      lagged = pole * lagged + (input[row] + 1e-100);
      sum += lagged;
      squares += lagged * lagged;
      if (row < skipped) {
        earlySums[row + 1] = sum;
        earlySquares[row + 1] = squares;
      }
      int delay = rows - 1 - row;
      smoothed = pole * smoothed + products[segment][delay];
      if (delay < crossed.length) {
        int early = Math.max(0, skipped - delay);
        double used = sum - earlySums[early];
        double energy = squares - earlySquares[early] - used * used / (rows - skipped);
        if (energy > 1e-10 * squares + 1e-30) {
          crossed[delay] += smoothed;
          energies[delay] += energy;
        }
      }
    }
  }
}
