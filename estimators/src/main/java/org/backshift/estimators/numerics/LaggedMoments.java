package org.backshift.estimators.numerics;

import org.backshift.estimators.Progress;

/**
 * Sums of products of lagged signals: the normal equations of every regression on those lags.
 *
 * <p>Entries that differ by a common shift differ only in their end terms, so each lag difference
 * takes one pass, and no regressor matrix is ever formed.
 */
public final class LaggedMoments {
  /** Rows per piece: few enough that the signals stay in the processor's cache. */
  private static final int PIECE_ROWS = 2048;

  private final int[] firstLags;
  private final int[] lagCounts;
  private final int[] offsets;
  private final int size;
  private final double[] sums;

  /**
   * Each signal enters at {@code lagCounts} successive lags, from its entry in {@code firstLags}.
   */
  public LaggedMoments(int[] firstLags, int[] lagCounts) {
    this.firstLags = firstLags.clone();
    this.lagCounts = lagCounts.clone();
    offsets = new int[lagCounts.length];
    int total = 0;
    for (int signal = 0; signal < offsets.length; signal++) {
      offsets[signal] = total;
      total += lagCounts[signal];
    }
    size = total;
    sums = new double[size * size];
  }

  public int size() {
    return size;
  }

  /** The row and column of the matrix that belong to a signal at a lag. */
  public int index(int signal, int lag) {
    return offsets[signal] + lag - firstLags[signal];
  }

  /** Adds the rows from {@code from} up to, but without, {@code to}. All their lags must exist. */
  public void add(double[][] signals, int from, int to, Progress progress) {
    for (int start = from; start < to; start += PIECE_ROWS) {
      for (int left = 0; left < offsets.length; left++) {
        progress.checkCancelled();
        for (int right = 0; right <= left; right++) {
          if (lagCounts[left] > 0 && lagCounts[right] > 0) {
            addPair(signals, left, right, start, Math.min(to, start + PIECE_ROWS));
          }
        }
      }
    }
  }

  private void addPair(double[][] signals, int left, int right, int from, int to) {
    double[] first = signals[left];
    double[] second = signals[right];
    int firstStart = from - firstLags[left];
    int secondStart = from - firstLags[right];
    int rows = to - from;
    double[] down = lagProducts(second, secondStart, first, firstStart, rows, 0, lagCounts[left]);
    double[] across =
        lagProducts(
            first, firstStart, second, secondStart, rows, 1, left == right ? 1 : lagCounts[right]);
    for (int difference = 1 - across.length; difference < down.length; difference++) {
      int row = Math.max(difference, 0);
      int column = Math.max(-difference, 0);
      double sum = difference >= 0 ? down[row] : across[column];
      while (true) {
        sums[(offsets[left] + row) * size + offsets[right] + column] += sum;
        row++;
        column++;
        if (row == lagCounts[left] || column == lagCounts[right]) {
          break;
        }
        sum +=
            first[firstStart - row] * second[secondStart - column]
                - first[firstStart + rows - row] * second[secondStart + rows - column];
      }
    }
  }

  /** For each lag in the range, the inner product of one signal with the other at that lag. */
  private static double[] lagProducts(
      double[] fixed,
      int fixedStart,
      double[] moving,
      int movingStart,
      int rows,
      int fromLag,
      int toLag) {
    double[] products = new double[toLag];
    int lag = fromLag;
    for (; lag + 1 < toLag && movingStart - lag >= 2; lag += 3) {
      double[] three = threeLags(fixed, fixedStart, moving, movingStart - lag, rows);
      System.arraycopy(three, 0, products, lag, Math.min(3, toLag - lag));
    }
    for (; lag < toLag; lag++) {
      products[lag] = Matrices.dot(fixed, fixedStart, moving, movingStart - lag, rows);
    }
    return products;
  }

  /** Lags 0 to 2 in one pass: reading memory is the cost, and they share it. */
  private static double[] threeLags(
      double[] fixed, int fixedStart, double[] moving, int movingStart, int rows) {
    double evenZero = 0;
    double evenOne = 0;
    double evenTwo = 0;
    double oddZero = 0;
    double oddOne = 0;
    double oddTwo = 0;
    double older = moving[movingStart - 2];
    double old = moving[movingStart - 1];
    int row = 0;
    for (; row < rows - 1; row += 2) {
      double even = fixed[fixedStart + row];
      double odd = fixed[fixedStart + row + 1];
      double current = moving[movingStart + row];
      double next = moving[movingStart + row + 1];
      evenZero += even * current;
      evenOne += even * old;
      evenTwo += even * older;
      oddZero += odd * next;
      oddOne += odd * current;
      oddTwo += odd * old;
      older = current;
      old = next;
    }
    if (row < rows) {
      evenZero += fixed[fixedStart + row] * moving[movingStart + row];
      evenOne += fixed[fixedStart + row] * old;
      evenTwo += fixed[fixedStart + row] * older;
    }
    return new double[] {evenZero + oddZero, evenOne + oddOne, evenTwo + oddTwo};
  }

  /** The full symmetric matrix of sums, row by row. */
  public double[] matrix() {
    double[] matrix = sums.clone();
    for (int row = 0; row < size; row++) {
      for (int column = 0; column < row; column++) {
        matrix[column * size + row] = matrix[row * size + column];
      }
    }
    return matrix;
  }
}
