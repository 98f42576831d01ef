package org.backshift.estimators.analysis.align;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Whether a record fills its first and its last step. It does if it leaves no more of the step bare
 * than its own rhythm explains, or than other steps do, as when a shop closes at night.
 */
record Coverage(boolean first, boolean last) {
  /** Months differ in length by this share. */
  private static final double SLACK = 0.12;

  private static final double USUAL_SHARE_OF_STEPS = 0.9;

  /** Takes sorted positions. */
  static Coverage of(double[] positions, AlignedSteps steps) {
    int last = steps.count() - 1;
    int[] firsts = steps.firstIndexes(positions);
    int[] inner =
        IntStream.range(1, last).filter(step -> firsts[step + 1] > firsts[step]).toArray();
    double usual = Rhythm.of(positions).usual();
    if (last < 0 || positions.length == 0 || Double.isNaN(usual)) {
      return new Coverage(true, true);
    }
    // A value on an edge belongs to one step, so the other's nearest lies a whole interval away.
    double open = (1 + SLACK) * usual;
    double closed = (1 - SLACK) * usual;
    double head = usualBareness(inner, step -> positions[firsts[step]] - steps.start(step));
    double tail = usualBareness(inner, step -> steps.end(step) - positions[firsts[step + 1] - 1]);
    return new Coverage(
        positions[0] - steps.start(0) <= Math.max(head, steps.isCalendar() ? closed : open),
        steps.end(last) - positions[positions.length - 1]
            <= Math.max(tail, steps.isCalendar() ? open : closed));
  }

  private static double usualBareness(int[] steps, IntToDoubleFunction bare) {
    double[] sorted = Arrays.stream(steps).mapToDouble(bare).sorted().toArray();
    return sorted.length == 0
        ? 0
        : (1 + SLACK) * sorted[(int) (USUAL_SHARE_OF_STEPS * sorted.length)];
  }

  Coverage and(Coverage other) {
    return new Coverage(first && other.first, last && other.last);
  }
}
