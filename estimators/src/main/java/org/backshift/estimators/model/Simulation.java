package org.backshift.estimators.model;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.backshift.estimators.numerics.Matrices;

/** Draws records from a model with Gaussian noise. Differencing is not undone. */
public final class Simulation {
  private static final int WARM_UP_ROWS = 1000;

  private Simulation() {}

  /** A record driven by white inputs of unit variance, after 1000 rows of warm-up. */
  public static Series draw(ArmaxModel model, int rows, RandomGenerator random) {
    double[][] inputs = new double[model.inputCount()][WARM_UP_ROWS + rows];
    for (double[] input : inputs) {
      Arrays.setAll(input, row -> random.nextGaussian());
    }
    return fromRest(model, inputs, WARM_UP_ROWS + rows, random)
        .slice(WARM_UP_ROWS, WARM_UP_ROWS + rows);
  }

  /** A record driven by the given inputs, with everything zero before its first row. */
  public static Series fromRest(
      ArmaxModel model, double[][] inputs, int rows, RandomGenerator random) {
    int count = model.outputCount();
    double[] factor =
        Matrices.cholesky(model.covariance(), count)
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "The model needs a positive definite covariance."));
    double[][] outputs = new double[count][rows];
    double[][] noise = new double[count][rows];
    List<Term> terms = model.terms();
    double[] values = model.coefficients();
    for (int row = 0; row < rows; row++) {
      for (int source = 0; source < count; source++) {
        double draw = random.nextGaussian();
        for (int output = source; output < count; output++) {
          noise[output][row] += factor[output * count + source] * draw;
        }
        outputs[source][row] = noise[source][row];
      }
      for (int index = 0; index < values.length; index++) {
        Term term = terms.get(index);
        int earlier = row - term.lag();
        if (earlier >= 0) {
          outputs[term.output()][row] +=
              values[index]
                  * switch (term.kind()) {
                    case INTERCEPT -> 1;
                    case AR -> outputs[term.source()][earlier];
                    case INPUT -> inputs[term.source()][earlier];
                    case MA -> noise[term.source()][earlier];
                  };
        }
      }
    }
    return Series.of(model.outputNames(), outputs, model.inputNames(), inputs);
  }
}
