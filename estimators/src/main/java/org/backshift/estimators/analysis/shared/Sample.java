package org.backshift.estimators.analysis.shared;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.backshift.estimators.InputException;
import org.backshift.estimators.analysis.data.StepLayout;
import org.backshift.estimators.analysis.time.SavedClock;
import org.backshift.estimators.analysis.time.TimeArithmetic;
import org.backshift.estimators.analysis.time.TimeColumn;
import org.backshift.estimators.analysis.time.Timeline;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.report.Axis;
import org.backshift.estimators.report.Domain;
import org.backshift.estimators.report.time.TimeStep;

/** One job's series, with the way back from its steps to the table's rows and times. */
public final class Sample {
  private final Job job;
  private final Series series;
  private final StepLayout layout;

  Sample(Job job, Series series, StepLayout layout) {
    this.job = job;
    this.series = series;
    this.layout = layout;
  }

  public Job job() {
    return job;
  }

  /** As measured: in time order, not differenced, with NaN for empty cells and absent steps. */
  public Series series() {
    return series;
  }

  /** The table's row at this step, or -1 for an absent or a future step. */
  public int dataRow(int step) {
    return layout.dataRow(step);
  }

  /** How many steps at the end were added for a forecast. */
  public int futureSteps() {
    return layout.futureSteps();
  }

  /** The rows that {@link Dataset#resume} left out. */
  public int rowsAlreadySeen() {
    return layout.rowsAlreadySeen();
  }

  /** The segment column's value, or empty. A break in time starts a segment of the same name. */
  public String segmentName(int segment) {
    return layout.segmentName(segment);
  }

  /** What was done about the times, each with its remedy. */
  public List<String> warnings() {
    return layout.warnings();
  }

  /** The time step in words, such as "1 month"; empty if there is none. */
  public String timeStep() {
    return layout.timeline().map(Timeline::step).orElse("");
  }

  /** The time from one step to the next; {@link TimeStep#ROW} if there is none. */
  public TimeStep step() {
    return layout.timeline().map(Timeline::timeStep).orElse(TimeStep.ROW);
  }

  /**
   * The step's time, for absent and future steps too: a Long, a Double, a LocalDate, a LocalTime, a
   * LocalDateTime or a ZonedDateTime. It is empty without a time column.
   */
  public Optional<Object> timeValue(int step) {
    return layout.time(step);
  }

  /** What a calendar and a clock on the wall show at the step; empty if the times have no date. */
  public Optional<LocalDateTime> dateAndTime(int step) {
    return layout.time(step).filter(TimeArithmetic::hasDate).map(TimeArithmetic::local);
  }

  /** The step's time as the table writes it; empty without a time column. */
  public String time(int step) {
    return layout.time(step).map(time -> timeColumn().text(time)).orElse("");
  }

  /** A cell for each time column; none if the step has no time. */
  public List<Object> timeCells(int step) {
    return layout.time(step).map(time -> timeColumn().cells(time)).orElse(List.of());
  }

  private TimeColumn timeColumn() {
    return layout.timeline().orElseThrow().column();
  }

  /** The {@link #clock(int)} at the last step that is not a future one. */
  public String clock() {
    return clock(series.rows() - futureSteps() - 1);
  }

  /**
   * The step's time and the grid, for {@link Dataset#resume}. It is empty without a time column,
   * and for step -1: then keep the earlier clock.
   */
  public String clock(int step) {
    return layout
        .timeline()
        .filter(line -> step >= 0)
        .map(
            line ->
                new SavedClock(
                        line.column()
                            .withoutAddedZone(
                                dataRow(step) < 0 ? timeAt(step) : line.writtenTime(dataRow(step))),
                        line.grid())
                    .save())
        .orElse("");
  }

  /** An earlier series' {@link #clock()}, unless it is damaged or of another kind of time. */
  public Optional<SavedClock> read(String clock) {
    try {
      return layout
          .timeline()
          .filter(line -> !clock.isBlank())
          .map(line -> SavedClock.parse(clock, line.column()));
    } catch (InputException unreadable) {
      return Optional.empty();
    }
  }

  /** The horizontal axis for charts: the times if they rise throughout, else the steps. */
  public Domain domain() {
    Optional<Timeline> timeline = layout.timeline().filter(line -> line.grid().isKnown());
    if (timeline.isEmpty() || series.rows() == 0 || !timesRise()) {
      return Domain.rows();
    }
    String name = timeline.get().column().name();
    Object first = timeAt(0);
    if (first instanceof Number) {
      return new Domain(Axis.linear(name), step -> ((Number) timeAt(step)).doubleValue());
    }
    // Counting on from the first time keeps the axis rising when clocks go back.
    double start = 1000 * TimeArithmetic.elapsed(LocalDate.EPOCH, TimeArithmetic.local(first));
    return new Domain(
        Axis.time(name), step -> start + 1000 * TimeArithmetic.elapsed(first, timeAt(step)));
  }

  private boolean timesRise() {
    return Arrays.stream(series.segmentStarts())
        .filter(start -> start > 0 && start < series.rows())
        .allMatch(start -> TimeArithmetic.elapsed(timeAt(start - 1), timeAt(start)) > 0);
  }

  private Object timeAt(int step) {
    return layout.time(step).orElseThrow();
  }
}
