package org.backshift.estimators.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Fit;
import org.backshift.estimators.model.Likelihood;
import org.backshift.estimators.model.Orders;
import org.junit.jupiter.api.Test;

class LastingEffectsTest {
  @Test
  void aUnitRootThatRoundingHidesGivesNoGain() {
    int hidden = 0;
    for (int share = 1; share < 100; share++) {
      // Each row adds up to 1, so the outputs integrate their input.
      ArmaxModel model =
          ArmaxModel.builder(List.of("a", "b"), List.of("u"), new Orders(1, 1, 0, List.of(1)))
              .arPolynomial(new double[][] {{-share / 100.0, (share - 100) / 100.0, -0.3, -0.7}})
              .covariance(new double[] {1, 0, 0, 1})
              .build();
      int terms = model.terms().size();
      Fit fit =
          new Fit(
              model,
              new double[terms * terms],
              new Likelihood(0, 9, false),
              true,
              true,
              0,
              List.of());
      hidden += model.isStable() ? 1 : 0;
      assertThat(LastingEffects.of(fit)).as("share %s", share).isEmpty();
    }
    assertThat(hidden).isPositive();
  }
}
