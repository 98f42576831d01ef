package org.backshift.estimators.forecast;

import java.util.Arrays;

/**
 * Finds first rows that change far more wildly than the later ones, as the percentages of a new
 * product do. Every fit would follow them, since it weighs errors by their squares.
 */
final class StartUp {
  private static final int FEWEST_LEFT = 16;
  private static final int CYCLES_LEFT = 4;

  /** How many times the later rows' typical change the first rows' must be. */
  private static final double WILDER = 3;

  /** Twice the log-likelihood that a second variance must gain. */
  private static final double CLEAR = 30;

  private StartUp() {}

  /** How many of the first values to leave out; at most half, and usually none. */
  static int rows(double[] values, int period) {
    int lag = Math.max(1, period);
    double[] changes = new double[Math.max(0, values.length - lag)];
    Arrays.setAll(changes, row -> values[row + lag] - values[row]);
    double usual = median(changes, 0, changes.length);
    Arrays.setAll(
        changes, row -> Double.isNaN(changes[row]) ? 0 : Math.pow(changes[row] - usual, 2));
    int count = changes.length;
    double total = Arrays.stream(changes).sum();
    int best = 0;
    double bestGain = CLEAR;
    double early = 0;
    for (int cut = 1;
        2 * cut <= count && values.length - cut >= Math.max(FEWEST_LEFT, CYCLES_LEFT * period);
        cut++) {
      early += changes[cut - 1];
      double gain =
          count * Math.log(total / count)
              - cut * Math.log(early / cut)
              - (count - cut) * Math.log((total - early) / (count - cut));
      if (gain > bestGain && early / cut > total / count) {
        bestGain = gain;
        best = cut;
      }
    }
    // Medians, so that one early spike costs no rows.
    double later = median(changes, best, count);
    return later > 0 && median(changes, 0, best) > WILDER * WILDER * later ? best : 0;
  }

  private static double median(double[] values, int from, int to) {
    double[] sorted = Arrays.stream(values, from, to).filter(Double::isFinite).sorted().toArray();
    return sorted.length == 0 ? Double.NaN : sorted[(sorted.length - 1) / 2];
  }
}
