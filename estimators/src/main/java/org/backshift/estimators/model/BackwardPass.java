package org.backshift.estimators.model;

import java.util.Arrays;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.BlockFilter.Step;
import org.backshift.estimators.numerics.Matrices;
import org.backshift.estimators.numerics.RecursiveFilter;

/**
 * The exact gradient of the likelihood, by the smoothing recursions for r and N: r is the gradient
 * in a row's predicted state, and (r r' - N) / 2 the gradient in its covariance. It costs about two
 * filter passes, whatever the number of coefficients.
 */
final class BackwardPass {
  private final BlockFilter filter;
  private final RunStarts starts;
  private final StateSpace space;
  private final Progress progress;
  private final int outputs;
  private final int size;
  private final StateGradient gradient;
  private final RecursiveFilter transposedNoiseFilter;
  private final double[] precision;
  private final double[] startWeight;
  private final double[] adjoint;
  private final double[] information;
  private final double[][] inDrive;
  private final double[][] window;
  private final double[] scratch;

  BackwardPass(BlockFilter filter, RunStarts starts, Progress progress) {
    this.filter = filter;
    this.starts = starts;
    this.progress = progress;
    space = filter.space;
    outputs = space.outputs;
    size = space.size;
    gradient = new StateGradient(space);
    double[][] transposed = space.model.maPolynomial();
    Arrays.setAll(transposed, lag -> Matrices.transpose(transposed[lag], outputs));
    transposedNoiseFilter = new RecursiveFilter(transposed, outputs);
    precision =
        Matrices.multiply(Matrices.transpose(filter.whitener, outputs), filter.whitener, outputs);
    startWeight = new double[size * size];
    adjoint = new double[size];
    information = new double[size * size];
    inDrive = new double[outputs][filter.errors[0].length];
    window = new double[outputs][filter.errors[0].length + space.blocks];
    scratch = new double[size];
  }

  /** Goes back through the block that the filter holds. A run's blocks must come last first. */
  void addBlock(int from, int to, boolean startsRun) {
    int end = to - from;
    while (end > 0) {
      Step step = filter.step(end - 1);
      int start = end - 1;
      if (step == null) {
        while (start > 0 && filter.step(start - 1) == null) {
          start--;
        }
        addSettled(from + start, start, end - start);
      } else {
        addRow(step, start, startsRun && start == 0 ? startWeight : gradient.stateNoise);
      }
      end = start;
    }
    addDrive(from, to - from);
    if (startsRun) {
      starts.addMeanGradient(from, adjoint, gradient);
      Arrays.fill(adjoint, 0);
      Arrays.fill(information, 0);
    }
  }

  /** The gradient over all runs, in the shape of the model. */
  ArmaxModel finish() {
    starts.addCovarianceGradient(startWeight, gradient, progress);
    return gradient.toModel();
  }

  private void addDrive(int from, int rows) {
    Orders orders = space.model.orders();
    for (int output = 0; output < outputs; output++) {
      double sum = 0;
      for (int offset = 0; offset < rows; offset++) {
        sum += inDrive[output][offset];
      }
      gradient.intercept[output] += sum;
      for (int input = 0; input < space.model.inputCount(); input++) {
        for (int step = 0; step < orders.nb(); step++) {
          gradient.input[output][input][step] +=
              Matrices.dot(
                  inDrive[output],
                  0,
                  filter.series.input(input),
                  from - orders.delay(input) - step,
                  rows);
        }
      }
    }
  }

  private void addRow(Step step, int offset, double[] covarianceWeight) {
    if (offset % 64 == 63) {
      progress.checkCancelled();
    }
    boolean complete = true;
    for (int source = 0; source < outputs; source++) {
      Matrices.addTo(gradient.ar[source], step.filled[source], adjoint);
      if (Double.isNaN(step.sequentialErrors[source])) {
        addUncertainty(source, step.columns[source]);
        complete = false;
      }
    }
    retreat(complete);
    for (int output = outputs - 1; output >= 0; output--) {
      if (!Double.isNaN(step.sequentialErrors[output])) {
        unobserve(output, step.columns[output], step.sequentialErrors[output]);
      }
    }
    for (int output = 0; output < outputs; output++) {
      inDrive[output][offset] = adjoint[output];
    }
    for (int row = 0; row < size; row++) {
      double entry = adjoint[row];
      for (int column = 0; column < size; column++) {
        covarianceWeight[row * size + column] +=
            entry * adjoint[column] - information[row * size + column];
      }
    }
  }

  /** A missing output is uncertain, so its AR coefficients also act on the next covariance. */
  private void addUncertainty(int source, double[] column) {
    double[] moved = column.clone();
    space.advance(moved, 0, scratch);
    double projection = Matrices.dot(adjoint, moved);
    for (int row = 0; row < size; row++) {
      gradient.ar[source][row] +=
          adjoint[row] * projection - Matrices.dot(information, row * size, moved, 0, size);
    }
  }

  /** r becomes T' r and N becomes T' N T. */
  private void retreat(boolean complete) {
    space.retreat(adjoint, 0, scratch);
    if (complete) {
      // Observing every output discards the first block of N, so only the shift is needed.
      for (int row = size - 1; row >= outputs; row--) {
        System.arraycopy(
            information, (row - outputs) * size, information, row * size + outputs, size - outputs);
        Arrays.fill(information, row * size, row * size + outputs, 0);
      }
      Arrays.fill(information, 0, outputs * size, 0);
      return;
    }
    for (int side = 0; side < 2; side++) {
      for (int row = 0; row < size; row++) {
        space.retreat(information, row * size, scratch);
      }
      space.transposeInPlace(information);
    }
  }

  private void unobserve(int output, double[] column, double error) {
    double inverse = 1 / column[output];
    adjoint[output] += (error - Matrices.dot(column, adjoint)) * inverse;
    for (int row = 0; row < size; row++) {
      scratch[row] = Matrices.dot(information, row * size, column, 0, size) * inverse;
    }
    for (int row = 0; row < size; row++) {
      information[row * size + output] -= scratch[row];
      information[output * size + row] -= scratch[row];
    }
    information[output * (size + 1)] += (Matrices.dot(column, scratch) + 1) * inverse;
  }

  /** In settled rows, r is a sliding window on the weighted errors filtered backwards by C'. */
  private void addSettled(int first, int offset, int rows) {
    Orders orders = space.model.orders();
    for (int output = 0; output < outputs; output++) {
      Arrays.fill(window[output], 0, rows, 0);
      for (int source = 0; source < outputs; source++) {
        Matrices.addTo(
            window[output],
            0,
            precision[output * outputs + source],
            filter.errors[source],
            offset,
            rows);
      }
      for (int block = 0; block < space.blocks; block++) {
        window[output][rows + block] = adjoint[block * outputs + output];
      }
      for (int lag = 1; lag <= orders.nc(); lag++) {
        transposedNoiseFilter.setPast(lag, output, window[output][rows + lag - 1]);
      }
    }
    for (int entry = 0; entry < outputs * outputs; entry++) {
      gradient.noise[entry] +=
          Matrices.dot(window[entry / outputs], 0, window[entry % outputs], 0, rows)
              - rows * precision[entry];
    }
    transposedNoiseFilter.backward(window, 0, rows);
    for (int output = 0; output < outputs; output++) {
      for (int source = 0; source < outputs; source++) {
        for (int lag = 1; lag <= orders.na(); lag++) {
          gradient.ar[source][(lag - 1) * outputs + output] +=
              Matrices.dot(window[output], lag, filter.series.output(source), first, rows);
        }
        for (int lag = 1; lag <= orders.nc(); lag++) {
          gradient.loading[source][lag * outputs + output] +=
              Matrices.dot(window[output], lag, filter.errors[source], offset, rows);
        }
      }
      System.arraycopy(window[output], 0, inDrive[output], offset, rows);
    }
    Arrays.setAll(adjoint, index -> window[index % outputs][index / outputs]);
    // The state before a settled row has no variance whatever the coefficients, so any N will do.
    Arrays.fill(information, 0);
  }
}
