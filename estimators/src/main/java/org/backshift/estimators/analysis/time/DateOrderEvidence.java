package org.backshift.estimators.analysis.time;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.batch.Cancellation;
import org.backshift.estimators.table.Column;
import org.backshift.estimators.table.NumberText;

/** Tells day from month by the spacing of the times, where no number above 12 does. */
final class DateOrderEvidence {
  /** An even grid may lack a fifth of its steps. */
  private static final double EVEN = 0.8;

  private static final double UNEVEN = 0.5;
  private static final int SECONDS_PER_HOUR = 3600;

  private DateOrderEvidence() {}

  /** The order under which the times are evenly spaced, if they clearly are not under the other. */
  static Optional<WrittenTimes.Order> onlyEvenOrder(
      Column dates, List<Column> others, Progress progress) {
    DoubleStream.Builder dayFirst = DoubleStream.builder();
    DoubleStream.Builder monthFirst = DoubleStream.builder();
    for (int row = 0; row < dates.size(); row++) {
      Cancellation.checkAtRow(progress, row);
      double clock = others.size() == 1 ? secondsOfDay(others.get(0).text(row).strip()) : 0;
      WrittenDate.parse(dates.text(row).strip())
          .ifPresent(
              date -> {
                seconds(date.toIso(false)).ifPresent(time -> dayFirst.add(time + clock));
                seconds(date.toIso(true)).ifPresent(time -> monthFirst.add(time + clock));
              });
    }
    double byDay = evenness(dayFirst.build());
    double byMonth = evenness(monthFirst.build());
    if (Math.max(byDay, byMonth) < EVEN || Math.min(byDay, byMonth) > UNEVEN) {
      return Optional.empty();
    }
    return Optional.of(
        byDay > byMonth ? WrittenTimes.Order.DAY_FIRST : WrittenTimes.Order.MONTH_FIRST);
  }

  private static Optional<Double> seconds(String iso) {
    return TimeSpelling.DATE_TIME
        .parse(iso)
        .or(() -> TimeSpelling.ZONED.parse(iso))
        .map(time -> TimeArithmetic.elapsed(LocalDate.EPOCH, time));
  }

  /** Of a clock, or of a number of hours. */
  private static double secondsOfDay(String cell) {
    double hours = NumberText.parse(cell);
    return Double.isNaN(hours)
        ? (Double) TimeSpelling.ELAPSED_CLOCK.parse(WrittenDate.withoutDate(cell)).orElse(0.0)
        : hours * SECONDS_PER_HOUR;
  }

  /** The lower quartile of the distances over their mean: 1 on a full grid, and less off it. */
  private static double evenness(DoubleStream times) {
    double[] sorted = times.sorted().toArray();
    double[] distances =
        IntStream.range(1, sorted.length)
            .mapToDouble(index -> sorted[index] - sorted[index - 1])
            .filter(distance -> distance > 0)
            .toArray();
    if (distances.length == 0) {
      return 1;
    }
    Arrays.sort(distances);
    return distances[(distances.length - 1) / 4]
        * distances.length
        / Arrays.stream(distances).sum();
  }
}
