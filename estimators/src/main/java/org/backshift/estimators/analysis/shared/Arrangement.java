package org.backshift.estimators.analysis.shared;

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
import org.backshift.estimators.report.Words;

/** Puts one group's rows in order: segment by segment, and by time within each. */
final class Arrangement {
  private final Optional<TimeColumn> time;
  private final Progress progress;
  private final Map<String, int[]> segments = new LinkedHashMap<>();
  private Optional<String> resumed = Optional.empty();
  private Optional<Clock> clock = Optional.empty();
  private int rowsWithoutTime;
  private int rowsAlreadySeen;

  Arrangement(Partition partition, Optional<TimeColumn> time, Progress progress) {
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
  void resume(String segment, Map<String, String> clocks) {
    resumed = Optional.of(segment);
    // A column without a single time does not show what kind it holds.
    if (time.isPresent() && !segments.isEmpty()) {
      TimeColumn column = time.get();
      Function<String, Optional<Clock>> clockOf =
          name ->
              Optional.ofNullable(clocks.get(name))
                  .filter(text -> !text.isBlank())
                  .map(text -> Clock.parse(text, column));
      segments.replaceAll(
          (name, rows) ->
              clockOf.apply(name).map(saved -> unseen(rows, column, saved)).orElse(rows));
      segments.values().removeIf(rows -> rows.length == 0);
      clock = clockOf.apply(segment);
    }
    IntStream saved = clock.isPresent() ? IntStream.of(Stamps.SAVED) : IntStream.empty();
    segments.put(
        segment,
        IntStream.concat(saved, Arrays.stream(segments.getOrDefault(segment, new int[0])))
            .toArray());
  }

  private int[] unseen(int[] rows, TimeColumn column, Clock saved) {
    int[] unseen =
        Arrays.stream(rows)
            .filter(row -> Moments.elapsed(saved.last(), column.time(row)) > 0)
            .toArray();
    rowsAlreadySeen += rows.length - unseen.length;
    return unseen;
  }

  Layout layout(int horizon) {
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
                    column, stamps(column, rows), clock.map(Clock::grid).orElse(Grid.UNKNOWN)));
    Layout layout =
        new Layout(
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

  private Stamps stamps(TimeColumn column, List<int[]> rows) {
    Optional<Clock> saved = clock;
    return new Stamps(
        rows, row -> row == Stamps.SAVED ? saved.orElseThrow().last() : column.time(row), progress);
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
                        Moments.elapsed(column.time(rows(right)[0]), column.time(rows(left)[0]))))
        .thenComparing(Comparator.naturalOrder());
  }
}
