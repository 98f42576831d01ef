package org.backshift.estimators.analysis.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.shared.Dataset;
import org.backshift.estimators.analysis.time.RepeatedTimes;
import org.backshift.estimators.analysis.time.RowTimes;
import org.backshift.estimators.analysis.time.SavedClock;
import org.backshift.estimators.analysis.time.TimeArithmetic;
import org.backshift.estimators.analysis.time.TimeColumn;
import org.backshift.estimators.analysis.time.TimeGrid;
import org.backshift.estimators.analysis.time.Timeline;
import org.backshift.estimators.table.Column;

/** Puts one group's rows in order: segment by segment, and by time within each. */
public final class RowArrangement {
  private final List<Column> signals;
  private final Progress progress;
  private final Map<String, int[]> segments = new LinkedHashMap<>();
  private final List<String> warnings = new ArrayList<>();
  private Optional<TimeColumn> time;
  private Optional<String> resumed = Optional.empty();
  private Map<String, String> savedClocks = Map.of();
  private TimeGrid givenGrid = TimeGrid.UNKNOWN;
  private int rowsAlreadySeen;

  /** Takes the job's outputs and inputs, which show whether a row is a copy of another. */
  public RowArrangement(
      RowPartition partition, Optional<TimeColumn> time, List<Column> signals, Progress progress) {
    this.time = time;
    this.signals = signals;
    this.progress = progress;
    int rowsWithoutTime = 0;
    for (String name : partition.names()) {
      int[] all = partition.rows(name);
      int[] timed =
          time.map(column -> Arrays.stream(all).filter(column::has).toArray()).orElse(all);
      rowsWithoutTime += all.length - timed.length;
      if (timed.length > 0) {
        segments.put(name, timed);
      }
    }
    if (rowsWithoutTime > 0) {
      warnings.add(time.orElseThrow().emptyIn(rowsWithoutTime));
    }
  }

  /** See {@link Dataset#resume}. */
  public void resume(String segment, Map<String, String> clocks) {
    resumed = Optional.of(segment);
    savedClocks = clocks;
    if (SavedClock.countsWeeks(clocks.getOrDefault(segment, ""))) {
      time = time.map(column -> column.asWeeks().orElse(column));
    }
  }

  /** Takes the grid from a {@link SavedClock}, so that the rows need not show it. */
  public void useGridOf(String clock) {
    if (SavedClock.countsWeeks(clock)) {
      time = time.map(column -> column.asWeeks().orElse(column));
    }
    givenGrid = time.map(column -> SavedClock.parse(clock, column).grid()).orElse(givenGrid);
  }

  /** Call it once. */
  public StepLayout layout(int horizon) {
    // A column without a single time does not show what kind it holds.
    Optional<TimeColumn> filled = time.filter(column -> !segments.isEmpty());
    Optional<SavedClock> clock =
        filled.flatMap(column -> resumed.flatMap(name -> clockOf(name, column)));
    TimeGrid known = clock.map(SavedClock::grid).orElse(givenGrid);
    IntFunction<Object> ownTime = filled.map(column -> sortRows(column, known)).orElse(row -> row);
    filled.ifPresent(column -> dropSeenRows(column, ownTime));
    resumed.ifPresent(
        name ->
            segments.put(
                name,
                IntStream.concat(
                        clock.isPresent() ? IntStream.of(RowTimes.SAVED) : IntStream.empty(),
                        Arrays.stream(segments.getOrDefault(name, new int[0])))
                    .toArray()));
    if (segments.isEmpty()) {
      segments.put("", new int[0]);
    }
    List<String> names = segments.keySet().stream().sorted(segmentOrder(ownTime)).toList();
    RowTimes times =
        new RowTimes(
            names.stream().map(this::rows).toList(),
            row -> row == RowTimes.SAVED ? clock.orElseThrow().last() : ownTime.apply(row),
            progress);
    Optional<Timeline> timeline = time.map(column -> new Timeline(column, times, known));
    StepLayout layout =
        new StepLayout(
            names,
            timeline.map(Timeline::stamps).orElse(times).segments(),
            timeline,
            horizon,
            rowsAlreadySeen);
    warnings.forEach(layout::warn);
    return layout;
  }

  private Optional<SavedClock> clockOf(String segment, TimeColumn column) {
    return Optional.ofNullable(savedClocks.get(segment))
        .filter(text -> !text.isBlank())
        .map(text -> SavedClock.parse(text, column));
  }

  /** Sorts each segment and resolves its repeated times. It gives each row's time from then on. */
  private IntFunction<Object> sortRows(TimeColumn column, TimeGrid known) {
    RowTimes sorted = new RowTimes(List.copyOf(segments.values()), column::time, progress).sorted();
    RepeatedTimes repeats = new RepeatedTimes(column, sorted, signals, known);
    warnings.addAll(repeats.warnings());
    Iterator<int[]> resolved = repeats.times().segments().iterator();
    segments.replaceAll((name, rows) -> resolved.next());
    return repeats.times().time();
  }

  private void dropSeenRows(TimeColumn column, IntFunction<Object> times) {
    segments.replaceAll(
        (name, rows) ->
            clockOf(name, column).map(saved -> unseen(rows, times, saved)).orElse(rows));
    segments.values().removeIf(rows -> rows.length == 0);
  }

  private int[] unseen(int[] rows, IntFunction<Object> times, SavedClock saved) {
    int[] unseen =
        Arrays.stream(rows)
            .filter(row -> TimeArithmetic.elapsed(saved.last(), times.apply(row)) > 0)
            .toArray();
    rowsAlreadySeen += rows.length - unseen.length;
    return unseen;
  }

  private int[] rows(String segment) {
    return Objects.requireNonNull(segments.get(segment));
  }

  /** With times, the order of the table's rows must not matter. */
  private Comparator<String> segmentOrder(IntFunction<Object> times) {
    Comparator<String> resumedFirst =
        Comparator.comparing(name -> !resumed.equals(Optional.of(name)));
    if (time.isEmpty()) {
      return resumedFirst;
    }
    return resumedFirst
        .thenComparing(
            (left, right) ->
                (int)
                    Math.signum(
                        TimeArithmetic.elapsed(
                            times.apply(rows(right)[0]), times.apply(rows(left)[0]))))
        .thenComparing(Comparator.naturalOrder());
  }
}
