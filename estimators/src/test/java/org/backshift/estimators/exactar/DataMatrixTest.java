package org.backshift.estimators.exactar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.Runs;
import org.backshift.estimators.model.Series;
import org.junit.jupiter.api.Test;

class DataMatrixTest {
  private final Random random = new Random(1);
  private final double[] y = random.doubles(40, -1, 2).toArray();

  private SufficientStatistic statistic(int... starts) {
    List<Runs.Run> segments =
        Runs.stationary(Series.of("y", y).withSignals(new double[][] {y}, starts)).list();
    return SufficientStatistic.of(y, segments, 7, Progress.NONE);
  }

  @Test
  void entriesAreTheSumsOfEquation3() {
    double[][] matrix = statistic(0).dataMatrix().orElseThrow().at(7, 0.3);
    for (int i = 0; i <= 7; i++) {
      for (int j = 0; j <= 7; j++) {
        double sum = 0;
        for (int t = 0; t < y.length - i - j; t++) {
          sum += (y[t + i] - 0.3) * (y[t + j] - 0.3);
        }
        assertThat(matrix[i][j]).isCloseTo(sum, within(1e-12));
      }
    }
  }

  @Test
  void theHessianEqualsDifferencesOfThePredictionErrorsGradient() {
    SufficientStatistic segments = statistic(0, 5, 14);
    assertThat(segments.atOrder(6).dataMatrix()).isEmpty();
    for (int order = 0; order <= 5; order++) {
      SufficientStatistic data = segments.atOrder(order);
      double[] reflections = random.doubles(order, -1, 1).toArray();
      for (int size = order; size <= order + 1; size++) {
        assertThat(data.dataMatrix().orElseThrow().hessian(reflections, 0.4, size, Progress.NONE))
            .containsExactly(
                SumOfSquares.hessian(data, reflections, 0.4, size, Progress.NONE), within(1e-10));
      }
    }
  }
}
