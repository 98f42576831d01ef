package org.backshift.estimators.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.backshift.estimators.Progress;
import org.backshift.estimators.SharedData;
import org.junit.jupiter.api.Test;

/** Reference values: R 4.2.2, arima(method = "ML"). */
class RefinementTest {
  private static Fit fromWhiteNoise(String file, String column, int order) {
    Series series = Series.of(column, SharedData.column(file, column));
    Refinement refinement = new Refinement(series, true, false, Progress.NONE);
    return refinement.finish(
        refinement.climb(ArmaxModel.arma(column, 0, new double[order], new double[0], 1)), true);
  }

  @Test
  void matchesRThroughGaps() {
    Fit fit = fromWhiteNoise("presidents.csv", "approval", 3);
    assertThat(Arrays.copyOfRange(fit.model().coefficients(), 1, 4))
        .containsExactly(new double[] {0.749595, 0.252233, -0.189034}, within(1e-5));
    assertThat(fit.likelihood().value()).isCloseTo(-414.08193, within(1e-5));
    assertThat(fit.likelihood().rows()).isEqualTo(114);
  }

  @Test
  void standardErrorsMatchR() {
    Fit fit = fromWhiteNoise("lh.csv", "luteinizing_hormone", 3);
    assertThat(Arrays.copyOfRange(fit.standardErrors(), 1, 4))
        .containsExactly(new double[] {0.1394, 0.1668, 0.1421}, within(1e-4));
  }

  @Test
  void endsInvertibleAndAtLeastAsLikelyAsTheTruth() {
    Random random = new Random(5);
    for (int trial = 0; trial < 25; trial++) {
      ArmaxModel truth = RandomCases.model(random);
      Series series = RandomCases.series(truth, 300, random);
      Fit fit = new Refinement(series, true, false, Progress.NONE).refine(truth);
      assertThat(fit.model().isInvertible()).isTrue();
      assertThat(fit.likelihood().value()).isGreaterThan(Likelihood.of(truth, series).value());
    }
  }
}
