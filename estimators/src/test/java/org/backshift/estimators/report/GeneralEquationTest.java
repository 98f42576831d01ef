package org.backshift.estimators.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.backshift.estimators.model.ArmaFactor;
import org.backshift.estimators.model.Differencing;
import org.backshift.estimators.model.Effect;
import org.backshift.estimators.model.GeneralModel;
import org.backshift.estimators.model.Regressor;
import org.backshift.estimators.model.Transform;
import org.junit.jupiter.api.Test;

class GeneralEquationTest {
  private static final double[] NONE = new double[0];
  private static final Regressor VALVE = new Regressor.Input("valve");
  private static final ArmaFactor HALF = new ArmaFactor(1, new double[] {0.5}, NONE);

  private static List<String> lines(GeneralModel.Builder model) {
    return GeneralEquation.of(model.build(), "").lines().stream()
        .map(Equation.Line::asText)
        .toList();
  }

  /** A drift of 2 makes an intercept of 2 (1 - 0.5). */
  @Test
  void seasonalNoiseIsAProduct() {
    assertThat(
            lines(
                GeneralModel.builder("y")
                    .transform(Transform.LOG)
                    .differencing(new Differencing(0, 12))
                    .constant(2)
                    .factors(List.of(HALF, new ArmaFactor(12, NONE, new double[] {-0.6, 0.1})))))
        .containsExactly("(1 − 0.5 B)(1 − B¹²) log y(t) = 1 + (1 − 0.6 B¹² + 0.1 B²⁴) e(t)");
  }

  @Test
  void anEffectWithAPastOfItsOwnGetsALine() {
    assertThat(
            lines(
                GeneralModel.builder("y")
                    .constant(-3)
                    .factors(List.of(HALF))
                    .effects(
                        List.of(
                            new Effect(VALVE, 2, new double[] {1, -4}, new double[] {0.8}, true),
                            Effect.of(new Regressor.Spike(4), 9)))))
        .containsExactly(
            "y(t) = −3 + x[valve](t) + 9 [spike in row 5](t) + n(t)",
            "Δx[valve](t) = 0.8 Δx[valve](t−1) + 1 valve(t−2) − 4 valve(t−3)",
            "n(t) = 0.5 n(t−1) + e(t)");
  }

  @Test
  void aPlainRegressionIsOneLineWhoseSymbolsAvoidTheColumns() {
    assertThat(lines(GeneralModel.builder("e").effects(List.of(Effect.of(VALVE, -2)))))
        .containsExactly("e(t) = −2 valve(t) + ε(t)");
  }
}
