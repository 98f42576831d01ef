package org.backshift.bench.accuracy;

import java.util.List;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Orders;
import org.backshift.estimators.multistage.MultiStageOptions;

/** The two 2x2 ARMAX(2,2,2) test systems. Polynomials have the AR terms on the left. */
public final class MimoSystems {
  /** Largest MA root 0.57. */
  public static final ArmaxModel MILD =
      system(new double[][] {{0.5, 0.2, -0.1, 0.4}, {0.2, 0, 0.1, 0.15}});

  /** Largest MA root 0.95. */
  public static final ArmaxModel NEAR =
      system(new double[][] {{1.5, 0.1, -0.05, 0.6}, {0.88, 0, 0.05, 0.5}});

  private MimoSystems() {}

  /** The default options at the true orders and delays. */
  public static MultiStageOptions.Builder trueOrders() {
    return MultiStageOptions.builder().na(2).nb(2).nc(2).delays(List.of(1));
  }

  private static ArmaxModel system(double[][] ma) {
    ArmaxModel.Builder builder =
        ArmaxModel.builder(
            List.of("y1", "y2"), List.of("u1", "u2"), new Orders(2, 2, 2, List.of(1, 1)));
    double[][] inputs = {{1, 0.5, -0.3, 0.8}, {0.4, -0.2, 0.2, 0.3}};
    for (int entry = 0; entry < 8; entry++) {
      builder.input(1 + entry / 4, entry / 2 % 2, entry % 2, inputs[entry / 4][entry % 4]);
    }
    return builder
        .arPolynomial(new double[][] {{-1.2, 0.3, -0.2, -0.9}, {0.55, -0.1, 0.15, 0.4}})
        .maPolynomial(ma)
        .covariance(new double[] {1, 0.4, 0.4, 0.7})
        .build();
  }
}
