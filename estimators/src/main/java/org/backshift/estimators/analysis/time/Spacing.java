package org.backshift.estimators.analysis.time;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The grid that a group's times lie on, and the steps from each row to the next. */
public final class Spacing {
  /** In {@link #advance}: the row is off the grid, so the series starts afresh there. */
  public static final int BREAK = 0;

  private static final double EXACT = 1e-6;

  /** How far, in steps, a logger's time may stray and still count as on the grid. */
  private static final double JITTER = 0.2;

  private static final double SHARE_OF_BREAKS = 0.02;

  /** A step shorter than the usual one is believed if this share of the rows shows it. */
  private static final double SHARE_OF_SINGLE_STEPS = 0.1;

  private static final int MAX_MEDIAN_SAMPLE = 100_001;

  private final TimeGrid grid;
  private final double[] distances;
  private final double tolerance;

  private Spacing(TimeGrid grid, double[] distances, double tolerance) {
    this.grid = grid;
    this.distances = distances;
    this.tolerance = tolerance;
  }

  /**
   * The first that fits of: calendar grids, an exact fixed step, one with jitter, one with a few
   * breaks. Failing all, the usual distance, whose {@link #isRegular()} is false.
   *
   * @param elapsed the stamps' distances in time, none of them 0
   */
  public static Spacing find(RowTimes stamps, double[] elapsed) {
    if (elapsed.length == 0) {
      return new Spacing(TimeGrid.UNKNOWN, elapsed, EXACT);
    }
    return exactGrids(stamps, elapsed).stream()
        .flatMap(
            grid ->
                (grid.equals(TimeGrid.UNKNOWN) ? Optional.of(elapsed) : stamps.distances(grid))
                        .flatMap(distances -> whole(grid, distances, EXACT))
                        .filter(spacing -> spacing.isPlausible(elapsed))
                        .stream())
        .findFirst()
        .or(() -> whole(TimeGrid.UNKNOWN, elapsed, JITTER))
        .orElseGet(() -> near(TimeGrid.UNKNOWN, elapsed, median(elapsed), JITTER));
  }

  /** On a grid that an earlier run found, if the times allow it. */
  public static Optional<Spacing> on(TimeGrid grid, RowTimes stamps) {
    return stamps
        .distances(grid)
        .map(distances -> new Spacing(grid, distances, JITTER))
        .filter(Spacing::isRegular);
  }

  private static List<TimeGrid> exactGrids(RowTimes stamps, double[] elapsed) {
    if (!TimeArithmetic.hasDate(stamps.time().apply(stamps.pair(0).earlier()))) {
      return List.of(TimeGrid.UNKNOWN);
    }
    TimeGrid wallClock = TimeGrid.of(TimeGrid.Unit.WALL_CLOCK);
    if (Arrays.stream(elapsed)
        .anyMatch(seconds -> seconds < 0.9 * TimeArithmetic.SECONDS_PER_DAY)) {
      return List.of(TimeGrid.UNKNOWN, wallClock);
    }
    int latestDay =
        stamps
            .times()
            .mapToInt(time -> TimeArithmetic.local(time).getDayOfMonth())
            .max()
            .orElseThrow();
    return List.of(
        TimeGrid.months(TimeGrid.LAST_DAY),
        TimeGrid.months(latestDay),
        TimeGrid.of(TimeGrid.Unit.FIRST_BUSINESS_DAY),
        TimeGrid.of(TimeGrid.Unit.LAST_BUSINESS_DAY),
        TimeGrid.of(TimeGrid.Unit.BUSINESS_DAY),
        wallClock,
        TimeGrid.UNKNOWN,
        TimeGrid.months(TimeGrid.ANY_DAY));
  }

  /** Weekly dates are business days too, and so are a few days within one week. */
  private boolean isPlausible(double[] elapsed) {
    return grid.unit() != TimeGrid.Unit.BUSINESS_DAY
        || (grid.step() == 1
            && IntStream.range(0, elapsed.length)
                .anyMatch(
                    index ->
                        elapsed[index] / TimeArithmetic.SECONDS_PER_DAY > distances[index] + 1));
  }

  /** The usual distance as the step, or else the shortest, if all others are multiples of it. */
  private static Optional<Spacing> whole(TimeGrid grid, double[] distances, double tolerance) {
    double shortest = Arrays.stream(distances).min().orElseThrow();
    if (!(shortest > 0)) {
      return Optional.empty();
    }
    return DoubleStream.of(median(distances), shortest)
        .mapToObj(step -> near(grid, distances, step, tolerance))
        .filter(
            spacing ->
                spacing.count(BREAK) == 0
                    && spacing.count(1) >= SHARE_OF_SINGLE_STEPS * distances.length)
        .findFirst();
  }

  /** Averages the distances of about one step, so that jitter and rounding cancel. */
  private static Spacing near(TimeGrid grid, double[] distances, double step, double tolerance) {
    double mean =
        Arrays.stream(distances)
            .filter(distance -> Math.abs(distance / step - 1) <= 2 * tolerance)
            .average()
            .orElse(step);
    return new Spacing(grid.withStep(rounded(mean)), distances, tolerance);
  }

  static double rounded(double step) {
    if (!Double.isFinite(step)) {
      return step;
    }
    double plain = new BigDecimal(step, new MathContext(6)).doubleValue();
    return Math.abs(plain - step) < 1e-9 * step ? plain : step;
  }

  public static double median(double[] values) {
    int stride = 1 + values.length / MAX_MEDIAN_SAMPLE;
    double[] sorted =
        IntStream.iterate(0, index -> index < values.length, index -> index + stride)
            .mapToDouble(index -> values[index])
            .sorted()
            .toArray();
    return sorted[(sorted.length - 1) / 2];
  }

  public TimeGrid grid() {
    return grid;
  }

  /** The steps that an entry of {@link RowTimes#distances} stands for, or {@link #BREAK}. */
  public int advance(int index) {
    double steps = distances[index] / grid.step();
    return Math.abs(steps - Math.rint(steps)) <= tolerance ? (int) Math.rint(steps) : BREAK;
  }

  private IntStream entries(int advance) {
    return IntStream.range(0, distances.length).filter(index -> advance(index) == advance);
  }

  public long count(int advance) {
    return entries(advance).count();
  }

  public OptionalInt firstBreak() {
    return entries(BREAK).findFirst();
  }

  public boolean isRegular() {
    return count(BREAK) <= SHARE_OF_BREAKS * distances.length;
  }

  /** How far, in steps, the rows that count as on the grid stray from it. */
  public double jitter() {
    return IntStream.range(0, distances.length)
        .filter(index -> advance(index) != BREAK)
        .mapToDouble(index -> Math.abs(distances[index] / grid.step() - advance(index)))
        .filter(stray -> stray <= tolerance)
        .max()
        .orElse(0);
  }
}
