package org.backshift.estimators.analysis.time;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Moves rows that a logger wrote late back to the slots of an even grid.
 *
 * @param times the same rows, each at its slot
 * @param moved the rows that lay more than a fiftieth of a step from their slot
 * @param stragglers the rows that lay over a fifth of a step later or earlier than most
 * @param furthest the largest move, in seconds or in the column's own numbers
 */
record LateRows(RowTimes times, int moved, int stragglers, double furthest) {
  private static final double ROUNDING = 1e-6;
  private static final double NOTABLE = 0.02;
  private static final double STRAGGLING = 0.2;

  /**
   * How closely the rows must gather at one phase of the step, as the length of the mean of their
   * unit vectors. Delays spread evenly over half a step give 0.64, and times without a grid 0.
   */
  private static final double GATHERED = 0.45;

  /** Fewer rows can gather by chance. */
  private static final int FEW_ROWS = 12;

  private static final double SHARE_OF_SINGLE_STEPS = 0.5;

  /** A stalled logger catches up by writing several rows at once: so many at most, and so often. */
  private static final int LONGEST_STALL = 5;

  private static final double SHARE_STALLED = 0.05;

  /**
   * Empty if no grid explains the times.
   *
   * @param elapsed the distances of the sorted rows, none of them 0
   * @param known the grid of an earlier run, or {@link TimeGrid#UNKNOWN}
   */
  static Optional<LateRows> find(RowTimes sorted, double[] elapsed, TimeGrid known) {
    if (!known.isKnown() && elapsed.length < FEW_ROWS) {
      return Optional.empty();
    }
    return (known.isKnown() ? DoubleStream.of(known.step()) : steps(sorted, elapsed))
        .mapToObj(step -> onStep(sorted, step))
        .flatMap(Optional::stream)
        .findFirst();
  }

  private static DoubleStream steps(RowTimes sorted, double[] elapsed) {
    double usual = Spacing.median(elapsed);
    // The length of a long pause, in steps, is too uncertain to count.
    double[] near = Arrays.stream(elapsed).filter(distance -> distance < 2.5 * usual).toArray();
    double sum = Arrays.stream(near).sum();
    double steps = Arrays.stream(near).map(distance -> Math.rint(distance / usual)).sum();
    Object first = sorted.times().findFirst().orElseThrow();
    // The first mean allows for absent rows, and the second for rows that are very late.
    return DoubleStream.of(sum / steps, sum / near.length)
        .filter(Double::isFinite)
        .flatMap(mean -> roundings(mean, first))
        .distinct();
  }

  /** The step with ever more digits, since loggers are set to round ones. */
  private static DoubleStream roundings(double mean, Object first) {
    double unit =
        first instanceof Number
            ? 1
            : DoubleStream.of(TimeArithmetic.SECONDS_PER_DAY, 3600, 60)
                .filter(each -> each < 1.1 * mean)
                .findFirst()
                .orElse(1);
    double finest =
        first instanceof LocalDate ? TimeArithmetic.SECONDS_PER_DAY : first instanceof Long ? 1 : 0;
    return IntStream.of(1, 2, 3, 6)
        .mapToDouble(
            digits -> unit * new BigDecimal(mean / unit, new MathContext(digits)).doubleValue())
        .filter(step -> Math.abs(step / mean - 1) < 0.1 && (finest == 0 || step % finest == 0));
  }

  private static Optional<LateRows> onStep(RowTimes sorted, double step) {
    List<double[]> shifts = new ArrayList<>();
    int moved = 0;
    int stragglers = 0;
    double furthest = 0;
    for (int[] rows : sorted.segments()) {
      double start = rows.length == 0 ? 0 : sinceRoundTime(sorted.time().apply(rows[0]), step);
      Optional<double[]> found =
          delays(
              Arrays.stream(sorted.sinceFirst(rows)).map(time -> (start + time) / step).toArray());
      if (found.isEmpty()) {
        return Optional.empty();
      }
      double usual = rows.length == 0 ? 0 : Spacing.median(found.get());
      for (double delay : found.get()) {
        moved += Math.abs(delay) > NOTABLE ? 1 : 0;
        stragglers += Math.abs(delay - usual) > STRAGGLING ? 1 : 0;
        furthest = Math.max(furthest, Math.abs(delay) * step);
      }
      shifts.add(Arrays.stream(found.get()).map(delay -> -delay * step).toArray());
    }
    return Optional.of(new LateRows(sorted.shifted(shifts), moved, stragglers, furthest));
  }

  private static double sinceRoundTime(Object time, double step) {
    if (time instanceof Number number) {
      return number.doubleValue() % step;
    }
    LocalDateTime local = TimeArithmetic.local(time);
    return TimeArithmetic.elapsed(local.toLocalDate(), local) % step;
  }

  /** How late each row is, from its time in steps after a round time. */
  private static Optional<double[]> delays(double[] times) {
    if (times.length < 2) {
      return Optional.of(new double[times.length]);
    }
    double cosine =
        Arrays.stream(times).map(time -> Math.cos(2 * Math.PI * time)).average().orElseThrow();
    double sine =
        Arrays.stream(times).map(time -> Math.sin(2 * Math.PI * time)).average().orElseThrow();
    double centre = Math.atan2(sine, cosine) / (2 * Math.PI);
    boolean gathered = Math.hypot(cosine, sine) >= GATHERED;
    // Slots may open half a step before the usual phase, just before it, or on the round time.
    return DoubleStream.of(centre - 0.5, centre - 0.1, -ROUNDING)
        .mapToObj(opening -> slots(times, opening))
        .flatMap(Optional::stream)
        .filter(
            slots ->
                gathered
                    ? singleSteps(slots) >= SHARE_OF_SINGLE_STEPS * (slots.length - 1)
                    : singleSteps(slots) == slots.length - 1 && slots.length > FEW_ROWS)
        .map(slots -> sinceSlots(times, slots))
        .min(Comparator.comparingDouble(delays -> Arrays.stream(delays).map(Math::abs).sum()));
  }

  /** Empty if more rows share a slot than a stalled logger explains. */
  private static Optional<double[]> slots(double[] times, double opening) {
    double[] slots = new double[times.length];
    int stalled = 0;
    for (int index = times.length - 1; index >= 0; index--) {
      double own = Math.floor(times[index] - opening);
      slots[index] = index == times.length - 1 ? own : Math.min(own, slots[index + 1] - 1);
      stalled += slots[index] < own ? 1 : 0;
      if (own - slots[index] > (index == 0 ? 0 : LONGEST_STALL)) {
        return Optional.empty();
      }
    }
    return stalled <= SHARE_STALLED * times.length ? Optional.of(slots) : Optional.empty();
  }

  private static long singleSteps(double[] slots) {
    return IntStream.range(1, slots.length)
        .filter(index -> slots[index] - slots[index - 1] == 1)
        .count();
  }

  /** The slots lie on round times if the rows allow it, and else where the promptest row does. */
  private static double[] sinceSlots(double[] times, double[] slots) {
    double[] delays =
        IntStream.range(0, times.length)
            .mapToDouble(index -> times[index] - slots[index])
            .toArray();
    double least = Arrays.stream(delays).min().orElseThrow();
    double round = Math.ceil(least - 0.1);
    double origin = round <= Spacing.median(delays) + 0.1 ? round : least;
    return Arrays.stream(delays).map(delay -> delay - origin).toArray();
  }
}
