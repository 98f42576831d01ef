package org.backshift.estimators.response;

import java.util.OptionalInt;
import java.util.stream.IntStream;

/** Reads the times off a step response. All arrays start at lag 0. */
final class StepTimes {
  private static final double SETTLED = 0.02;

  private StepTimes() {}

  /** The running sum, NaN once it has overflowed. */
  static double[] step(double[] impulse) {
    double[] step = new double[impulse.length];
    double sum = 0;
    for (int lag = 0; lag < step.length; lag++) {
      sum += impulse[lag];
      step[lag] = Double.isFinite(sum) ? sum : Double.NaN;
    }
    return step;
  }

  static OptionalInt firstLag(double[] response) {
    return IntStream.range(0, response.length).filter(lag -> response[lag] != 0).findFirst();
  }

  /** The lag from which the step stays within 2% of the gain, if the array shows one. */
  static OptionalInt settlingLag(double[] step, double gain) {
    int lag = step.length;
    while (lag > 0 && Math.abs(step[lag - 1] - gain) < SETTLED * Math.abs(gain)) {
      lag--;
    }
    // A slow swing may only be passing through the band as the array ends.
    return step.length - lag > 0.2 * (lag - firstLag(step).orElse(0)) && lag < step.length
        ? OptionalInt.of(lag)
        : OptionalInt.empty();
  }

  /**
   * The rows from the end of the dead time until 1/e of the level is left to go. It is exact for a
   * first-order lag, and NaN if the first move already gets there, or none does.
   */
  static double timeConstant(double[] step, double level) {
    int first = firstLag(step).orElse(step.length);
    for (int lag = first; lag < step.length; lag++) {
      double left = 1 - step[lag] / level;
      if (left <= Math.exp(-1)) {
        if (lag == first) {
          break;
        }
        double before = 1 - step[lag - 1] / level;
        double share =
            left > 0
                ? (Math.log(before) + 1) / Math.log(before / left)
                : (before - Math.exp(-1)) / (before - left);
        return lag - first + share;
      }
    }
    return Double.NaN;
  }
}
