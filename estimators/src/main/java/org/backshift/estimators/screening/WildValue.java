package org.backshift.estimators.screening;

/**
 * Successive values of one column that are not measurements of the process.
 *
 * @param signal the column, as in {@code Series.signals()}
 * @param from the first row, from 0
 * @param to one past the last row
 * @param value the one in the first row
 * @param size how far the values lie from those that were to be expected
 * @param sure false if no later value is there to tell it from a real change of level
 */
public record WildValue(
    int signal, int from, int to, Kind kind, double value, double size, boolean sure) {
  /** What gave the values away. */
  public enum Kind {
    /** A stand-in for a missing value, such as -9999. */
    CODE,
    /** A jump to exactly 0, or to one frozen value, and back. */
    DROP_OUT,
    /** A brief jump away and back. */
    SPIKE
  }

  /** Spikes last at most so many rows. What lasts longer is a change of level. */
  static final int LONGEST_SPIKE = 5;

  public int length() {
    return to - from;
  }
}
