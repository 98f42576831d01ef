package org.backshift.estimators.analysis.time;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import org.backshift.estimators.analysis.batch.Cancellation;
import org.backshift.estimators.report.Words;
import org.backshift.estimators.report.time.TimeStep;
import org.backshift.estimators.table.Column;
import org.backshift.estimators.table.ColumnType;

/**
 * Explains times that occur more than once, where that can be done: as copies of a row, or as times
 * that lost their seconds. {@link Timeline} refuses the repeats that are left.
 */
public final class RepeatedTimes {
  private final TimeColumn column;
  private final List<Column> signals;
  private final List<String> warnings = new ArrayList<>();
  private final RowTimes resolved;

  /**
   * Looks at one group's rows.
   *
   * @param signals the columns in which a copy agrees with its original
   * @param known the grid of an earlier run, or {@link TimeGrid#UNKNOWN}
   */
  public RepeatedTimes(TimeColumn column, RowTimes sorted, List<Column> signals, TimeGrid known) {
    this.column = column;
    this.signals = signals;
    double[] elapsed = sorted.elapsed();
    resolved = repeats(elapsed) == 0 ? sorted : resolve(sorted, elapsed, known);
  }

  public RowTimes times() {
    return resolved;
  }

  public List<String> warnings() {
    return warnings;
  }

  private static long repeats(double[] elapsed) {
    return Arrays.stream(elapsed).filter(distance -> distance == 0).count();
  }

  private RowTimes resolve(RowTimes sorted, double[] elapsed, TimeGrid known) {
    List<RowTimes.Pair> copies = new ArrayList<>();
    RowTimes single =
        new RowTimes(
            sorted.segments().stream().map(rows -> withoutCopies(sorted, rows, copies)).toList(),
            sorted.time(),
            sorted.progress());
    double[] rest = single.elapsed();
    if (column.type() == ColumnType.DATE_TIME
        && ClockChange.find(sorted, elapsed)
            .filter(change -> unusual(change.stamps().elapsed()) <= unusual(rest))
            .isPresent()) {
      return sorted;
    }
    // Within a minute, equal values in a row are a signal that stands still.
    Optional<RowTimes> restored =
        repeats(rest) == 0
            ? Optional.empty()
            : LostSeconds.restore(sorted, elapsed, signals, known);
    if (restored.isPresent()) {
      warnings.add(
          "%s repeats its times (%s), as if they had lost their last digits. The rows were taken in the table's order, %s apart. If they are different series, choose the group column that tells them apart."
              .formatted(
                  column.subject(),
                  Words.count(repeats(elapsed), "repeat"),
                  TimeStep.ofSeconds(Spacing.rounded(Spacing.median(restored.get().elapsed())))
                      .inWords()));
      return restored.get();
    }
    if (!copies.isEmpty()) {
      warnings.add(
          "%s left out for repeating the time and the values of another: row %s repeats row %s%s."
              .formatted(
                  Words.count(copies.size(), "row") + (copies.size() == 1 ? " was" : " were"),
                  copies.get(0).later() + 1,
                  copies.get(0).earlier() + 1,
                  copies.size() == 1 ? "" : ", and so on"));
    }
    return single;
  }

  private static long unusual(double[] elapsed) {
    double usual = elapsed.length == 0 ? 0 : Spacing.median(elapsed);
    return Arrays.stream(elapsed).filter(distance -> distance != usual).count();
  }

  /** Compares with the two rows before, which covers an hour that summer time repeats. */
  private int[] withoutCopies(RowTimes times, int[] rows, List<RowTimes.Pair> copies) {
    int[] kept = new int[rows.length];
    int count = 0;
    for (int index = 0; index < rows.length; index++) {
      Cancellation.checkAtRow(times.progress(), index);
      int row = rows[index];
      OptionalInt original =
          Arrays.stream(kept, Math.max(0, count - 2), count)
              .filter(earlier -> isCopy(times, earlier, row))
              .findFirst();
      if (original.isPresent()) {
        copies.add(new RowTimes.Pair(original.getAsInt(), row));
      } else {
        kept[count++] = row;
      }
    }
    return Arrays.copyOf(kept, count);
  }

  private boolean isCopy(RowTimes times, int row, int other) {
    return signals.stream()
            .allMatch(signal -> Objects.equals(signal.value(row), signal.value(other)))
        && TimeArithmetic.elapsed(times.time().apply(row), times.time().apply(other)) == 0;
  }
}
