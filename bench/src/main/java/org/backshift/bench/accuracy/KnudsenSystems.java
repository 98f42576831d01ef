package org.backshift.bench.accuracy;

import java.util.List;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Orders;

/** Knudsen's three output-error plants, sampled with a zero-order hold, with noise of size 0.1. */
public final class KnudsenSystems {
  public static final ArmaxModel FIRST_ORDER =
      plant(new double[] {-0.730403}, new double[] {0.269597});

  /** Third order, damping 0.5. */
  public static final ArmaxModel DAMPED =
      plant(
          new double[] {-2.376802, 1.932937, -0.533488},
          new double[] {0.004406, 0.015024, 0.003218});

  /** Third order, damping 0.1. */
  public static final ArmaxModel RINGING =
      plant(
          new double[] {-2.574629, 2.286129, -0.685922},
          new double[] {0.004687, 0.017008, 0.003883});

  private KnudsenSystems() {}

  /** The plant's moving average alone, as a series without inputs. */
  public static ArmaxModel noiseOf(ArmaxModel plant) {
    return ArmaxModel.builder(List.of("y"), List.of(), Orders.arma(0, plant.orders().nc()))
        .maPolynomial(plant.maPolynomial())
        .covariance(plant.covariance())
        .build();
  }

  private static ArmaxModel plant(double[] denominator, double[] numerator) {
    int order = denominator.length;
    ArmaxModel.Builder builder =
        ArmaxModel.builder(List.of("y"), List.of("u"), new Orders(order, order, order, List.of(1)));
    for (int lag = 1; lag <= order; lag++) {
      builder
          .ar(lag, 0, 0, -denominator[lag - 1])
          .ma(lag, 0, 0, denominator[lag - 1])
          .input(lag, 0, 0, numerator[lag - 1]);
    }
    return builder.covariance(0, 0, 0.01).build();
  }
}
