package org.backshift.estimators.analysis.align;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * How often something was logged.
 *
 * @param moments how many different times there are
 * @param usual the median interval between them; NaN with fewer than two
 * @param regular whether nearly all intervals are about that long
 * @param exact whether nearly all are exactly that long
 * @param silence the interval beyond which nothing should be assumed; infinite if that is unknown
 * @param bursts whether most of the time passes in a few long intervals, between short runs of
 *     values
 */
record Rhythm(
    int moments, double usual, boolean regular, boolean exact, double silence, boolean bursts) {
  /** Weekends are a fifth of the intervals between business days. */
  private static final double NEARLY_ALL = 0.75;

  /** So many regular intervals bridge one lost value, even on a clock that jitters. */
  private static final double REGULAR_SILENCE = 2.5;

  /** An irregular interval is a silence if it is so many times longer than the long ones. */
  private static final double IRREGULAR_SILENCE = 10;

  /** The long intervals start after these, which may be silences: so many, or this share. */
  private static final int FEWEST_SILENCES = 2;

  private static final double SHARE_OF_SILENCES = 0.01;
  private static final int FEWEST_TO_JUDGE = 10;

  /** A shop's opening hours are a larger share of the time than this. */
  private static final double BUSY_SHARE = 0.2;

  private static final int LONGEST_BURST = 100;

  /** Takes sorted positions. */
  static Rhythm of(double[] positions) {
    double[] intervals =
        IntStream.range(1, positions.length)
            .mapToDouble(index -> positions[index] - positions[index - 1])
            .filter(interval -> interval > 0)
            .sorted()
            .toArray();
    int count = intervals.length;
    if (count == 0) {
      return new Rhythm(
          Math.min(1, positions.length), Double.NaN, false, false, Double.POSITIVE_INFINITY, false);
    }
    double usual = intervals[(count - 1) / 2];
    int skipped = Math.max(FEWEST_SILENCES, (int) (SHARE_OF_SILENCES * count));
    double[] pauses =
        Arrays.stream(intervals).filter(interval -> interval > IRREGULAR_SILENCE * usual).toArray();
    boolean bursts =
        Arrays.stream(pauses).sum() > (1 - BUSY_SHARE) * Arrays.stream(intervals).sum()
            && count < (long) LONGEST_BURST * (pauses.length + 1);
    return new Rhythm(
        count + 1,
        usual,
        count > 1 && share(intervals, usual, 0.4) >= NEARLY_ALL,
        share(intervals, usual, 1e-4) >= NEARLY_ALL,
        count < FEWEST_TO_JUDGE
            ? Double.POSITIVE_INFINITY
            : IRREGULAR_SILENCE * intervals[count - 1 - skipped],
        bursts);
  }

  private static double share(double[] intervals, double usual, double tolerance) {
    return (double)
            Arrays.stream(intervals)
                .filter(interval -> Math.abs(interval / usual - 1) <= tolerance)
                .count()
        / intervals.length;
  }

  /** The silence of a signal that is sampled by a clock. */
  double regularSilence() {
    return REGULAR_SILENCE * usual;
  }
}
