package org.backshift.estimators.analysis.time;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.backshift.estimators.FitException;
import org.backshift.estimators.report.Words;
import org.backshift.estimators.report.time.TimeStep;
import org.backshift.estimators.table.ColumnType;

/** One group's times, checked and placed on their grid, with what the analyst should know. */
public final class Timeline {
  /** Less than this comes from times that were rounded for printing. */
  private static final double NOTABLE_JITTER = 0.02;

  private final TimeColumn column;
  private final List<String> warnings = new ArrayList<>();
  private final RowTimes stamps;
  private final Spacing spacing;

  /**
   * Throws {@link FitException} for repeated or irregular times.
   *
   * @param known the grid of an earlier run, or {@link TimeGrid#UNKNOWN}
   */
  public Timeline(TimeColumn column, RowTimes sorted, TimeGrid known) {
    this.column = column;
    warnings.addAll(column.warnings());
    double[] elapsed = sorted.elapsed();
    Optional<ClockChange> change =
        column.type() == ColumnType.DATE_TIME
            ? ClockChange.find(sorted, elapsed)
            : Optional.empty();
    stamps = change.map(ClockChange::stamps).orElse(sorted);
    if (change.isPresent()) {
      elapsed = stamps.elapsed();
      warnings.add(
          "%s repeats or skips an hour on %s. That was read as a change to or from summer time, so no row is lost or added. Give the times a zone or an offset to be sure."
              .formatted(column.subject(), change.get().date()));
    }
    refuseRepeats(elapsed);
    spacing = known.isKnown() ? continued(known) : Spacing.find(stamps, elapsed);
    checkSpacing();
  }

  private void refuseRepeats(double[] elapsed) {
    int[] repeats =
        IntStream.range(0, elapsed.length).filter(index -> elapsed[index] == 0).toArray();
    if (repeats.length > 0) {
      RowTimes.Pair pair = stamps.pair(repeats[0]);
      throw new FitException(
          "%s has duplicates: %s stands in rows %s and %s (%s in all). Choose the group or segment column that tells them apart, or remove or average the duplicates."
              .formatted(
                  column.subject(),
                  text(pair.later()),
                  pair.earlier() + 1,
                  pair.later() + 1,
                  Words.count(repeats.length, "repeat")));
    }
  }

  private Spacing continued(TimeGrid known) {
    return Spacing.on(known, stamps)
        .orElseThrow(
            () ->
                new FitException(
                    "%s does not go on in the saved steps of %s. Resample the new rows to that step, or start without the state."
                        .formatted(column.subject(), known.stepOn(column).inWords())));
  }

  private void checkSpacing() {
    OptionalInt firstBreak = spacing.firstBreak();
    if (firstBreak.isPresent()) {
      RowTimes.Pair pair = stamps.pair(firstBreak.getAsInt());
      String problem =
          "%s is irregular: its usual step is %s, but %s follows %s (%s in all)."
              .formatted(
                  column.subject(),
                  step(),
                  text(pair.later()),
                  text(pair.earlier()),
                  Words.count(spacing.count(Spacing.BREAK), "such place"));
      if (!spacing.isRegular()) {
        throw new FitException(
            problem
                + " Resample to a fixed step, or choose no time column to take the rows as equally spaced.");
      }
      warnings.add(
          problem + " The series starts afresh at each. Resample to a fixed step to avoid that.");
    }
    TimeGrid grid = grid();
    if (spacing.jitter() > NOTABLE_JITTER) {
      warnings.add(
          "%s is slightly irregular: rows stray by up to %s from its step of %s. They were taken as equally spaced; resample if that is too rough."
              .formatted(column.subject(), Words.percent(spacing.jitter()), step()));
    } else if (grid.unit() == TimeGrid.Unit.MONTH && grid.day() == TimeGrid.ANY_DAY) {
      warnings.add(
          "%s is slightly irregular: its day of the month varies. The rows were taken as %s apart."
              .formatted(column.subject(), step()));
    }
  }

  public TimeColumn column() {
    return column;
  }

  public RowTimes stamps() {
    return stamps;
  }

  public Spacing spacing() {
    return spacing;
  }

  public TimeGrid grid() {
    return spacing.grid();
  }

  public List<String> warnings() {
    return warnings;
  }

  /** The step in words; empty if no two rows show it. */
  public String step() {
    return grid().isKnown() ? timeStep().inWords() : "";
  }

  public TimeStep timeStep() {
    return grid().isKnown() ? grid().stepOn(column) : TimeStep.ROW;
  }

  public String text(int row) {
    return column.text(stamps.time().apply(row));
  }
}
