package org.backshift.estimators.analysis.data;

import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.backshift.estimators.FitException;
import org.backshift.estimators.analysis.time.RowTimes;
import org.backshift.estimators.analysis.time.Spacing;
import org.backshift.estimators.analysis.time.Timeline;
import org.backshift.estimators.report.Words;
import org.backshift.estimators.table.Limits;

/** Which row of the table stands at each step of a series. */
public final class StepLayout {
  /** After more absent steps than this the series starts afresh, in place of holding them all. */
  public static final int LONGEST_GAP = 10_000;

  /** The absent steps that are accepted: so many for each row, and some more. */
  private static final int ABSENT_PER_ROW = 20;

  private static final int ABSENT_ALWAYS = 100_000;

  private final Optional<Timeline> timeline;
  private final int futureSteps;
  private final int rowsAlreadySeen;
  private final List<String> segmentNames = new ArrayList<>();
  private final List<Integer> segmentStarts = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  /** A row of the table, or minus the distance back to the last step that has one. */
  private int[] slots;

  private int steps;
  private int absentSteps;
  private int longGaps;
  private int firstGap = -1;

  public StepLayout(
      List<String> names,
      List<int[]> segments,
      Optional<Timeline> timeline,
      int horizon,
      int rowsAlreadySeen) {
    this.timeline = timeline;
    this.rowsAlreadySeen = rowsAlreadySeen;
    timeline.ifPresent(line -> warnings.addAll(line.warnings()));
    int rows = segments.stream().mapToInt(segment -> segment.length).sum();
    slots = new int[rows];
    int distance = 0;
    for (int segment = 0; segment < segments.size(); segment++) {
      int[] own = segments.get(segment);
      startSegment(names.get(segment));
      for (int index = 0; index < own.length; index++) {
        if (index > 0 && timeline.isPresent()) {
          bridge(timeline.get(), distance++, names.get(segment), rows);
        }
        if (own[index] != RowTimes.SAVED) {
          add(own[index]);
        }
      }
    }
    futureSteps = steps == 0 ? 0 : horizon;
    addEmpty(futureSteps);
    timeline.ifPresent(this::explain);
  }

  private void startSegment(String name) {
    segmentNames.add(name);
    segmentStarts.add(steps);
  }

  private void bridge(Timeline line, int distance, String segment, int rows) {
    int advance = line.spacing().advance(distance);
    if (advance == Spacing.BREAK || advance - 1 > LONGEST_GAP) {
      longGaps += advance == Spacing.BREAK ? 0 : 1;
      startSegment(segment);
    } else {
      absentSteps += advance - 1;
      if (absentSteps > Math.min(Limits.ROWS, (long) ABSENT_PER_ROW * rows + ABSENT_ALWAYS)) {
        throw new FitException(
            "%s lacks nearly all its steps of %s: over %s, against %s. Resample to a longer step with Align Signals, or mark each burst of rows as a segment."
                .formatted(
                    line.column().subject(),
                    line.step(),
                    Words.count(absentSteps - 1),
                    Words.count(rows, "row")));
      }
      addEmpty(advance - 1);
    }
    firstGap = firstGap < 0 && advance > 1 ? distance : firstGap;
  }

  private void addEmpty(int count) {
    for (int back = 1; back <= count; back++) {
      add(-back);
    }
  }

  private void add(int slot) {
    if (steps == slots.length) {
      slots = Arrays.copyOf(slots, steps + Math.max(16, steps / 4));
    }
    slots[steps++] = slot;
  }

  private void explain(Timeline line) {
    String subject = line.column().subject();
    if (firstGap >= 0) {
      List<String> treated = new ArrayList<>();
      if (absentSteps > 0) {
        treated.add(
            Words.count(absentSteps, "absent step")
                + (absentSteps == 1 ? " became a gap" : " became gaps"));
      }
      if (longGaps > 0) {
        treated.add(
            "the series starts afresh after %s of over %s steps"
                .formatted(Words.count(longGaps, "pause"), Words.count(LONGEST_GAP)));
      }
      warnings.add(
          "%s moves in steps of %s and lacks some, first after %s: %s. No rows were closed up."
              .formatted(
                  subject,
                  line.step(),
                  line.text(line.stamps().pair(firstGap).earlier()),
                  String.join(", and ", treated)));
    }
    if (futureSteps > 0 && !line.grid().isKnown()) {
      warnings.add(
          subject + " shows no step, so the forecast rows have no time. Give at least two rows.");
    }
  }

  public void warn(String message) {
    warnings.add(message);
  }

  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  public Optional<Timeline> timeline() {
    return timeline;
  }

  public int steps() {
    return steps;
  }

  public int futureSteps() {
    return futureSteps;
  }

  public int rowsAlreadySeen() {
    return rowsAlreadySeen;
  }

  public int dataRow(int step) {
    return Math.max(-1, slots[Objects.checkIndex(step, steps)]);
  }

  public int[] segmentStarts() {
    return segmentStarts.stream().mapToInt(Integer::intValue).toArray();
  }

  public String segmentName(int segment) {
    return segmentNames.get(segment);
  }

  /** Empty without a time column, and for a new step when no two rows show the step's length. */
  public Optional<Object> time(int step) {
    return timeline.flatMap(
        line -> {
          int back = Math.max(0, -slots[step]);
          Object known =
              line.stamps().time().apply(back > step ? RowTimes.SAVED : slots[step - back]);
          if (back == 0) {
            return Optional.of(known);
          }
          return line.grid().isKnown() ? Optional.of(after(line, known, back)) : Optional.empty();
        });
  }

  private static Object after(Timeline line, Object time, int count) {
    try {
      return line.grid().after(time, count);
    } catch (DateTimeException | ArithmeticException | NumberFormatException overflow) {
      throw new FitException(
          line.column().subject() + " would run past the largest time. Forecast fewer steps.",
          overflow);
    }
  }
}
