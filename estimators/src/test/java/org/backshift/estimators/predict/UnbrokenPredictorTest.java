package org.backshift.estimators.predict;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.ArmaFactor;
import org.backshift.estimators.model.Differencing;
import org.backshift.estimators.model.GeneralModel;
import org.backshift.estimators.model.Series;
import org.junit.jupiter.api.Test;

class UnbrokenPredictorTest {
  @Test
  void equalsTheEngineOnRandomSeasonalModels() {
    Random random = new Random(5);
    for (int trial = 0; trial < 60; trial++) {
      GeneralModel model =
          GeneralModel.builder("y")
              .differencing(new Differencing(random.nextInt(3), 4 * random.nextInt(2)))
              .constant(random.nextGaussian())
              .factors(List.of(factor(1, random), factor(4, random)))
              .variance(2)
              .build();
      Series series =
          Inputs.extended(Series.of("y", random.doubles(7 + random.nextInt(40)).toArray()), 15);
      PredictOptions options = PredictOptions.defaults();
      Prediction fast =
          UnbrokenPredictor.predict(model, series, options, Progress.NONE).orElseThrow();
      Prediction engine =
          ArmaxPredictor.predict(model.noiseModel(), series, options, Progress.NONE);
      assertThat(fast.values(0)).containsExactly(engine.values(0), within(1e-6));
      assertThat(fast.standardErrors(0)).containsExactly(engine.standardErrors(0), within(1e-6));
    }
  }

  private static ArmaFactor factor(int period, Random random) {
    return new ArmaFactor(
        period,
        random.doubles(random.nextInt(2), -0.9, 0.9).toArray(),
        random.doubles(random.nextInt(3), -1, 1).toArray());
  }
}
