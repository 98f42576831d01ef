package org.backshift.estimators.analysis.time;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.batch.Cancellation;

/**
 * One group's rows, segment by segment, and the time of each.
 *
 * @param time from a row of the table, or {@link #SAVED}
 */
public record RowTimes(List<int[]> segments, IntFunction<Object> time, Progress progress) {
  /** Stands for the last row of an earlier run. */
  public static final int SAVED = -1;

  /** Two rows that follow each other. */
  public record Pair(int earlier, int later) {}

  /** The same with each segment in time order. Equal times keep their order. */
  public RowTimes sorted() {
    return new RowTimes(segments.stream().map(this::sorted).toList(), time, progress);
  }

  private int[] sorted(int[] rows) {
    double[] keys = new double[rows.length];
    Object origin = rows.length == 0 ? 0 : time.apply(rows[0]);
    boolean rising = true;
    for (int index = 0; index < rows.length; index++) {
      Cancellation.checkAtRow(progress, index);
      keys[index] = TimeArithmetic.elapsed(origin, time.apply(rows[index]));
      rising &= index == 0 || keys[index] >= keys[index - 1];
    }
    return rising ? rows : RowSorting.byKeys(rows, keys, progress);
  }

  /** The grid's distance from each row to the next in its segment; empty if a time is off it. */
  public Optional<double[]> distances(TimeGrid grid) {
    DoubleStream.Builder distances = DoubleStream.builder();
    for (int[] rows : segments) {
      Object previous = null;
      for (int index = 0; index < rows.length; index++) {
        Cancellation.checkAtRow(progress, index);
        Object current = time.apply(rows[index]);
        if (previous != null) {
          double distance = grid.distance(previous, current);
          if (Double.isNaN(distance)) {
            return Optional.empty();
          }
          distances.add(distance);
        }
        previous = current;
      }
    }
    return Optional.of(distances.build().toArray());
  }

  public double[] elapsed() {
    return distances(TimeGrid.UNKNOWN).orElseThrow();
  }

  /** The rows behind an entry of {@link #distances}. */
  public Pair pair(int distance) {
    int rest = distance;
    for (int[] rows : segments) {
      if (rest < rows.length - 1) {
        return new Pair(rows[rest], rows[rest + 1]);
      }
      rest -= Math.max(0, rows.length - 1);
    }
    throw new IndexOutOfBoundsException(distance);
  }

  public Stream<Object> times() {
    return segments.stream().flatMapToInt(Arrays::stream).mapToObj(time);
  }
}
