package org.backshift.estimators.multistage;

import java.util.List;
import java.util.Random;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Orders;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.model.Simulation;

/** Known systems whose simulated records the estimator must recover. */
final class Plants {
  /** Two outputs; one input acts at once, the other after four rows. */
  static final ArmaxModel MIMO =
      ArmaxModel.builder(List.of("a", "b"), List.of("u", "v"), new Orders(1, 1, 1, List.of(0, 4)))
          .coefficients(
              new double[] {1, 0.7, -0.2, 1, 0.5, 0.6, 0.2, -2, 0.3, 0.5, -0.4, 0.8, -0.1, 0.5})
          .covariance(new double[] {1, 0.4, 0.4, 0.7})
          .build();

  private Plants() {}

  static MultiStageOptions.Builder mimoOrders() {
    return MultiStageOptions.builder().na(1).nb(1).nc(1).delays(List.of(0, 4));
  }

  static Series mimo(int rows) {
    return Simulation.draw(MIMO, rows, new Random(rows));
  }

  static Series firstOrder(double pole, int delay, int rows) {
    Random random = new Random(rows);
    ArmaxModel model =
        ArmaxModel.builder(List.of("y"), List.of("u"), new Orders(1, 1, 0, List.of(delay)))
            .ar(1, 0, 0, pole)
            .input(delay, 0, 0, 1)
            .covariance(0, 0, 0.1)
            .build();
    return Simulation.fromRest(
        model, new double[][] {random.doubles(rows, -2, 2).toArray()}, rows, random);
  }
}
