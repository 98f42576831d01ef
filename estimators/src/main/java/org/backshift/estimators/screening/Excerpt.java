package org.backshift.estimators.screening;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.backshift.estimators.model.Series;

/** The part of a long record that a quick look can afford. */
public final class Excerpt {
  private static final int BLOCKS_PER_EXCERPT = 8;

  private Excerpt() {}

  /** The series itself if it is short enough, else the stretch in which its inputs move most. */
  public static Series of(Series series, int rows) {
    if (series.rows() <= rows) {
      return series;
    }
    int block = rows / BLOCKS_PER_EXCERPT;
    double[][] activity =
        Arrays.stream(series.inputs())
            .map(input -> cumulativeMoves(input, block))
            .toArray(double[][]::new);
    int best = 0;
    double most = 0;
    for (int first = 0; first * block + rows <= series.rows() + block - 1; first++) {
      double moves = 0;
      for (double[] sums : activity) {
        // The first block gives a baseline, and the last ones the response.
        int from = first == 0 ? 0 : first + 1;
        moves += Math.sqrt(sums[first + BLOCKS_PER_EXCERPT / 4] - sums[from]);
        moves += Math.sqrt(sums[first + BLOCKS_PER_EXCERPT] - sums[from]);
      }
      if (moves > most) {
        most = moves;
        best = first;
      }
    }
    return series.slice(best * block, Math.min(series.rows(), best * block + rows));
  }

  /** The share of the input's squared changes that lies before each block. */
  private static double[] cumulativeMoves(double[] input, int block) {
    double[] sums = new double[input.length / block + 2];
    for (int index = 1; index < sums.length; index++) {
      double sum = 0;
      int end = Math.min(input.length, index * block);
      for (int row = Math.max(1, (index - 1) * block); row < end; row++) {
        double change = input[row] - input[row - 1];
        sum += Double.isNaN(change) ? 0 : change * change;
      }
      sums[index] = sums[index - 1] + sum;
    }
    double total = Math.max(sums[sums.length - 1], Double.MIN_NORMAL);
    return IntStream.range(0, sums.length).mapToDouble(index -> sums[index] / total).toArray();
  }
}
