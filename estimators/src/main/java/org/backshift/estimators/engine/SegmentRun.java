package org.backshift.estimators.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.Series;
import org.jspecify.annotations.Nullable;

/** Predicts the rows of one segment, in any of the three ways. Rows with no prediction stay NaN. */
public final class SegmentRun {
  /** Later rows say next to nothing about a free run's starting state. */
  private static final int ROWS_FOR_THE_START = 10_000;

  private final double[][] means;
  private final double[][] variances;
  private final ModelEquations equations;
  private final Series segment;
  private final double[][] drive;
  private final KalmanFilter filter;
  private final Progress progress;
  private boolean overflowed;

  public SegmentRun(
      ModelEquations equations,
      @Nullable StationaryStart start,
      Series segment,
      double[][] drive,
      Progress progress) {
    this.equations = equations;
    this.segment = segment;
    this.progress = progress;
    this.drive = drive;
    filter = new KalmanFilter(equations, start, segment, drive, progress);
    means = new double[equations.outputs][segment.rows()];
    variances = new double[equations.outputs][segment.rows()];
    for (int output = 0; output < equations.outputs; output++) {
      Arrays.fill(means[output], Double.NaN);
      Arrays.fill(variances[output], Double.NaN);
    }
  }

  /** One output's predictions, by row. The array is the caller's to keep. */
  public double[] means(int output) {
    return means[output];
  }

  /** The variances of their errors, likewise. */
  public double[] variances(int output) {
    return variances[output];
  }

  public boolean overflowed() {
    return overflowed || filter.overflowed();
  }

  public void oneStep() {
    record(0, true);
  }

  /** Continues the first rows without looking at another output. */
  public void freeRunAfter(int warmUpRows) {
    for (int row = 0; row < Math.min(warmUpRows, segment.rows()); row++) {
      observe(row);
    }
    record(warmUpRows, false);
  }

  /**
   * Runs from the first row that can be predicted. The levels and noises before it take their
   * expectation given the later rows too, as in Knudsen's theorem 1.
   */
  public void freeRun() {
    int first = 0;
    while (first < segment.rows() && !canStartAt(first)) {
      observe(first++);
    }
    List<Integer> variables = stateBefore(first);
    double[] values = smooth(variables, first);
    for (int index = 0; index < values.length; index++) {
      filter.state.set(variables.get(index), values[index]);
    }
    record(first, false);
  }

  private boolean canStartAt(int row) {
    return row >= equations.levelLags
        && !filter.state.hasUnknowns()
        && Arrays.stream(drive).noneMatch(column -> Double.isNaN(column[row]));
  }

  private List<Integer> stateBefore(int row) {
    List<Integer> variables = new ArrayList<>();
    for (int output = 0; output < equations.outputs; output++) {
      for (int lag = 1; lag <= equations.levelLags; lag++) {
        variables.add(equations.level(row - lag, output));
      }
      for (int lag = 1; lag <= equations.noiseLags; lag++) {
        variables.add(equations.noise(row - lag, output));
      }
    }
    return variables;
  }

  /** Fixed-point smoothing: copies of the state stay in the filter while it reads on. */
  private double[] smooth(List<Integer> variables, int first) {
    GaussianState state = filter.state;
    variables.forEach(state::keepCopy);
    int end = Math.min(segment.measuredEnd(0), first + ROWS_FOR_THE_START);
    for (int row = first; row < end && !state.isCertain(); row++) {
      observe(row);
    }
    double[] values = variables.stream().mapToDouble(state::meanOfCopy).toArray();
    state.releaseAll();
    return values;
  }

  /** Predicts each row from the outputs that lie at least {@code steps} rows before it. */
  public void stepsAhead(List<StepsAhead> ahead, int steps) {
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
    GaussianState state = filter.state;
    state.define(spare, 0, ahead.past, equations.base(origin), equations.units[output]);
    double mean = state.mean(spare) + ahead.driven(drive, origin);
    double variance = state.variance(spare) + ahead.noiseVariance;
    state.release(spare);
    if (Math.abs(mean) < KalmanFilter.LARGEST
        && variance < KalmanFilter.LARGEST * KalmanFilter.LARGEST) {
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
