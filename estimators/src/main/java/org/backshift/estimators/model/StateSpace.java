package org.backshift.estimators.model;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntFunction;
import org.backshift.estimators.Progress;
import org.backshift.estimators.numerics.Lyapunov;
import org.backshift.estimators.numerics.Matrices;
import org.backshift.estimators.numerics.MatrixPolynomials;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * A model as state(t+1) = T state(t) + drive(t+1) + R e(t+1). The state has max(na, nc + 1) blocks:
 * the first is y(t), and block k is what rows up to t add to y(t+k). The drive, which is the
 * intercept and the inputs' terms, enters the first block. Differencing is not part of it.
 */
public final class StateSpace {
  final ArmaxModel model;
  final int outputs;
  final int blocks;
  final int size;

  /** The first block column of T, by column: the AR matrices. */
  final double[][] ar;

  /** R by column: the identity, then the MA matrices. */
  final double[][] loading;

  /** R cov(e) R', row by row. */
  final double[] noise;

  private volatile Optional<Lyapunov> lyapunov = Optional.empty();

  public StateSpace(ArmaxModel model) {
    this.model = model;
    outputs = model.outputCount();
    blocks = Math.max(model.orders().na(), model.orders().nc() + 1);
    size = blocks * outputs;
    ar = new double[outputs][size];
    loading = new double[outputs][size];
    for (int source = 0; source < outputs; source++) {
      for (int row = 0; row < size; row++) {
        ar[source][row] = model.ar(row / outputs + 1, row % outputs, source);
        loading[source][row] = row == source ? 1 : model.ma(row / outputs, row % outputs, source);
      }
    }
    noise = new double[size * size];
    for (int left = 0; left < outputs; left++) {
      for (int right = 0; right < outputs; right++) {
        for (int row = 0; row < size; row++) {
          Matrices.addTo(
              noise,
              row * size,
              loading[left][row] * model.covariance(left, right),
              loading[right],
              0,
              size);
        }
      }
    }
  }

  public int size() {
    return size;
  }

  /** The intercept and the inputs' terms of one output, for the rows from {@code from}. */
  public void drive(Series series, int output, int from, int rows, double[] target) {
    Arrays.fill(target, 0, rows, model.intercept(output));
    Orders orders = model.orders();
    for (int input = 0; input < model.inputCount(); input++) {
      for (int lag = orders.delay(input); lag < orders.delay(input) + orders.nb(); lag++) {
        Matrices.addTo(
            target, 0, model.input(lag, output, input), series.input(input), from - lag, rows);
      }
    }
  }

  /**
   * The state at a row, before its drive, in the stationary process without inputs. Needs
   * stability.
   */
  public Optional<KalmanState> stationaryStart(Progress progress) {
    return stationaryCovariance(progress)
        .flatMap(
            covariance ->
                stationaryMean()
                    .map(mean -> new KalmanState(this, meanAfter(lag -> mean), covariance)));
  }

  /**
   * The state at a row, before its drive, given the na rows before it and nothing of their noise.
   */
  public KalmanState conditionalStart(Series series, int row) {
    double[] covariance = noise.clone();
    for (int first = size - outputs - 1; first >= 0; first--) {
      Matrices.addTo(
          covariance,
          first * size,
          1,
          covariance,
          (first + outputs) * size + outputs,
          size - outputs);
    }
    return new KalmanState(this, meanAfter(lag -> outputsAt(series, row - lag)), covariance);
  }

  static double[] outputsAt(Series series, int row) {
    double[] values = new double[series.outputCount()];
    Arrays.setAll(values, output -> series.output(output)[row]);
    return values;
  }

  /** What the outputs at lags 1 to na add to the state. */
  double[] meanAfter(IntFunction<double[]> outputsAtLag) {
    double[] mean = new double[size];
    for (int lag = 1; lag <= model.orders().na(); lag++) {
      double[] past = outputsAtLag.apply(lag);
      int shift = (lag - 1) * outputs;
      for (int source = 0; source < outputs; source++) {
        Matrices.addTo(mean, 0, past[source], ar[source], shift, size - shift);
      }
    }
    return mean;
  }

  Optional<double[]> stationaryMean() {
    double[] intercepts = new double[outputs];
    Arrays.setAll(intercepts, model::intercept);
    return Matrices.solve(arAtOne(), intercepts);
  }

  /** I - sum ar(k). */
  double[] arAtOne() {
    double[] sum = Matrices.identity(outputs);
    for (double[] matrix : model.arPolynomial()) {
      Matrices.addTo(sum, 1, matrix);
    }
    return sum;
  }

  Optional<double[]> stationaryCovariance(Progress progress) {
    Optional<double[]> quick =
        size < LargeStateCovariance.SMALLEST_STATE
            ? Optional.empty()
            : LargeStateCovariance.of(this, progress);
    return quick.or(() -> lyapunov(progress).map(Lyapunov::solution));
  }

  /** It is solved once. */
  Optional<Lyapunov> lyapunov(Progress progress) {
    if (lyapunov.isEmpty()) {
      lyapunov = solveLyapunov(progress);
    }
    return lyapunov;
  }

  private Optional<Lyapunov> solveLyapunov(Progress progress) {
    double[][] given = model.arPolynomial();
    double[][] padded = new double[blocks][outputs * outputs];
    System.arraycopy(given, 0, padded, 0, given.length);
    return Lyapunov.solve(MatrixPolynomials.companion(padded, outputs), noise, size, progress);
  }

  /** Replaces the vector at {@code offset} by T times it. */
  void advance(double[] values, int offset, double[] scratch) {
    System.arraycopy(values, offset, scratch, 0, outputs);
    System.arraycopy(values, offset + outputs, values, offset, size - outputs);
    Arrays.fill(values, offset + size - outputs, offset + size, 0);
    for (int source = 0; source < outputs; source++) {
      Matrices.addTo(values, offset, scratch[source], ar[source], 0, size);
    }
  }

  /** Replaces the vector at {@code offset} by T' times it. */
  void retreat(double[] values, int offset, double[] scratch) {
    for (int source = 0; source < outputs; source++) {
      scratch[source] = Matrices.dot(ar[source], 0, values, offset, size);
    }
    System.arraycopy(values, offset, values, offset + outputs, size - outputs);
    System.arraycopy(scratch, 0, values, offset, outputs);
  }

  void transposeInPlace(double[] matrix) {
    CommonOps_DDRM.transpose(DMatrixRMaj.wrap(size, size, matrix));
  }
}
