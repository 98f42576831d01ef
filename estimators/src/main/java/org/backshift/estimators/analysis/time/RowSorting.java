package org.backshift.estimators.analysis.time;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.batch.Cancellation;

/** A stable sort of rows that boxes nothing and can be cancelled, which the JDK's cannot. */
final class RowSorting {
  private RowSorting() {}

  /** The rows in the order of their keys, by merging runs of doubling length. */
  static int[] byKeys(int[] rows, double[] keys, Progress progress) {
    int[] order = IntStream.range(0, rows.length).toArray();
    int[] merged = new int[order.length];
    for (int width = 1; width < order.length; width *= 2) {
      for (int from = 0; from < order.length; from += 2 * width) {
        int middle = Math.min(from + width, order.length);
        int to = Math.min(middle + width, order.length);
        int left = from;
        int right = middle;
        for (int place = from; place < to; place++) {
          Cancellation.checkAtRow(progress, place);
          boolean takeLeft =
              right == to || (left < middle && keys[order[left]] <= keys[order[right]]);
          merged[place] = order[takeLeft ? left++ : right++];
        }
      }
      System.arraycopy(merged, 0, order, 0, order.length);
    }
    return Arrays.stream(order).map(index -> rows[index]).toArray();
  }
}
