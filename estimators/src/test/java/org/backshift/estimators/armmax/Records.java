package org.backshift.estimators.armmax;

import java.util.List;
import java.util.SplittableRandom;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Orders;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.model.Simulation;

/** Seeded records for the tests of ARMMAX-QB. */
public final class Records {
  /** The MA part of the paper's example (25). */
  public static final MovingAverage PAPER = MovingAverage.of(-0.8, 0.6);

  public static final MovingAverage OTHER = MovingAverage.of(0.5, 0.2);

  private Records() {}

  /** The paper's example, with any MA part. */
  public static Series paper(MovingAverage ma, int rows, int seed) {
    return Simulation.draw(
        ArmaxModel.arma("y", 0, new double[] {1.5, -0.7}, ma.toArray(), 0.1),
        rows,
        new SplittableRandom(seed));
  }

  /** An intercept, one AR lag, and inputs u and v at two lags each, from 0 and from 3. */
  public static Series plant(int rows, int seed) {
    ArmaxModel model =
        ArmaxModel.builder(List.of("y"), List.of("u", "v"), new Orders(1, 2, 2, List.of(0, 3)))
            .coefficients(new double[] {2, 0.6, 1, 0.5, -0.7, 0.3, -0.8, 0.6})
            .covariance(0, 0, 0.1)
            .build();
    return Simulation.draw(model, rows, new SplittableRandom(seed));
  }

  /** The orders of {@link #plant}. */
  public static ArmmaxOptions.Builder plantOrders() {
    return ArmmaxOptions.builder().na(1).nb(2).delays(List.of(0, 3));
  }

  /**
   * Which MA part is at work in a row of {@link #switching}: 0 for the paper's, 1 for the other.
   */
  public static int regime(int row) {
    return row / 250 % 2;
  }

  public static Series switching(int rows, int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] shocks = random.doubles(rows).map(unused -> 0.3 * random.nextGaussian()).toArray();
    double[] y = new double[rows];
    for (int row = 2; row < rows; row++) {
      double[] ma = (regime(row) == 0 ? PAPER : OTHER).toArray();
      y[row] =
          1.5 * y[row - 1]
              - 0.7 * y[row - 2]
              + shocks[row]
              + ma[0] * shocks[row - 1]
              + ma[1] * shocks[row - 2];
    }
    return Series.of("y", y);
  }
}
