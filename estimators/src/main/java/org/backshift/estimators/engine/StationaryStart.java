package org.backshift.estimators.engine;

import java.util.Arrays;
import java.util.Optional;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.StateSpace;
import org.backshift.estimators.model.Term;
import org.backshift.estimators.numerics.Matrices;
import org.backshift.estimators.numerics.arma.Autocovariances;

/** The joint distribution of na successive differences and nc noises, long after any start. */
public final class StationaryStart {
  private final ModelEquations equations;
  private final double[] covariance;

  /** By output: the steady value of its difference. */
  final double[] mean;

  private StationaryStart(ModelEquations equations, double[] mean, double[] covariance) {
    this.equations = equations;
    this.mean = mean;
    this.covariance = covariance;
  }

  /** The start under inputs that have always had these values; nothing for an unstable model. */
  public static Optional<StationaryStart> of(
      ModelEquations equations, double[] inputs, Progress progress) {
    ArmaxModel model = equations.model;
    if (!model.isStable()) {
      return Optional.empty();
    }
    Optional<double[]> covariance =
        autocovariances(model, progress).map(byLag -> covariance(model, byLag, progress));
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

  /** By lag k under na: the covariance of y(t + k) with y(t). */
  private static Optional<double[][]> autocovariances(ArmaxModel model, Progress progress) {
    int outputs = model.outputCount();
    double[][] byLag = new double[model.orders().na()][outputs * outputs];
    if (outputs == 1) {
      // A season of hundreds of rows is too long for the Lyapunov equation.
      return Autocovariances.of(model.arLagPolynomial(), model.maLagPolynomial(), byLag.length)
          .map(
              values -> {
                Arrays.setAll(byLag, lag -> new double[] {values[lag] * model.covariance(0, 0)});
                return byLag;
              });
    }
    return new StateSpace(model)
        .stationaryStart(progress)
        .map(
            state -> {
              for (int lag = 0; lag < byLag.length; lag++) {
                int block = lag * outputs;
                Arrays.setAll(
                    byLag[lag],
                    entry -> state.covariance(block + entry / outputs, entry % outputs));
              }
              passThroughAr(model, byLag, progress);
              return byLag;
            });
  }

  /** Of the differences at lags 0 to na - 1, then the noises at lags 0 to nc - 1. */
  private static double[] covariance(ArmaxModel model, double[][] withOutput, Progress progress) {
    int outputs = model.outputCount();
    int na = model.orders().na();
    int nc = model.orders().nc();
    // By lag k: the covariance of y(t + k) with e(t).
    double[][] ma = model.maPolynomial();
    double[][] withNoise = new double[nc][];
    Arrays.setAll(
        withNoise,
        lag ->
            lag == 0
                ? model.covariance()
                : Matrices.multiply(ma[lag - 1], model.covariance(), outputs));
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
        if (ar[back - 1].length > 1 || ar[back - 1][0] != 0) {
          Matrices.addTo(
              byLag[lag],
              -1,
              Matrices.multiply(ar[back - 1], byLag[lag - back], model.outputCount()));
        }
      }
    }
  }

  /** Sets the spares, less the mean, and the noises of the rows before the first full equation. */
  void applyTo(GaussianState state) {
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
    state.setJoint(group, covariance, units);
  }
}
