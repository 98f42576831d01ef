package org.backshift.estimators.screening;

import java.util.stream.IntStream;
import org.backshift.estimators.model.Series;

/** Tells a peak that comes back every season from a spike. */
final class Recurrence {
  /** The seasons of the calendar, in rows. One repeat is enough to show these. */
  private static final int[] CALENDAR = {
    4, 7, 12, 24, 48, 52, 96, 144, 168, 261, 288, 336, 365, 672, 1440, 8760
  };

  private static final int LONGEST_OTHER = 31;
  private static final int LONGEST_CYCLE = 2000;
  private static final int SEASONS_EACH_WAY = 3;

  /** A repeat must reach this share of the peak's height. */
  private static final double REPEAT = 0.3;

  private final double[] column;
  private final WildValue peak;
  private final int first;
  private final int end;
  private final double direction;

  private Recurrence(Series series, WildValue peak) {
    this.peak = peak;
    column = series.signals()[peak.signal()];
    int segment = series.segmentCount() - 1;
    while (series.segmentStart(segment) > peak.from()) {
      segment--;
    }
    first = series.segmentStart(segment);
    end = series.segmentEnd(segment);
    direction = Math.signum(rise(peak.from()));
  }

  /** Without inputs to explain a series, a peak of any steady period is its pattern. */
  static boolean isSeasonal(Series series, WildValue peak) {
    Recurrence recurrence = new Recurrence(series, peak);
    return IntStream.of(CALENDAR).anyMatch(period -> recurrence.repeats(period, 1))
        || IntStream.rangeClosed(3, series.inputCount() == 0 ? LONGEST_CYCLE : LONGEST_OTHER)
            .anyMatch(period -> recurrence.repeats(period, 3));
  }

  private boolean repeats(int period, int fewest) {
    if (period <= peak.length() + 1) {
      return false;
    }
    int seasons = 0;
    int repeats = 0;
    for (int step = -period; step <= period; step += 2 * period) {
      int row = peak.from() + step;
      for (int season = 0; season < SEASONS_EACH_WAY && row >= first && row < end; season++) {
        int found = repeatNear(row, slack(period));
        seasons += found >= 0 || !Double.isNaN(column[row]) ? 1 : 0;
        repeats += found >= 0 ? 1 : 0;
        row = (found >= 0 ? found : row) + step;
      }
    }
    return repeats >= fewest && repeats >= 0.6 * seasons;
  }

  /** Months differ in length, and feasts move by some days or a week. */
  private static int slack(int period) {
    return switch (period) {
      case 52 -> 1;
      case 21, 30 -> 2;
      case 261, 365 -> 7;
      default -> 0;
    };
  }

  private int repeatNear(int centre, int slack) {
    for (int row = Math.max(first, centre - slack); row <= centre + slack && row < end; row++) {
      if (direction * rise(row) > REPEAT * peak.size()) {
        return row;
      }
    }
    return -1;
  }

  /** How far a run as long as the peak, starting here, lies outside its two flanks. */
  private double rise(int row) {
    double before = row > first ? column[row] - column[row - 1] : Double.NaN;
    int next = row + peak.length();
    double after = next < end ? column[row] - column[next] : Double.NaN;
    if (Double.isNaN(before) || Double.isNaN(after)) {
      return Double.isNaN(before) ? after : before;
    }
    return before * after <= 0 ? 0 : Math.abs(before) < Math.abs(after) ? before : after;
  }
}
