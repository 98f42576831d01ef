package org.backshift.estimators.predict;

import java.util.Arrays;
import java.util.Optional;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Term;
import org.backshift.estimators.numerics.Lyapunov;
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
  static Optional<StationaryStart> of(Equations equations, double[] inputs) {
    ArmaxModel model = equations.model;
    if (!model.isStable()) {
      return Optional.empty();
    }
    return steadyState(model, inputs)
        .flatMap(
            mean -> covariance(model).map(matrix -> new StationaryStart(equations, mean, matrix)));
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
  private static Optional<double[]> covariance(ArmaxModel model) {
    int outputs = model.outputCount();
    int levels = model.orders().na() * outputs;
    int size = levels + model.orders().nc() * outputs;
    double[] transition = new double[size * size];
    double[] noise = new double[size * size];
    for (int row = 0; row < size; row++) {
      boolean newest = (row < levels ? row : row - levels) < outputs;
      if (!newest) {
        transition[row * size + row - outputs] = 1;
      }
      for (int column = 0; newest && column < size; column++) {
        int lag = (column < levels ? column : column - levels) / outputs + 1;
        int source = column % outputs;
        if (row < levels) {
          transition[row * size + column] =
              column < levels ? model.ar(lag, row, source) : model.ma(lag, row, source);
        }
        noise[row * size + column] = lag == 1 ? model.covariance(row % outputs, source) : 0;
      }
    }
    return size == 0
        ? Optional.of(noise)
        : Lyapunov.solve(transition, noise, size).map(Lyapunov::solution);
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
