package org.backshift.estimators.forecast;

import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Fills the gaps of a history with a long season, for the fits alone. The exact likelihood through
 * gaps costs the square of the season in each row, which dozens of fits cannot afford.
 */
final class GapFilling {
  private static final int LONGEST_EXACT_SEASON = 12;

  private GapFilling() {}

  /** Each gap gets the seasonal pattern on a straight line between its neighbours. */
  static History of(History history, SeasonPlan plan) {
    if (plan.longest() <= LONGEST_EXACT_SEASON || !history.series().hasGaps()) {
      return history;
    }
    double[][] signals = history.series().signals();
    Arrays.setAll(signals, signal -> filled(signals[signal], history.firstStep(), plan.longest()));
    return new History(
        history.series().withSignals(signals),
        history.firstStep(),
        IntStream.range(0, history.rows())
            .filter(row -> !history.isMeasured(row))
            .mapToObj(row -> history.firstStep() + row)
            .collect(Collectors.toSet()));
  }

  private static double[] filled(double[] column, int firstStep, int period) {
    var range = Arrays.stream(column).filter(Double::isFinite).summaryStatistics();
    SeasonalPattern pattern = SeasonalPattern.of(column, firstStep, period);
    double[] rest = new double[column.length];
    Arrays.setAll(rest, row -> column[row] - pattern.at(firstStep + row));
    double[] filled = column.clone();
    for (int from = 0, to = 0; from < rest.length; from = ++to) {
      while (to < rest.length && Double.isNaN(rest[to])) {
        to++;
      }
      double before = from > 0 ? rest[from - 1] : to < rest.length ? rest[to] : 0;
      double after = to < rest.length ? rest[to] : before;
      for (int row = from; row < to; row++) {
        double line = before + (after - before) * (row - from + 1) / (to - from + 1);
        filled[row] =
            range.getCount() == 0
                ? 0
                : Math.max(
                    range.getMin(), Math.min(range.getMax(), line + pattern.at(firstStep + row)));
      }
    }
    return filled;
  }
}
