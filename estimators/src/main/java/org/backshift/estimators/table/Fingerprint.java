package org.backshift.estimators.table;

import org.backshift.estimators.model.Series;

/**
 * Recognises the outputs that a model was fitted to, without holding any of them.
 *
 * @param rows those in which an output is present
 * @param hash below a billion, so that a spreadsheet keeps every digit
 */
public record Fingerprint(int rows, int hash) {
  static final int MODULUS = 999_999_937;

  /** Of the outputs as measured, before differencing. */
  public static Fingerprint of(Series series) {
    return ofFirst(series, Integer.MAX_VALUE);
  }

  /** Whether the series begins with the fitted rows, and they are at least two thirds of it. */
  public boolean matches(Series series) {
    return equals(ofFirst(series, rows)) && 3L * rows >= 2L * of(series).rows;
  }

  /** How many of the series' first steps are the fitted rows; 0 unless it begins with them all. */
  public int stepsIn(Series series) {
    int steps = 0;
    if (equals(ofFirst(series, rows))) {
      for (int found = 0; found < rows; steps++) {
        found += series.outputsPresent(steps) > 0 ? 1 : 0;
      }
    }
    return steps;
  }

  /** Of the first rows that have an output, up to so many. */
  public static Fingerprint ofFirst(Series series, int most) {
    int rows = 0;
    long hash = 0;
    for (int row = 0; row < series.rows() && rows < most; row++) {
      if (series.outputsPresent(row) > 0) {
        rows++;
        for (int output = 0; output < series.outputCount(); output++) {
          // Seven digits survive a trip through a file that keeps only fifteen.
          hash =
              0x9E3779B97F4A7C15L * hash
                  + Float.floatToIntBits((float) series.output(output)[row] + 0f);
        }
      }
    }
    return new Fingerprint(rows, Math.floorMod(hash, MODULUS));
  }
}
