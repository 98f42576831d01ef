package org.backshift.estimators.screening;

import java.util.ArrayList;
import java.util.List;
import org.backshift.estimators.model.Series;

/**
 * Clears the peaks in an output that answer a pulse in a flag or a setting, such as a holiday. No
 * model of the other rows can do that, since they do not show the pulse's effect.
 */
final class InputPulses {
  /** Within so many rows, one coincidence is evidence enough. */
  private static final int PROMPT = 2;

  private static final int LONGEST_DELAY = 1000;

  private InputPulses() {}

  /** The suspects of one output that no pulse explains. */
  static List<WildValue> unexplained(Series series, List<WildValue> suspects) {
    List<WildValue> left = new ArrayList<>(suspects);
    for (int input = 0; input < series.inputCount() && !left.isEmpty(); input++) {
      double[] column = series.input(input);
      ColumnRange range = ColumnRange.of(column);
      // A flag for each weekday has a pulse near every row, and the model can learn those.
      if (4 * range.moves() < range.count()) {
        int pulses = range.moves() / 2;
        int longest =
            pulses > 2 * suspects.size()
                ? PROMPT
                : Math.min(LONGEST_DELAY, DelayScan.usualLimit(series));
        for (int delay = 0; delay <= longest; delay++) {
          int lag = delay;
          List<WildValue> answers =
              suspects.stream().filter(suspect -> answers(suspect, column, lag)).toList();
          if (delay <= PROMPT || 2 * answers.size() >= pulses) {
            left.removeAll(answers);
          }
        }
      }
    }
    return left;
  }

  private static boolean answers(WildValue suspect, double[] input, int delay) {
    double rise = move(input, suspect.from() - delay);
    return suspect.sure()
        ? rise * move(input, suspect.to() - delay) < 0
        : delay == 0 && Math.abs(rise) > 0;
  }

  private static double move(double[] input, int row) {
    return row < 1 || row >= input.length ? 0 : input[row] - input[row - 1];
  }
}
