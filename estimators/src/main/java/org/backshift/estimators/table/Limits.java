package org.backshift.estimators.table;

import java.util.Locale;
import org.backshift.estimators.InputException;

/** The largest problems that are accepted. A host checks a table's size before it copies it. */
public final class Limits {
  /** Rows of a table, and time steps of one series. */
  public static final int ROWS = 50_000_000;

  /** Cells that an analysis reads or adds. */
  public static final long CELLS = 500_000_000;

  /** Models in one run: groups, times the columns that are fitted alone. */
  public static final int MODELS = 1_000_000;

  /** Outputs of one model. */
  public static final int OUTPUTS = 32;

  /** Inputs of one model. */
  public static final int INPUTS = 100;

  /** The longest lag in a model table. */
  public static final int LAG = 10_000;

  /** Coefficients of one model in a model table. */
  public static final int COEFFICIENTS = 20_000;

  /** Outputs times the longest AR or MA lag of a model in a model table. */
  public static final int STATES = 500;

  /** Members of one average in a model table. */
  public static final int MEMBERS = 1000;

  /** The last rows of its data that a stored model keeps. */
  public static final int LAST_ROWS = 100_000;

  /** Ordinary differences. */
  public static final int DIFFERENCES = 3;

  /** Rows in a season. */
  public static final int SEASON = 20_000;

  public static final int THREADS = 1024;

  private static final int BYTES_PER_CELL = 8;

  private Limits() {}

  /**
   * Checks a table's size against the limits and against Java's heap.
   *
   * @param columns those that are held in memory
   * @throws InputException if it is too large
   */
  public static void checkTable(long rows, int columns) {
    check(rows, ROWS, "rows", "Split the table by group, or aggregate it to a longer time step.");
    check(rows * columns, CELLS, "cells", "Use fewer rows or columns.");
    long megabytes = (rows * columns * BYTES_PER_CELL) >> 20;
    long heap = Runtime.getRuntime().maxMemory() >> 20;
    if (2 * megabytes > heap) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "%,d rows of %,d columns need at least %,d MB, and Java may use %,d MB. Raise its -Xmx setting (in knime.ini for KNIME), or use fewer rows.",
              rows,
              columns,
              2 * megabytes,
              heap));
    }
  }

  /**
   * Checks one count.
   *
   * @param what a plural noun
   * @throws InputException if it is over the limit
   */
  public static void check(long count, long limit, String what, String remedy) {
    if (count > limit) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "%,d %s are more than the limit of %,d. %s",
              count,
              what,
              limit,
              remedy));
    }
  }
}
