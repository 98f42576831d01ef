package org.backshift.estimators.predict;

import java.util.Arrays;
import java.util.Optional;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.KalmanState;
import org.backshift.estimators.model.StateSpace;
import org.backshift.estimators.model.Term;
import org.backshift.estimators.numerics.Matrices;

/** The joint distribution of na successive differences and nc noises, long after any start. */
final class StationaryStart {
  private final Equations equations;
  private final double[] covariance;

  /** By output: the steady value of its difference. */
  final double[] mean;

  private StationaryStart(Equations equations, double[] mean, double[] covariance) {
    this.equations = equations;
    this.mean = mean;
    this.covariance = covariance;
  }

  /** The start under inputs that have always had these values; nothing for an unstable model. */
  static Optional<StationaryStart> of(Equations equations, double[] inputs, Progress progress) {
    ArmaxModel model = equations.model;
    if (!model.isStable()) {
      return Optional.empty();
    }
    Optional<double[]> covariance =
        new StateSpace(model)
            .stationaryStart(progress)
            .map(state -> covariance(model, state, progress));
    return steadyState(model, inputs)
        .flatMap(mean -> covariance.map(matrix -> new StationaryStart(equations, mean, matrix)));
  }

  private static Optional<double[]> steadyState(ArmaxModel model, double[] inputs) {
    int outputs = model.outputCount();
    double[] drive = new double[outputs];
    Arrays.setAll(drive, model::intercept);
    for (Term term : model.terms()) {
      if (term.kind() == Term.Kind.INPUT && model.value(term) != 0) {
        drive[term.output()] += model.value(term) * inputs[term.source()];
      }
    }
    double[] arAtOne = Matrices.identity(outputs);
    for (double[] matrix : model.arPolynomial()) {
      Matrices.addTo(arAtOne, 1, matrix);
    }
    return Matrices.solve(arAtOne, drive);
  }

  /** Of the differences at lags 0 to na - 1, then the noises at lags 0 to nc - 1. */
  private static double[] covariance(ArmaxModel model, KalmanState state, Progress progress) {
    int outputs = model.outputCount();
    int na = model.orders().na();
    int nc = model.orders().nc();
    // By lag k: the covariance of y(t + k) with y(t), and with e(t).
    double[][] withOutput = new double[na][outputs * outputs];
    for (int lag = 0; lag < na; lag++) {
      int block = lag * outputs;
      Arrays.setAll(
          withOutput[lag], entry -> state.covariance(block + entry / outputs, entry % outputs));
    }
    double[][] ma = model.maPolynomial();
    double[][] withNoise = new double[nc][];
    Arrays.setAll(
        withNoise,
        lag ->
            lag == 0
                ? model.covariance()
                : Matrices.multiply(ma[lag - 1], model.covariance(), outputs));
    passThroughAr(model, withOutput, progress);
    passThroughAr(model, withNoise, progress);

    int size = (na + nc) * outputs;
    double[] covariance = new double[size * size];
    for (int row = 0; row < size; row++) {
      for (int column = row; column < size; column++) {
        int first = row / outputs;
        int second = column / outputs;
        int entry = row % outputs * outputs + column % outputs;
        double value = 0;
        if (second < na) {
          value = withOutput[second - first][entry];
        } else if (first < na && second - na >= first) {
          value = withNoise[second - na - first][entry];
        } else if (first == second) {
          value = withNoise[0][entry];
        }
        covariance[row * size + column] = value;
        covariance[column * size + row] = value;
      }
    }
    return covariance;
  }

  /** Adds to each matrix what the AR part makes of the earlier ones. */
  private static void passThroughAr(ArmaxModel model, double[][] byLag, Progress progress) {
    double[][] ar = model.arPolynomial();
    for (int lag = 1; lag < byLag.length; lag++) {
      progress.checkCancelled();
      for (int back = 1; back <= Math.min(lag, ar.length); back++) {
        Matrices.addTo(
            byLag[lag],
            -1,
            Matrices.multiply(ar[back - 1], byLag[lag - back], model.outputCount()));
      }
    }
  }

  /** Sets the spares, less the mean, and the noises of the rows before the first full equation. */
  void applyTo(Belief belief) {
    int outputs = equations.outputs;
    int levels = equations.model.orders().na() * outputs;
    int[] group = new int[levels + equations.noiseLags * outputs];
    double[] units = new double[group.length];
    for (int member = 0; member < group.length; member++) {
      int output = member % outputs;
      int row = equations.levelLags - 1 - (member < levels ? member : member - levels) / outputs;
      group[member] = member < levels ? equations.spare(row, output) : equations.noise(row, output);
      units[member] = equations.units[output];
    }
    belief.setJoint(group, covariance, units);
  }
}
