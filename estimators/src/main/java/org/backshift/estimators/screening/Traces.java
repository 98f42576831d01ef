package org.backshift.estimators.screening;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.backshift.estimators.model.Series;

/** Tells a faulty reading of an input from a real pulse, which leaves a trace in the outputs. */
final class Traces {
  /** In standard errors: the trace that the model must expect, and the most that may be seen. */
  private static final double EXPECTED = 5;

  private static final double SEEN = 4;

  /** So many times the input's range is no real value, whatever the outputs can show. */
  private static final double ABSURD = 50;

  private static final int TRACE_ROWS = 8;

  private Traces() {}

  /**
   * The suspects of one input that left no trace, though they should have.
   *
   * @param smoothed the series with all suspects in the inputs bridged
   * @param measured the input as it was measured
   */
  static List<WildValue> missing(
      Series smoothed,
      double[] measured,
      List<WildValue> suspects,
      Function<Series, OneStepErrors> model) {
    int signal = suspects.get(0).signal();
    double[][] signals = smoothed.signals();
    double width = ColumnRange.of(signals[signal]).width();
    signals[signal] = measured;
    OneStepErrors without = model.apply(smoothed);
    OneStepErrors with = model.apply(smoothed.withSignals(signals));
    int start = suspects.get(0).from();
    int[] delays = new int[smoothed.outputCount()];
    for (int output = 0; output < delays.length; output++) {
      double[] these = with.errors()[output];
      double[] those = without.errors()[output];
      int first =
          IntStream.range(start, measured.length)
              .filter(row -> Math.abs(these[row] - those[row]) > 0)
              .findFirst()
              .orElse(start);
      delays[output] = first - start;
    }
    return suspects.stream()
        .filter(suspect -> isMissing(suspect, delays, with, without, width))
        .toList();
  }

  private static boolean isMissing(
      WildValue suspect, int[] delays, OneStepErrors with, OneStepErrors without, double width) {
    double expected = 0;
    double seen = 0;
    for (int output = 0; output < delays.length; output++) {
      int end = Math.min(with.errors()[output].length, suspect.to() + delays[output] + TRACE_ROWS);
      // The first rows have no errors, so the delay may have been measured too long.
      for (int row = suspect.from() + Math.max(0, delays[output] - TRACE_ROWS); row < end; row++) {
        double error = without.standardised(output, row);
        double trace = error - with.standardised(output, row);
        if (!Double.isNaN(trace)) {
          expected += trace * trace;
          seen += trace * error;
        }
      }
    }
    boolean absent = seen <= SEEN * Math.sqrt(expected) && seen <= 0.25 * expected;
    return absent && (expected > EXPECTED * EXPECTED || suspect.size() > ABSURD * width);
  }
}
