package org.backshift.estimators.exactar;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.Runs.Run;

/**
 * A record with gaps, laid out for one order: the rows that a gap or the start of their segment
 * touches one by one, and all the others in one factor.
 */
final class GapRows {
  /**
   * A row whose prediction reads so many earlier rows.
   *
   * @param firstGap with endGap, the range of {@link #gaps} among it and those rows
   */
  record Row(int time, int lags, int firstGap, int endGap) {}

  final double[] y;
  final int order;
  final List<Row> touched = new ArrayList<>();
  final RowFactor untouched;

  /** The times of the missing values. */
  final int[] gaps;

  /** The most gaps that one row reads. */
  final int width;

  final Progress progress;
  private final List<Run> segments;

  /** Takes the statistic of the complete stretches between the gaps. */
  GapRows(double[] y, List<Run> segments, SufficientStatistic stretches, Progress progress) {
    this.y = y;
    this.segments = segments;
    this.progress = progress;
    order = stretches.order();
    untouched = stretches.block(order);
    gaps =
        segments.stream()
            .flatMapToInt(each -> IntStream.range(each.from(), each.to()))
            .filter(time -> Double.isNaN(y[time]))
            .toArray();
    int first = 0;
    int end = 0;
    for (Run segment : segments) {
      for (int time = segment.from(); time < segment.to(); time++) {
        int lags = Math.min(order, time - segment.from());
        end += Double.isNaN(y[time]) ? 1 : 0;
        while (first < end && gaps[first] < time - lags) {
          first++;
        }
        if (lags < order || first < end) {
          touched.add(new Row(time, lags, first, end));
        }
      }
    }
    width = touched.stream().mapToInt(row -> row.endGap - row.firstGap).max().orElse(0);
  }

  /** The statistic of the record with these deviations from the mean in its gaps. */
  SufficientStatistic statistic(double[] deviations, double mean) {
    double[] filled = y.clone();
    for (int gap = 0; gap < gaps.length; gap++) {
      filled[gaps[gap]] = mean + deviations[gap];
    }
    return SufficientStatistic.of(filled, segments, order, progress);
  }
}
