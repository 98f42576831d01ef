package org.backshift.estimators.analysis.armmax;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.backshift.estimators.analysis.shared.Sample;
import org.backshift.estimators.model.Series;

/**
 * Where in the data a state stands.
 *
 * @param clocks each segment seen so far with its last time, the latest segment last; without a
 *     time column only that one, with no time
 * @param waitingInputs the inputs, row by row, of the steps after the last measured output
 */
record Position(Map<String, String> clocks, List<Double> waitingInputs) {
  static final Position START = new Position(Map.of(), List.of());

  /** Further ahead than this, inputs that are not sent again count as gaps. */
  private static final int MOST_WAITING_ROWS = 1000;

  String segment() {
    return clocks.keySet().stream().reduce((earlier, later) -> later).orElse("");
  }

  boolean isTimed() {
    return !clocks.getOrDefault(segment(), "").isEmpty();
  }

  /**
   * The given values of the sample, with the waiting inputs at the steps that it has no row for.
   */
  Series complete(Sample sample, Series values, List<String> inputs) {
    Series series = values.select(sample.job().outputs(), inputs);
    if (waitingInputs.isEmpty()) {
      return series;
    }
    double[][] signals =
        Arrays.stream(series.signals()).map(double[]::clone).toArray(double[][]::new);
    for (int index = 0; index < waitingInputs.size(); index++) {
      int step = index / inputs.size();
      if (step < series.segmentEnd(0) && sample.dataRow(step) < 0) {
        signals[1 + index % inputs.size()][step] = waitingInputs.get(index);
      }
    }
    return series.withSignals(signals);
  }

  /** The position once the steps before {@code end} are learnt. */
  Position after(Sample sample, Series series, int end) {
    Map<String, String> next = new LinkedHashMap<>(clocks);
    int last = 0;
    for (int segment = 0; segment < series.segmentCount(); segment++) {
      int lastStep = Math.min(end, series.segmentEnd(segment)) - 1;
      if (lastStep >= series.segmentStart(segment)) {
        String clock = sample.clock(lastStep);
        if (clock.isEmpty()) {
          next.clear();
        }
        next.remove(sample.segmentName(segment));
        next.put(sample.segmentName(segment), clock);
        last = segment;
      }
    }
    List<Double> waiting = new ArrayList<>();
    IntStream.range(end, Math.min(series.segmentEnd(last), end + MOST_WAITING_ROWS))
        .forEach(step -> Arrays.stream(series.inputs()).forEach(input -> waiting.add(input[step])));
    int covered = series.segmentEnd(0) * series.inputCount();
    if (last == 0
        && series.segmentEnd(0) - end < MOST_WAITING_ROWS
        && covered < waitingInputs.size()) {
      waiting.addAll(waitingInputs.subList(covered, waitingInputs.size()));
    }
    return new Position(next, waiting);
  }
}
