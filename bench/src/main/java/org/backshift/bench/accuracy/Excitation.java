package org.backshift.bench.accuracy;

import java.util.random.RandomGenerator;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.model.Simulation;

/** The kinds of input that drive a simulated plant. Each has unit variance. */
enum Excitation {
  WHITE,
  /** Switches between -1 and 1 after five rows on average, as in Knudsen's paper. */
  BINARY,
  /** AR(1) with coefficient 0.95. */
  SLOW;

  private static final int WARM_UP_ROWS = 500;

  Series record(ArmaxModel model, int rows, RandomGenerator random) {
    double[][] inputs = new double[model.inputCount()][WARM_UP_ROWS + rows];
    for (double[] input : inputs) {
      double value = 1;
      for (int row = 0; row < input.length; row++) {
        value = next(value, random);
        input[row] = value;
      }
    }
    return Simulation.fromRest(model, inputs, WARM_UP_ROWS + rows, random)
        .slice(WARM_UP_ROWS, WARM_UP_ROWS + rows);
  }

  private double next(double last, RandomGenerator random) {
    return switch (this) {
      case WHITE -> random.nextGaussian();
      case BINARY -> random.nextInt(5) == 0 ? -last : last;
      case SLOW -> 0.95 * last + Math.sqrt(1 - 0.95 * 0.95) * random.nextGaussian();
    };
  }
}
