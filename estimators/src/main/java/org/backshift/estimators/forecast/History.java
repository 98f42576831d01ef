package org.backshift.estimators.forecast;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.backshift.estimators.model.GeneralModel;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.model.Transform;

/**
 * The rows that a forecast is fitted to: one segment, from a measured output to a measured output.
 *
 * @param firstStep the place of its first row in the whole series, from which effects count time
 * @param filledSteps those whose output was not measured, but filled in
 */
record History(Series series, int firstStep, Set<Integer> filledSteps) {
  /** The last segment that has a measured output; empty if there is none. */
  static History of(Series whole) {
    int segment = whole.segmentCount() - 1;
    while (segment > 0 && whole.measuredEnd(segment) == whole.segmentStart(segment)) {
      segment--;
    }
    int from = whole.segmentStart(segment);
    return new History(whole.slice(from, whole.measuredEnd(segment)), from, Set.of())
        .last(whole.rows());
  }

  /** At most so many rows. */
  History last(int rows) {
    int from = Math.max(0, rows() - rows);
    while (from < rows() && Double.isNaN(values()[from])) {
      from++;
    }
    return from == 0
        ? this
        : new History(series.slice(from, rows()), firstStep + from, filledSteps);
  }

  History withInputs(List<String> names) {
    return new History(series.select(series.outputNames(), names), firstStep, filledSteps);
  }

  History withValues(double[] values) {
    double[][] signals = series.signals();
    signals[0] = values;
    return new History(series.withSignals(signals), firstStep, filledSteps);
  }

  int rows() {
    return series.rows();
  }

  double[] values() {
    return series.output(0);
  }

  DoubleStream measured() {
    return Arrays.stream(values()).filter(value -> !Double.isNaN(value));
  }

  /** The values with a gap in each row that lacks an input. */
  double[] usableValues() {
    double[] usable = values().clone();
    for (double[] input : series.inputs()) {
      Arrays.setAll(usable, row -> Double.isNaN(input[row]) ? Double.NaN : usable[row]);
    }
    return usable;
  }

  boolean isMeasured(int row) {
    return !Double.isNaN(values()[row]) && !filledSteps.contains(firstStep + row);
  }

  /** The share of its rows that were not filled in. */
  double measuredShare() {
    return 1 - (double) filledSteps.stream().filter(step -> step >= firstStep).count() / rows();
  }

  int usableRows() {
    return (int) Arrays.stream(usableValues()).filter(value -> !Double.isNaN(value)).count();
  }

  /** Whether zeros are so common that a value above zero is an event, and no spike. */
  boolean isIntermittent() {
    return 3 * measured().filter(value -> value == 0).count() > measured().count();
  }

  /** The scales that its values allow. */
  List<Transform> scales() {
    return measured().allMatch(value -> value > 0)
        ? List.of(Transform.NONE, Transform.LOG)
        : List.of(Transform.NONE);
  }

  /** A model of its output whose effects count time from the start of the whole series. */
  GeneralModel.Builder model() {
    return GeneralModel.builder(series.signalName(0))
        .startsAtRest(series.inputCount() > 0)
        .build()
        .startingAt(firstStep)
        .toBuilder();
  }
}
