package org.backshift.estimators.residuals;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Locale;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.numerics.Matrices;
import org.backshift.estimators.residuals.ResidualOptions.Method;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Tables 1 and 2 of Knudsen (1997). Residuals are linear in the noise, so their expected moments
 * are sums over the product's own responses to each single noise value.
 */
class KnudsenTablesTest {
  private static final double BANDWIDTH = 2 * Math.PI / 20;

  @ParameterizedTest
  @CsvSource({
    "DIRECT, 1, 0.5, 49, 0.01023 0.00017 0.01666",
    "DIRECT, 1, 0.5, 499, 0.01002 0.00002 0.00167",
    "DIRECT, 3, 0.5, 47, 0.15474 0.14064 0.90889",
    "DIRECT, 3, 0.5, 497, 0.02369 0.01330 0.56147",
    "DIRECT, 3, 0.1, 497, 0.06594 0.05357 0.81253",
    "EXACT, 1, 0.5, 49, 0.00989 -0.00008 -0.00804",
    "EXACT, 1, 0.5, 499, 0.00999 -0.00001 -0.00078",
    "EXACT, 3, 0.5, 47, 0.00962 -0.00035 -0.03588",
    "EXACT, 3, 0.5, 497, 0.00996 -0.00003 -0.00328",
    "EXACT, 3, 0.1, 497, 0.00996 -0.00004 -0.00387",
    "BACKFORECAST, 1, 0.5, 49, 0.00989 -0.00008 -0.00804",
    "BACKFORECAST, 1, 0.5, 499, 0.00999 -0.00001 -0.00078",
    "BACKFORECAST, 3, 0.5, 497, 0.00996 -0.00003 -0.00328",
    "BACKFORECAST, 3, 0.1, 497, 0.00996 -0.00004 -0.00387"
  })
  void everyDigitComesBack(Method method, int order, double damping, int rows, String printed) {
    double[] ma = polynomial(order, damping);
    ArmaxModel model = ArmaxModel.arma("w", 0, new double[0], ma, 0.01);
    double variance = 0;
    double covariance = 0;
    for (int impulse = -order; impulse < rows; impulse++) {
      double[] w = new double[rows];
      for (int row = Math.max(0, impulse); row <= Math.min(rows - 1, impulse + order); row++) {
        w[row] = 0.1 * (row == impulse ? 1 : ma[row - impulse - 1]);
      }
      double[] response = Residuals.of(model, Series.of("w", w), method, Progress.NONE).values(0);
      variance += Matrices.dot(response, response) / rows;
      covariance += Matrices.dot(response, 1, response, 0, rows - 1) / rows;
    }
    assertThat(
            String.format(
                Locale.ROOT, "%.5f %.5f %.5f", variance, covariance, covariance / variance))
        .isEqualTo(printed);
  }

  /** From lag 1, with roots exp(s) for the poles s of the continuous system. */
  static double[] polynomial(int order, double damping) {
    double real = Math.exp(-BANDWIDTH);
    double radius = Math.exp(-damping * BANDWIDTH);
    double sum = 2 * radius * Math.cos(BANDWIDTH * Math.sqrt(1 - damping * damping));
    double product = radius * radius;
    return order == 1
        ? new double[] {-real}
        : new double[] {-real - sum, product + real * sum, -real * product};
  }
}
