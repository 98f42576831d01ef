package org.backshift.estimators.analysis.time;

import java.time.DateTimeException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.backshift.estimators.FitException;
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
    double[] keys = sinceFirst(rows);
    boolean rising =
        IntStream.range(1, keys.length).allMatch(index -> keys[index] >= keys[index - 1]);
    return rising ? rows : RowSorting.byKeys(rows, keys, progress);
  }

  /** How far each of these rows lies after the first of them. */
  public double[] sinceFirst(int[] rows) {
    double[] elapsed = new double[rows.length];
    Object origin = rows.length == 0 ? 0 : time.apply(rows[0]);
    for (int index = 0; index < rows.length; index++) {
      Cancellation.checkAtRow(progress, index);
      elapsed[index] = TimeArithmetic.elapsed(origin, time.apply(rows[index]));
    }
    return elapsed;
  }

  /** The same rows at later times, given an amount for each row of each segment. */
  RowTimes shifted(List<double[]> amounts) {
    int[] rows = segments.stream().flatMapToInt(Arrays::stream).sorted().toArray();
    double[] byRow = new double[rows.length];
    for (int segment = 0; segment < segments.size(); segment++) {
      for (int index = 0; index < segments.get(segment).length; index++) {
        Cancellation.checkAtRow(progress, index);
        byRow[Arrays.binarySearch(rows, segments.get(segment)[index])] =
            amounts.get(segment)[index];
      }
    }
    return new RowTimes(
        segments, row -> moved(time.apply(row), byRow[Arrays.binarySearch(rows, row)]), progress);
  }

  private static Object moved(Object time, double amount) {
    try {
      return TimeArithmetic.moved(time, amount);
    } catch (DateTimeException | ArithmeticException overflow) {
      throw new FitException(
          "The time column has a time too near the largest one to be moved onto its grid. Correct it, or choose another column.",
          overflow);
    }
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
