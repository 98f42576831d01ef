package org.backshift.estimators.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The stretches of rows that a likelihood or a regression covers. Each starts afresh.
 *
 * @param stationary whether each starts from the stationary distribution, not from earlier rows
 */
public record Runs(List<Run> list, boolean stationary) {
  /** The rows from {@code from} up to, but without, {@code to}. */
  public record Run(int from, int to) {
    public int length() {
      return to - from;
    }

    /** The column without these rows; the same array if there are none. */
    public double[] removeFrom(double[] column) {
      if (length() == 0) {
        return column;
      }
      double[] rest = Arrays.copyOf(column, column.length - length());
      System.arraycopy(column, to, rest, from, column.length - to);
      return rest;
    }
  }

  public Runs {
    list = List.copyOf(list);
  }

  /** Whole segments, for the exact likelihood. */
  public static Runs stationary(Series series) {
    List<Run> runs = new ArrayList<>();
    for (int segment = 0; segment < series.segmentCount(); segment++) {
      int from = series.segmentStart(segment);
      while (from < series.segmentEnd(segment) && series.outputsPresent(from) == 0) {
        from++;
      }
      addTrimmed(runs, series, from, series.segmentEnd(segment));
    }
    return new Runs(runs, true);
  }

  /**
   * Runs that start after na complete rows, and go on through gaps in outputs until an input fails.
   */
  public static Runs conditional(Series series, Orders lags) {
    return scan(series, lags, true);
  }

  /** Runs of rows that are complete at lag 0 and at all the given lags. */
  public static Runs complete(Series series, Orders lags) {
    return scan(series, lags, false);
  }

  private static Runs scan(Series series, Orders lags, boolean throughGaps) {
    List<Run> runs = new ArrayList<>();
    int[] presentInputs = new int[lags.nb() == 0 ? 0 : series.inputCount()];
    for (int segment = 0; segment < series.segmentCount(); segment++) {
      int first = series.segmentStart(segment);
      int from = -1;
      int completeRows = 0;
      Arrays.fill(presentInputs, 0);
      for (int row = first; row < series.segmentEnd(segment); row++) {
        boolean complete = series.outputsPresent(row) == series.outputCount();
        boolean usable = complete || throughGaps;
        for (int input = 0; input < presentInputs.length; input++) {
          int latest = row - lags.delay(input);
          presentInputs[input] =
              latest < first || Double.isNaN(series.input(input)[latest])
                  ? 0
                  : presentInputs[input] + 1;
          usable &= presentInputs[input] >= lags.nb();
        }
        if (from < 0 && usable && completeRows >= lags.na()) {
          from = row;
        } else if (from >= 0 && !usable) {
          addTrimmed(runs, series, from, row);
          from = -1;
        }
        completeRows = complete ? completeRows + 1 : 0;
      }
      if (from >= 0) {
        addTrimmed(runs, series, from, series.segmentEnd(segment));
      }
    }
    return new Runs(runs, false);
  }

  private static void addTrimmed(List<Run> runs, Series series, int from, int to) {
    int end = to;
    while (end > from && series.outputsPresent(end - 1) == 0) {
      end--;
    }
    if (end > from) {
      runs.add(new Run(from, end));
    }
  }

  /** All their rows, gaps included. */
  public int length() {
    return list.stream().mapToInt(Run::length).sum();
  }

  /** Their rows in which an output is present. */
  public int rowsPresent(Series series) {
    int rows = 0;
    for (Run run : list) {
      for (int row = run.from(); row < run.to(); row++) {
        rows += series.outputsPresent(row) > 0 ? 1 : 0;
      }
    }
    return rows;
  }

  /** About {@code rows} of these rows, in stretches spread evenly over all of them. */
  public Runs sample(int rows) {
    int stretch = Math.max(1, rows / 16);
    int stride = length() / Math.max(1, rows);
    if (stride < 2) {
      return this;
    }
    List<Run> sampled = new ArrayList<>();
    int count = 0;
    for (Run run : list) {
      for (int from = run.from(); from < run.to(); from += stretch) {
        if (count++ % stride == 0) {
          sampled.add(new Run(from, Math.min(run.to(), from + stretch)));
        }
      }
    }
    return new Runs(sampled, stationary);
  }
}
