package org.backshift.estimators.analysis.time;

import java.math.BigDecimal;
import java.math.MathContext;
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

  private static final int LONGEST_LATE_STRETCH = 10;

  private final TimeColumn column;
  private final List<String> warnings = new ArrayList<>();
  private final RowTimes asWritten;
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
    asWritten = change.map(ClockChange::stamps).orElse(sorted);
    if (change.isPresent()) {
      elapsed = asWritten.elapsed();
      warnings.add(
          "%s repeats or skips an hour on %s. That was read as a change to or from summer time, so no row is lost or added. Give the times a zone or an offset to be sure."
              .formatted(column.subject(), change.get().date()));
    }
    refuseRepeats(elapsed);
    Optional<Spacing> direct =
        known.isKnown()
            ? Spacing.on(known, asWritten)
            : Optional.of(Spacing.find(asWritten, elapsed));
    Optional<LateRows> late = lateRows(direct, elapsed, known);
    stamps = late.map(LateRows::times).orElse(asWritten);
    spacing =
        known.isKnown()
            ? continued(known)
            : late.isEmpty() ? direct.orElseThrow() : Spacing.find(stamps, stamps.elapsed());
    late.ifPresent(this::explain);
    checkSpacing();
  }

  /** A logger that restarts stays off its earlier grid, while one that was late comes back. */
  private Optional<LateRows> lateRows(Optional<Spacing> direct, double[] elapsed, TimeGrid known) {
    if (known.unit() != TimeGrid.Unit.ELAPSED
        || direct.filter(spacing -> spacing.firstBreak().isEmpty()).isPresent()) {
      return Optional.empty();
    }
    long restarts =
        direct.filter(Spacing::isRegular).map(spacing -> spacing.count(Spacing.BREAK)).orElse(0L);
    return LateRows.find(asWritten, elapsed, known)
        .filter(late -> restarts == 0 || late.stragglers() <= LONGEST_LATE_STRETCH * restarts);
  }

  private void explain(LateRows late) {
    warnings.add(
        "%s strays from its steps of %s in %s, by up to %s. Each row was moved to its slot."
            .formatted(
                column.subject(),
                step(),
                Words.count(late.moved(), "row"),
                TimeGrid.UNKNOWN
                    .withStep(new BigDecimal(late.furthest(), new MathContext(2)).doubleValue())
                    .stepOn(column)
                    .inWords()));
  }

  private void refuseRepeats(double[] elapsed) {
    int[] repeats =
        IntStream.range(0, elapsed.length).filter(index -> elapsed[index] == 0).toArray();
    if (repeats.length > 0) {
      RowTimes.Pair pair = asWritten.pair(repeats[0]);
      throw new FitException(
          "%s has duplicates: %s stands in rows %s and %s (%s in all). Choose the group or segment column that tells them apart, or average the duplicates with Align Signals."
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
                    "%s does not go on in the saved steps of %s. Resample the new rows to that step with Align Signals, or start without the state."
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
                + " Resample to a fixed step with Align Signals, or choose no time column to take the rows as equally spaced.");
      }
      warnings.add(
          problem
              + " The series starts afresh at each. Resample with Align Signals to avoid that.");
    }
    TimeGrid grid = grid();
    if (spacing.jitter() > NOTABLE_JITTER) {
      warnings.add(
          "%s is slightly irregular: rows stray by up to %s from its step of %s. They were taken as equally spaced; use Align Signals if that is too rough."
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
    return column.text(writtenTime(row));
  }

  /** The time of a row before it was moved to its slot. */
  public Object writtenTime(int row) {
    return asWritten.time().apply(row);
  }
}
