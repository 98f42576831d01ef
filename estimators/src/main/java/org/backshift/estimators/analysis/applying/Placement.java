package org.backshift.estimators.analysis.applying;

import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.backshift.estimators.analysis.ModelUseOptions.Continuation;
import org.backshift.estimators.analysis.shared.Sample;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.table.Fingerprint;
import org.backshift.estimators.table.ModelMemory;
import org.backshift.estimators.table.StoredModel;

/**
 * Where a group's rows lie against the data that its model was fitted to.
 *
 * @param segment the sample's segment that goes on from the training data, or overlaps its end
 * @param stepsAfterEnd from the last fitted step to that segment's first: 1 if it follows at once,
 *     and 0 or less if it begins among the fitted steps
 * @param fittedSteps how many of the sample's first steps the model was fitted to
 */
record Placement(Kind kind, int segment, int stepsAfterEnd, int fittedSteps) {
  /** Values count as the same if they agree as far as a spreadsheet's round trip leaves them. */
  private static final double SAME = 1e-6;

  private static final double FARTHEST = 1e9;

  /** A smaller share of unfitted steps is taken for gaps. */
  private static final double FEWEST_HELD_OUT = 0.05;

  /** What is known of the rows. */
  enum Kind {
    /** They begin where the training data began, or are taken as if they did. */
    FROM_THE_START,
    /** They go on from the training data's last rows. */
    CONTINUING,
    /** They are taken to go on from there, since they hold no measured output. */
    FUTURE,
    /** Their times are known, but they are a record of their own. */
    TIMED,
    /** Nothing shows when they were measured. */
    UNKNOWN
  }

  /**
   * Places the sample.
   *
   * @param ownSeries false if the model serves several groups, and so ended with none of them
   */
  static Placement of(
      StoredModel stored, Sample sample, Continuation continuation, boolean ownSeries) {
    ModelMemory memory = stored.memory();
    Series series = sample.series();
    int fittedSteps = stored.fitted().map(print -> print.stepsIn(series)).orElse(0);
    if (memory.steps() == 0
        || (fittedSteps > 0 && stepsAfter(memory.start(), sample, 0).orElse(0) == 0)) {
      return new Placement(Kind.FROM_THE_START, 0, 0, fittedSteps);
    }
    OptionalInt named =
        IntStream.range(0, series.segmentCount())
            .filter(segment -> series.segmentEnd(segment) > series.segmentStart(segment))
            .filter(
                segment ->
                    sample.segmentName(segment).isEmpty()
                        || sample.segmentName(segment).equals(memory.lastSegment()))
            .findFirst();
    int segment = named.orElse(0);
    OptionalInt distance = stepsAfter(memory.end(), sample, series.segmentStart(segment));
    boolean allowed =
        continuation == Continuation.YES
            || (continuation == Continuation.AUTOMATIC && ownSeries && named.isPresent());
    if (distance.isPresent()) {
      int steps = distance.getAsInt();
      if (allowed && steps > 0) {
        return new Placement(Kind.CONTINUING, segment, steps, 0);
      }
      if (allowed && overlapAgrees(memory, series, segment, steps)) {
        int seen =
            Math.min(
                series.segmentEnd(segment),
                Math.max(0, series.segmentStart(segment) + 1 - steps - heldOut(stored)));
        return new Placement(Kind.CONTINUING, segment, steps, seen);
      }
      if (continuation != Continuation.YES) {
        return new Placement(Kind.TIMED, segment, steps, fittedSteps);
      }
    }
    if (continuation == Continuation.NO || fittedSteps > 0) {
      return new Placement(Kind.FROM_THE_START, 0, 0, fittedSteps);
    }
    boolean unmeasured = series.measuredEnd(segment) == series.segmentStart(segment);
    if (continuation == Continuation.YES) {
      return new Placement(Kind.CONTINUING, segment, 1, 0);
    }
    return allowed && unmeasured
        ? new Placement(Kind.FUTURE, segment, 1, 0)
        : new Placement(Kind.UNKNOWN, 0, 0, 0);
  }

  /** From a clock's time to a step of the sample, on the clock's grid. Times may stray from it. */
  private static OptionalInt stepsAfter(String clock, Sample sample, int step) {
    if (step >= sample.series().rows()) {
      return OptionalInt.empty();
    }
    double steps =
        sample
            .read(clock)
            .flatMap(
                saved ->
                    sample
                        .timeValue(step)
                        .map(
                            time ->
                                saved.grid().distance(saved.last(), time) / saved.grid().step()))
            .orElse(Double.NaN);
    return Math.abs(steps) < FARTHEST
        ? OptionalInt.of((int) Math.round(steps))
        : OptionalInt.empty();
  }

  /** The last steps are remembered even if the fit held them out, as its few rows then show. */
  private static int heldOut(StoredModel stored) {
    int unfitted =
        stored.memory().steps()
            - stored.fitted().map(Fingerprint::rows).orElse(stored.memory().steps());
    return unfitted < FEWEST_HELD_OUT * stored.memory().steps() ? 0 : unfitted;
  }

  /** A counter that starts again gives another record the same times, but not the same values. */
  private static boolean overlapAgrees(
      ModelMemory memory, Series series, int segment, int stepsAfterEnd) {
    Series last = memory.lastRows().orElse(null);
    int lead = 0;
    for (int kept = 0; last != null && kept < last.rows(); kept++) {
      long row = (long) series.segmentStart(segment) + kept - (last.rows() - 1) - stepsAfterEnd;
      if (row >= series.segmentStart(segment) && row < series.segmentEnd(segment)) {
        double stored = last.output(0)[kept];
        double difference = Math.abs(series.output(0)[(int) row] - stored);
        lead += Double.isNaN(difference) ? 0 : difference <= SAME * Math.abs(stored) ? 1 : -1;
      }
    }
    return lead > 0;
  }

  boolean continues() {
    return kind == Kind.CONTINUING || kind == Kind.FUTURE;
  }

  /** The step, counted from the first fitted one, of the sample's first row. */
  int firstStep(ModelMemory memory, Series series) {
    return kind == Kind.FROM_THE_START || kind == Kind.UNKNOWN
        ? 0
        : memory.steps() - 1 + stepsAfterEnd - series.segmentStart(segment);
  }
}
