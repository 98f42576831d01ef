package org.backshift.estimators.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.backshift.estimators.model.Runs.Run;
import org.backshift.estimators.numerics.Matrices;

/**
 * The oracle: writes each output as its mean plus a sum of noise terms, and takes the dense
 * density.
 */
final class DenseLikelihood {
  /** With roots up to 0.9, a start this far back is forgotten to rounding. */
  private static final int STATIONARY_LEAD = 300;

  private DenseLikelihood() {}

  static double of(ArmaxModel model, Series series, Runs runs) {
    return runs.list().stream()
        .mapToDouble(run -> ofRun(model, series, run, runs.stationary() ? STATIONARY_LEAD : 0))
        .sum();
  }

  private static double ofRun(ArmaxModel model, Series series, Run run, int lead) {
    int outputs = model.outputCount();
    int rows = lead + run.length();
    int nc = model.orders().nc();
    double[] root = Matrices.cholesky(model.covariance(), outputs).orElseThrow();
    double[][] means = new double[rows][outputs];
    double[][][] weights = new double[rows][outputs][(rows + nc) * outputs];
    List<Double> deviations = new ArrayList<>();
    List<double[]> observedWeights = new ArrayList<>();
    for (int step = 0; step < rows; step++) {
      int row = run.from() - lead + step;
      for (int output = 0; output < outputs; output++) {
        Matrices.addTo(
            weights[step][output], (step + nc) * outputs, 1, root, output * outputs, outputs);
      }
      for (Term term : model.terms()) {
        double value = model.value(term);
        int earlier = step - term.lag();
        double[] weight = weights[step][term.output()];
        means[step][term.output()] +=
            value
                * switch (term.kind()) {
                  case INTERCEPT -> 1;
                  case INPUT -> series.input(term.source())[row - term.lag()];
                  case MA -> {
                    Matrices.addTo(
                        weight,
                        (earlier + nc) * outputs,
                        value,
                        root,
                        term.source() * outputs,
                        outputs);
                    yield 0;
                  }
                  case AR -> {
                    if (earlier < 0) {
                      yield lead > 0 ? 0 : series.output(term.source())[row - term.lag()];
                    }
                    Matrices.addTo(weight, value, weights[earlier][term.source()]);
                    yield means[earlier][term.source()];
                  }
                };
      }
      for (int output = 0; step >= lead && output < outputs; output++) {
        if (!Double.isNaN(series.output(output)[row])) {
          deviations.add(series.output(output)[row] - means[step][output]);
          observedWeights.add(weights[step][output]);
        }
      }
    }
    return density(deviations.stream().mapToDouble(Double::doubleValue).toArray(), observedWeights);
  }

  private static double density(double[] deviations, List<double[]> weights) {
    int size = deviations.length;
    double[] covariance = new double[size * size];
    Arrays.setAll(
        covariance, entry -> Matrices.dot(weights.get(entry / size), weights.get(entry % size)));
    double[] factor = Matrices.cholesky(covariance, size).orElseThrow();
    double deviance =
        size * Math.log(2 * Math.PI)
            + Matrices.dot(deviations, Matrices.solveFactored(factor, deviations));
    for (int index = 0; index < size; index++) {
      deviance += 2 * Math.log(factor[index * (size + 1)]);
    }
    return -deviance / 2;
  }
}
