package org.backshift.estimators.predict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.Series;
import org.jspecify.annotations.Nullable;

/** Predicts the rows of one segment, in any of the three ways. Rows with no prediction stay NaN. */
final class SegmentRun {
  /** Later rows say next to nothing about a free run's starting state. */
  private static final int ROWS_FOR_THE_START = 10_000;

  final double[][] means;
  final double[][] variances;
  private final Equations equations;
  private final Series segment;
  private final double[][] drive;
  private final Filter filter;
  private final Progress progress;
  private boolean overflowed;

  SegmentRun(
      Equations equations,
      @Nullable StationaryStart start,
      Series segment,
      double[][] drive,
      Progress progress) {
    this.equations = equations;
    this.segment = segment;
    this.progress = progress;
    this.drive = drive;
    filter = new Filter(equations, start, segment, drive, progress);
    means = new double[equations.outputs][segment.rows()];
    variances = new double[equations.outputs][segment.rows()];
    for (int output = 0; output < equations.outputs; output++) {
      Arrays.fill(means[output], Double.NaN);
      Arrays.fill(variances[output], Double.NaN);
    }
  }

  boolean overflowed() {
    return overflowed || filter.overflowed();
  }

  void oneStep() {
    record(0, true);
  }

  /** Continues the first rows without looking at another output. */
  void freeRunAfter(int warmUpRows) {
    for (int row = 0; row < Math.min(warmUpRows, segment.rows()); row++) {
      observe(row);
    }
    record(warmUpRows, false);
  }

  /**
   * Runs from the first row that can be predicted. The levels and noises before it take their
   * expectation given the later rows too, as in Knudsen's theorem 1.
   */
  void freeRun() {
    int first = 0;
    while (first < segment.rows() && !canStartAt(first)) {
      observe(first++);
    }
    List<Integer> state = stateBefore(first);
    double[] values = smooth(state, first);
    for (int index = 0; index < values.length; index++) {
      filter.belief.set(state.get(index), values[index]);
    }
    record(first, false);
  }

  private boolean canStartAt(int row) {
    return row >= equations.levelLags
        && !filter.belief.hasUnknowns()
        && Arrays.stream(drive).noneMatch(column -> Double.isNaN(column[row]));
  }

  private List<Integer> stateBefore(int row) {
    List<Integer> state = new ArrayList<>();
    for (int output = 0; output < equations.outputs; output++) {
      for (int lag = 1; lag <= equations.levelLags; lag++) {
        state.add(equations.level(row - lag, output));
      }
      for (int lag = 1; lag <= equations.noiseLags; lag++) {
        state.add(equations.noise(row - lag, output));
      }
    }
    return state;
  }

  /** Fixed-point smoothing: copies of the state stay in the filter while it reads on. */
  private double[] smooth(List<Integer> state, int first) {
    Belief belief = filter.belief;
    state.forEach(belief::keepCopy);
    int end = Math.min(Inputs.measuredEnd(segment, 0), first + ROWS_FOR_THE_START);
    for (int row = first; row < end && !belief.isCertain(); row++) {
      observe(row);
    }
    double[] values = state.stream().mapToDouble(belief::meanOfCopy).toArray();
    belief.releaseAll();
    return values;
  }

  /** Predicts each row from the outputs that lie at least {@code steps} rows before it. */
  void stepsAhead(List<StepsAhead> ahead, int steps) {
    for (int origin = 0; origin + steps < segment.rows(); origin++) {
      observe(origin);
      if (origin % 64 == 0) {
        progress.checkCancelled();
      }
      for (int output = 0; origin >= equations.levelLags - 1 && output < ahead.size(); output++) {
        predictAhead(ahead.get(output), output, origin, origin + steps);
      }
    }
  }

  private void predictAhead(StepsAhead ahead, int output, int origin, int row) {
    int spare = equations.spare(origin, output);
    Belief belief = filter.belief;
    belief.define(spare, 0, ahead.past, equations.base(origin), equations.units[output]);
    double mean = belief.mean(spare) + ahead.driven(drive, origin);
    double variance = belief.variance(spare) + ahead.noiseVariance;
    belief.release(spare);
    if (Math.abs(mean) < Filter.LARGEST && variance < Filter.LARGEST * Filter.LARGEST) {
      means[output][row] = mean;
      variances[output][row] = variance;
    } else {
      overflowed |= !Double.isNaN(mean + variance) || !Double.isFinite(ahead.noiseVariance);
    }
  }

  private void observe(int row) {
    filter.predict(row, true);
    filter.finishRow(row, true);
  }

  private void record(int from, boolean observing) {
    for (int row = from; row < segment.rows(); row++) {
      filter.predict(row, observing);
      for (int output = 0; output < equations.outputs; output++) {
        means[output][row] = filter.mean(output);
        variances[output][row] = filter.variance(output);
      }
      filter.finishRow(row, observing);
    }
  }
}
