package org.backshift.estimators.analysis.align;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.backshift.estimators.report.time.TimeStep;

/** Tells how long each value of a group may stand in for absent ones. */
final class Silences {
  /** A pause of the whole group that is shorter than so many steps is no outage. */
  private static final int SHORTEST_OUTAGE = 10;

  private final OptionalDouble chosen;
  private final double lastLogged;

  /** The start and the end of each long pause in all the group's signals. */
  private final double[] starts;

  private final double[] ends;

  /**
   * Looks for outages.
   *
   * @param logged the sorted positions at which any signal has a value
   * @param chosen the longest silence, if the user has set it
   */
  Silences(double[] logged, TimeStep step, OptionalDouble chosen) {
    this.chosen = chosen;
    lastLogged = logged[logged.length - 1];
    double outageAfter = Math.max(Rhythm.of(logged).silence(), SHORTEST_OUTAGE * step.length());
    int[] afterPause =
        IntStream.range(1, chosen.isPresent() ? 0 : logged.length)
            .filter(index -> logged[index] - logged[index - 1] > outageAfter)
            .toArray();
    starts = Arrays.stream(afterPause).mapToDouble(index -> logged[index - 1]).toArray();
    ends = Arrays.stream(afterPause).mapToDouble(index -> logged[index]).toArray();
  }

  /** For each of the signal's values, the last position at which it still holds. */
  double[] expiries(LoggedSignal signal) {
    Rhythm rhythm = signal.rhythm();
    double longest =
        chosen.orElse(
            signal.isSampled()
                ? rhythm.regularSilence()
                : signal.isLoggedOnChange() ? Double.POSITIVE_INFINITY : rhythm.silence());
    double[] positions = signal.positions();
    double[] expiries = Arrays.stream(positions).map(position -> position + longest).toArray();
    if (!signal.isSampled() && positions.length > 0 && starts.length > 0) {
      // A change may have been lost in an outage that is longer than the signal usually rests.
      double rest = (lastLogged - positions[0]) / positions.length;
      int[] ending =
          IntStream.range(0, starts.length)
              .filter(outage -> ends[outage] - starts[outage] > rest)
              .toArray();
      for (int index = 0, next = 0; index < positions.length; index++) {
        while (next < ending.length && starts[ending[next]] < positions[index]) {
          next++;
        }
        if (next < ending.length) {
          expiries[index] = Math.min(expiries[index], starts[ending[next]]);
        }
      }
    }
    return expiries;
  }

  /** Whether the whole group was silent throughout this step. */
  boolean cover(double start, double end) {
    int found = Arrays.binarySearch(starts, start);
    int outage = found >= 0 ? found : -found - 2;
    return outage >= 0 && end <= ends[outage];
  }
}
