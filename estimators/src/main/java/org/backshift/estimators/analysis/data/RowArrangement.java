package org.backshift.estimators.analysis.data;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.shared.Dataset;
import org.backshift.estimators.analysis.time.RowTimes;
import org.backshift.estimators.analysis.time.SavedClock;
import org.backshift.estimators.analysis.time.TimeArithmetic;
import org.backshift.estimators.analysis.time.TimeColumn;
import org.backshift.estimators.analysis.time.TimeGrid;
import org.backshift.estimators.analysis.time.Timeline;
import org.backshift.estimators.report.Words;

/** Puts one group's rows in order: segment by segment, and by time within each. */
public final class RowArrangement {
  private final Optional<TimeColumn> time;
  private final Progress progress;
  private final Map<String, int[]> segments = new LinkedHashMap<>();
  private Optional<String> resumed = Optional.empty();
  private Optional<SavedClock> clock = Optional.empty();
  private int rowsWithoutTime;
  private int rowsAlreadySeen;

  public RowArrangement(RowPartition partition, Optional<TimeColumn> time, Progress progress) {
    this.time = time;
    this.progress = progress;
    for (String name : partition.names()) {
      int[] all = partition.rows(name);
      int[] timed =
          time.map(column -> Arrays.stream(all).filter(column::has).toArray()).orElse(all);
      rowsWithoutTime += all.length - timed.length;
      if (timed.length > 0) {
        segments.put(name, timed);
      }
    }
  }

  /** See {@link Dataset#resume}. */
  public void resume(String segment, Map<String, String> clocks) {
    resumed = Optional.of(segment);
    // A column without a single time does not show what kind it holds.
    if (time.isPresent() && !segments.isEmpty()) {
      TimeColumn column = time.get();
      Function<String, Optional<SavedClock>> clockOf =
          name ->
              Optional.ofNullable(clocks.get(name))
                  .filter(text -> !text.isBlank())
                  .map(text -> SavedClock.parse(text, column));
      segments.replaceAll(
          (name, rows) ->
              clockOf.apply(name).map(saved -> unseen(rows, column, saved)).orElse(rows));
      segments.values().removeIf(rows -> rows.length == 0);
      clock = clockOf.apply(segment);
    }
    IntStream saved = clock.isPresent() ? IntStream.of(RowTimes.SAVED) : IntStream.empty();
    segments.put(
        segment,
        IntStream.concat(saved, Arrays.stream(segments.getOrDefault(segment, new int[0])))
            .toArray());
  }

  private int[] unseen(int[] rows, TimeColumn column, SavedClock saved) {
    int[] unseen =
        Arrays.stream(rows)
            .filter(row -> TimeArithmetic.elapsed(saved.last(), column.time(row)) > 0)
            .toArray();
    rowsAlreadySeen += rows.length - unseen.length;
    return unseen;
  }

  public StepLayout layout(int horizon) {
    if (segments.isEmpty()) {
      segments.put("", new int[0]);
    }
    time.ifPresent(this::sortRows);
    List<String> names = segments.keySet().stream().sorted(segmentOrder()).toList();
    List<int[]> rows = names.stream().map(this::rows).toList();
    Optional<Timeline> timeline =
        time.map(
            column ->
                new Timeline(
                    column,
                    stamps(column, rows),
                    clock.map(SavedClock::grid).orElse(TimeGrid.UNKNOWN)));
    StepLayout layout =
        new StepLayout(
            names,
            timeline.map(line -> line.stamps().segments()).orElse(rows),
            timeline,
            horizon,
            rowsAlreadySeen);
    if (rowsWithoutTime > 0) {
      layout.warn(
          "%s is empty in %s, which could not be used. Fill in the time to use them."
              .formatted(time.orElseThrow().subject(), Words.count(rowsWithoutTime, "row")));
    }
    return layout;
  }

  private int[] rows(String segment) {
    return Objects.requireNonNull(segments.get(segment));
  }

  private void sortRows(TimeColumn column) {
    segments.replaceAll((name, rows) -> stamps(column, List.of(rows)).sorted().segments().get(0));
  }

  private RowTimes stamps(TimeColumn column, List<int[]> rows) {
    Optional<SavedClock> saved = clock;
    return new RowTimes(
        rows,
        row -> row == RowTimes.SAVED ? saved.orElseThrow().last() : column.time(row),
        progress);
  }

  /** With times, the order of the table's rows must not matter. */
  private Comparator<String> segmentOrder() {
    Comparator<String> resumedFirst =
        Comparator.comparing(name -> !resumed.equals(Optional.of(name)));
    if (time.isEmpty()) {
      return resumedFirst;
    }
    TimeColumn column = time.get();
    return resumedFirst
        .thenComparing(
            (left, right) ->
                (int)
                    Math.signum(
                        TimeArithmetic.elapsed(
                            column.time(rows(right)[0]), column.time(rows(left)[0]))))
        .thenComparing(Comparator.naturalOrder());
  }
}
