package org.backshift.estimators.analysis.align;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * One signal of one group, in time order. A status word is a NaN, which ends the value before it.
 */
final class LoggedSignal {
  private static final int FEWEST_TO_JUDGE = 4;
  private static final int MOST_LEVELS = 100;

  private final String name;
  private final double[] positions;
  private final double[] values;
  private final int copies;
  private final int conflicts;
  private final Rhythm rhythm;
  private final boolean onChange;

  /** Takes arrays that it may change. With {@code keepCopies}, equal entries all count. */
  LoggedSignal(String name, double[] positions, double[] values, boolean keepCopies) {
    this.name = name;
    int same = 0;
    int different = 0;
    for (int index = 1; index < positions.length; index++) {
      if (positions[index] == positions[index - 1]) {
        boolean copy = Double.compare(values[index], values[index - 1]) == 0;
        same += copy ? 1 : 0;
        different += copy ? 0 : 1;
      }
    }
    // Among different values at one time, equal ones are measurements too.
    copies = different == 0 ? same : 0;
    conflicts = different == 0 ? 0 : same + different;
    int kept = 0;
    for (int index = 0; index < positions.length; index++) {
      if (keepCopies || copies == 0 || index == 0 || positions[index] > positions[kept - 1]) {
        positions[kept] = positions[index];
        values[kept++] = values[index];
      }
    }
    this.positions = kept == positions.length ? positions : Arrays.copyOf(positions, kept);
    this.values = kept == values.length ? values : Arrays.copyOf(values, kept);
    rhythm = Rhythm.of(this.positions);
    onChange = looksLoggedOnChange();
  }

  /** Such a signal never repeats a value, and moves in bursts or among a few levels. */
  private boolean looksLoggedOnChange() {
    return values.length >= FEWEST_TO_JUDGE
        && IntStream.range(1, values.length).noneMatch(index -> values[index] == values[index - 1])
        && (rhythm.bursts()
            || Arrays.stream(values).distinct().limit(MOST_LEVELS + 1).count()
                <= Math.min(MOST_LEVELS, values.length / 2));
  }

  String name() {
    return name;
  }

  int size() {
    return values.length;
  }

  double[] positions() {
    return positions;
  }

  double[] values() {
    return values;
  }

  /** The entries that repeat the time and the value of another. */
  int copies() {
    return copies;
  }

  /** The entries that repeat a time, where the values differ. */
  int conflicts() {
    return conflicts;
  }

  Rhythm rhythm() {
    return rhythm;
  }

  boolean isLoggedOnChange() {
    return onChange;
  }

  /** Whether a clock drives its logging, so that an absent value is a lost one. */
  boolean isSampled() {
    return rhythm.regular() && !onChange;
  }
}
