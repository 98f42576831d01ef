package org.backshift.estimators.model;

import java.util.Arrays;
import java.util.Optional;
import org.backshift.estimators.Progress;
import org.backshift.estimators.numerics.Matrices;
import org.backshift.estimators.numerics.RecursiveFilter;
import org.jspecify.annotations.Nullable;

/**
 * The engine's fast path for the likelihood of an ARMAX model. It filters a block of rows at a time
 * with a dense state, and keeps the by-products from which {@link BackwardPass} takes the whole
 * gradient in one more pass. New structures belong in the engine, not here.
 *
 * <p>Once the past noise is known to rounding, the filter is the model's own recursion. Such
 * settled rows skip all covariance work, until a gap unsettles the filter again.
 */
final class BlockFilter {
  static final int BLOCK_ROWS = 4096;
  private static final double LOG_TWO_PI = Math.log(2 * Math.PI);

  /** Where the filter stands between two blocks. */
  static final class Position {
    final KalmanState state;
    boolean settled;

    Position(KalmanState state, boolean settled) {
      this.state = state;
      this.settled = settled;
    }

    Position copy() {
      return new Position(state.copy(), settled);
    }
  }

  /** The by-products of a row that is not settled, by output. */
  static final class Step {
    /** The state's covariance with the output: just before it was observed, or last if missing. */
    final double[][] columns;

    /** The error given the past and the row's earlier outputs; NaN if missing. */
    final double[] sequentialErrors;

    /** The variance given the past alone. */
    final double[] variances;

    /** The output, or its estimate if missing. */
    final double[] filled;

    Step(int outputs) {
      columns = new double[outputs][];
      sequentialErrors = new double[outputs];
      variances = new double[outputs];
      filled = new double[outputs];
    }
  }

  final StateSpace space;
  final Series series;

  /** The inverse Cholesky factor of the noise covariance. */
  final double[] whitener;

  /** The block's one-step errors, by output. */
  final double[][] errors;

  private final @Nullable Step[] steps;
  private final double[][] drive;
  private final double[][] predictions;
  private final double[] settledBelow;
  private final double settledConstant;
  private final RecursiveFilter noiseFilter;
  private final Progress progress;
  private final int outputs;

  private BlockFilter(StateSpace space, Series series, double[] factor, Progress progress) {
    this.space = space;
    this.series = series;
    this.progress = progress;
    outputs = space.outputs;
    whitener = Matrices.invertLower(factor, outputs);
    int rows = Math.min(BLOCK_ROWS, series.rows());
    errors = new double[outputs][rows];
    drive = new double[outputs][rows];
    predictions = new double[outputs][rows + space.blocks];
    steps = new Step[rows];
    noiseFilter = new RecursiveFilter(space.model.maPolynomial(), outputs);
    double constant = outputs * LOG_TWO_PI;
    for (int output = 0; output < outputs; output++) {
      constant += 2 * Math.log(factor[output * (outputs + 1)]);
    }
    settledConstant = constant;
    settledBelow = new double[space.size];
    for (int index = 0; index < space.size; index++) {
      double deviation = factor[(index % outputs) * (outputs + 1)];
      settledBelow[index] =
          Math.max(1e-13 * deviation * deviation, 4e-15 * space.noise[index * (space.size + 1)]);
    }
  }

  /** Nothing unless the noise covariance is positive definite. */
  static Optional<BlockFilter> of(StateSpace space, Series series, Progress progress) {
    return Matrices.cholesky(space.model.covariance(), space.outputs)
        .map(factor -> new BlockFilter(space, series, factor, progress));
  }

  /** The by-products of a row of the last block, or null if it was settled. */
  @Nullable Step step(int offset) {
    return steps[offset];
  }

  /**
   * Filters up to a block of rows, and returns their log-likelihood; NaN if rounding has ruined it.
   */
  double filter(Position position, int from, int to) {
    progress.checkCancelled();
    for (int output = 0; output < outputs; output++) {
      space.drive(series, output, from, to - from, drive[output]);
    }
    double deviance = 0;
    int row = from;
    while (row < to) {
      int end = position.settled ? nextGap(row, to) : row;
      if (end > row) {
        deviance += filterSettled(position.state.mean, row, row - from, end - row);
        row = end;
      } else {
        deviance += filterRow(position, row, row - from);
        row++;
      }
    }
    return -deviance / 2;
  }

  private int nextGap(int from, int to) {
    for (int row = from; row < to; row++) {
      for (int output = 0; output < outputs; output++) {
        if (Double.isNaN(series.output(output)[row])) {
          return row;
        }
      }
    }
    return to;
  }

  private double filterRow(Position position, int row, int offset) {
    if (offset % 64 == 63) {
      progress.checkCancelled();
    }
    KalmanState state = position.state;
    Step step = new Step(outputs);
    steps[offset] = step;
    for (int output = 0; output < outputs; output++) {
      state.addDrive(output, drive[output][offset]);
      errors[output][offset] = series.output(output)[row] - state.mean(output);
      step.variances[output] = state.covariance(output, output);
    }
    double deviance = 0;
    for (int output = 0; output < outputs; output++) {
      double value = series.output(output)[row];
      step.sequentialErrors[output] = value;
      if (!Double.isNaN(value)) {
        step.columns[output] = covarianceColumn(state, output);
        double variance = state.covariance(output, output);
        double error = state.observe(output, value);
        step.sequentialErrors[output] = error;
        // No prediction can beat the noise itself, so a smaller variance is cancellation.
        double inverseDeviation = whitener[output * (outputs + 1)];
        boolean sound = variance * inverseDeviation * inverseDeviation > 0.99;
        deviance += sound ? LOG_TWO_PI + Math.log(variance) + error * error / variance : Double.NaN;
      }
    }
    for (int output = 0; output < outputs; output++) {
      step.filled[output] = state.mean(output);
      if (Double.isNaN(series.output(output)[row])) {
        step.columns[output] = covarianceColumn(state, output);
      }
    }
    position.settled = isKnown(state);
    if (position.settled) {
      Arrays.fill(state.covariance, 0);
    }
    state.advance();
    return deviance;
  }

  private double[] covarianceColumn(KalmanState state, int output) {
    return Arrays.copyOfRange(state.covariance, output * space.size, (output + 1) * space.size);
  }

  private boolean isKnown(KalmanState state) {
    for (int index = 0; index < space.size; index++) {
      if (!(Math.abs(state.covariance(index, index)) <= settledBelow[index])) {
        return false;
      }
    }
    return true;
  }

  private double filterSettled(double[] mean, int first, int offset, int rows) {
    Arrays.fill(steps, offset, offset + rows, null);
    Orders orders = space.model.orders();
    for (int output = 0; output < outputs; output++) {
      double[] prediction = predictions[output];
      Arrays.fill(prediction, 0, rows + space.blocks, 0);
      for (int block = 0; block < space.blocks; block++) {
        prediction[block] = mean[block * outputs + output];
      }
      for (int lag = 1; lag <= orders.na(); lag++) {
        for (int source = 0; source < outputs; source++) {
          Matrices.addTo(
              prediction,
              lag,
              space.ar[source][(lag - 1) * outputs + output],
              series.output(source),
              first,
              rows);
        }
      }
      double[] values = series.output(output);
      double[] error = errors[output];
      double[] driven = drive[output];
      for (int step = 0; step < rows; step++) {
        error[offset + step] = values[first + step] - driven[offset + step] - prediction[step];
      }
    }
    noiseFilter.reset();
    noiseFilter.forward(errors, offset, offset + rows);
    for (int index = 0; index < space.size; index++) {
      mean[index] = predictions[index % outputs][rows + index / outputs];
    }
    for (int lag = 1; lag <= Math.min(orders.nc(), rows); lag++) {
      for (int source = 0; source < outputs; source++) {
        Matrices.addTo(
            mean,
            0,
            errors[source][offset + rows - lag],
            space.loading[source],
            lag * outputs,
            space.size - lag * outputs);
      }
    }
    double deviance = rows * settledConstant;
    for (int output = 0; output < outputs; output++) {
      whiten(output, offset, rows, predictions[0]);
      deviance += Matrices.dot(predictions[0], 0, predictions[0], 0, rows);
    }
    return deviance;
  }

  /** Writes one output's standardised errors of settled rows to the start of the target. */
  void whiten(int output, int offset, int rows, double[] target) {
    Arrays.fill(target, 0, rows, 0);
    for (int source = 0; source <= output; source++) {
      Matrices.addTo(target, 0, whitener[output * outputs + source], errors[source], offset, rows);
    }
  }
}
