package org.backshift.estimators.analysis.time;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.backshift.estimators.table.Column;

/**
 * Gives rows their own times again after an export has cut off the seconds, or the fractions of a
 * second. The rows that share a time are a run.
 */
final class LostSeconds {
  private static final int MINUTE = 60;
  private static final double ROUNDING = 1e-9;

  /** With fewer rows in the average run, the repeats are duplicates. */
  private static final double FEWEST_PER_RUN = 1.2;

  private static final double SHARE_OF_GAPS = 0.1;

  /**
   * Several series that take turns resemble themselves a run later. This is the largest mean square
   * change over a run, relative to that from row to row, that is taken for such a table.
   */
  private static final double TAKING_TURNS = 0.5;

  private final int[] rows;
  private final double unit;

  /** Each run's first index among the rows, and then the number of rows. */
  private final int[] starts;

  /** Each run's time, in units after the first. */
  private final double[] stamps;

  private LostSeconds(int[] rows, RowTimes times, double unit) {
    this.unit = unit;
    double[] elapsed = times.sinceFirst(rows);
    starts =
        IntStream.rangeClosed(0, rows.length)
            .filter(
                index -> index == 0 || index == rows.length || elapsed[index] > elapsed[index - 1])
            .toArray();
    stamps =
        IntStream.range(0, starts.length - 1)
            .mapToDouble(run -> elapsed[starts[run]] / unit)
            .toArray();
    this.rows = rows.clone();
    // The sort kept the table's order within each run, though the table runs from new to old.
    if (rows[0] > rows[rows.length - 1]) {
      for (int run = 0; run < stamps.length; run++) {
        for (int place = 0; place < size(run); place++) {
          this.rows[starts[run] + place] = rows[starts[run + 1] - 1 - place];
        }
      }
    }
  }

  /**
   * Empty unless the table is in time order, and one even step explains the lengths of the runs.
   */
  static Optional<RowTimes> restore(
      RowTimes sorted, double[] elapsed, List<Column> signals, TimeGrid known) {
    double unit = Arrays.stream(elapsed).filter(distance -> distance > 0).min().orElse(0);
    if ((unit != MINUTE && unit != 1)
        || Arrays.stream(elapsed).anyMatch(distance -> distance % unit != 0)
        || sorted.times().limit(1).anyMatch(time -> time instanceof Number)) {
      return Optional.empty();
    }
    List<LostSeconds> segments =
        sorted.segments().stream().map(rows -> new LostSeconds(rows, sorted, unit)).toList();
    if (!segments.stream().allMatch(LostSeconds::followsTheTable)) {
      return Optional.empty();
    }
    return (known.isKnown() ? List.of(known.step()) : steps(segments, unit))
        .stream()
            .filter(step -> unit / step >= FEWEST_PER_RUN)
            .filter(
                step ->
                    signals.stream()
                        .noneMatch(
                            signal -> takeTurns(segments, signal, (int) Math.round(unit / step))))
            .map(step -> segments.stream().map(segment -> segment.place(step)).toList())
            .filter(placed -> gaps(placed) <= SHARE_OF_GAPS * elapsed.length)
            .min(Comparator.comparingDouble(LostSeconds::gaps))
            .map(
                placed ->
                    new RowTimes(
                            segments.stream().map(segment -> segment.rows).toList(),
                            sorted.time(),
                            sorted.progress())
                        .shifted(placed.stream().map(Placement::shifts).toList()));
  }

  private int size(int run) {
    return starts[run + 1] - starts[run];
  }

  private boolean followsTheTable() {
    boolean rising = rows[0] < rows[rows.length - 1];
    return IntStream.range(1, rows.length)
        .allMatch(index -> (rows[index] > rows[index - 1]) == rising);
  }

  /** From the usual run, and from the average one in whole seconds. The outer runs may be cut. */
  private static List<Double> steps(List<LostSeconds> segments, double unit) {
    double[] sizes =
        segments.stream()
            .flatMapToDouble(
                segment -> IntStream.range(1, segment.stamps.length - 1).mapToDouble(segment::size))
            .toArray();
    if (sizes.length < 2) {
      return List.of();
    }
    double usual = unit / Spacing.median(sizes);
    double whole = Math.rint(unit / Arrays.stream(sizes).average().orElseThrow());
    return unit == MINUTE && whole >= 1 ? List.of(usual, whole) : List.of(usual);
  }

  private static boolean takeTurns(List<LostSeconds> segments, Column signal, int run) {
    return squaredChanges(segments, signal, run)
        < TAKING_TURNS * squaredChanges(segments, signal, 1);
  }

  private static double squaredChanges(List<LostSeconds> segments, Column signal, int lag) {
    return segments.stream()
        .flatMapToDouble(
            segment ->
                IntStream.range(lag, segment.rows.length)
                    .mapToDouble(
                        index ->
                            signal.number(segment.rows[index])
                                - signal.number(segment.rows[index - lag])))
        .filter(Double::isFinite)
        .map(change -> change * change)
        .average()
        .orElse(Double.NaN);
  }

  /**
   * The steps that a segment's runs lack, infinite if its rows do not fit, and each row's shift.
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Placement(double gaps, double[] shifts) {}

  private static double gaps(List<Placement> placed) {
    return placed.stream().mapToDouble(Placement::gaps).sum();
  }

  /** A step that does not divide the minute may start at any of its seconds. */
  private Placement place(double step) {
    boolean divides = Math.abs(Math.IEEEremainder(unit, step)) < 1e-6 * unit;
    return IntStream.range(0, divides ? 1 : (int) Math.ceil(step))
        .mapToObj(phase -> place(step, phase))
        .min(Comparator.comparingDouble(Placement::gaps))
        .orElseThrow();
  }

  private Placement place(double step, int phase) {
    DoubleUnaryOperator firstSlot = stamp -> Math.ceil((stamp * unit - phase) / step - ROUNDING);
    double[] shifts = new double[rows.length];
    double gaps = 0;
    // A row's slot is its index plus an offset, which grows only where later runs leave room.
    double offset = Double.POSITIVE_INFINITY;
    for (int run = stamps.length - 1; run >= 0; run--) {
      double from = firstSlot.applyAsDouble(stamps[run]);
      double to = firstSlot.applyAsDouble(stamps[run] + 1);
      double own = run == 0 ? to - size(0) : from - starts[run];
      offset = Math.min(offset, own);
      if (own - offset > 1 || size(run) > to - from + 1) {
        return new Placement(Double.POSITIVE_INFINITY, shifts);
      }
      gaps += run == 0 || run == stamps.length - 1 ? 0 : Math.abs(to - from - size(run));
      for (int index = starts[run]; index < starts[run + 1]; index++) {
        shifts[index] = phase + (index + offset) * step - stamps[run] * unit;
      }
    }
    return new Placement(gaps, shifts);
  }
}
