package org.backshift.estimators.predict;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.DoubleStream;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.Differencing;
import org.backshift.estimators.model.Effect;
import org.backshift.estimators.model.GeneralModel;
import org.backshift.estimators.model.ModelAverage;
import org.backshift.estimators.model.Regressor;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.model.Weighted;
import org.junit.jupiter.api.Test;

/** The expected values are worked out by hand, with quantiles from R's qt and qnorm. */
class AveragePredictorTest {
  private static final Series SERIES = Series.of("y", new double[] {1, 2, 3});

  private static GeneralModel level(double mean) {
    return GeneralModel.builder("y").constant(mean).variance(1).build();
  }

  private static ModelAverage.Builder levels(double... means) {
    return ModelAverage.builder(
        DoubleStream.of(means).mapToObj(mean -> new Weighted<>(level(mean), 1)).toList());
  }

  private static Prediction ahead(ModelAverage.Builder model, Series series) {
    return Predictor.predict(
        model.build(), series, PredictOptions.builder().horizon(4).build(), Progress.NONE);
  }

  @Test
  void aQuarterTrimmedFromFourMembersGivesTheirMedian() {
    assertThat(ahead(levels(1000, 4, 2, -7).trim(0.25), SERIES).values(0)[3]).isEqualTo(3);
    assertThat(ahead(levels(1000, 4, 4, 4).trim(0.25), SERIES).values(0)[3]).isEqualTo(4);
  }

  @Test
  void anUncertainDriftWidensTheIntervalInProportionToTheLead() {
    GeneralModel walk = level(1).toBuilder().differencing(new Differencing(1, 0)).build();
    ModelAverage.Builder model =
        ModelAverage.builder(List.of(new Weighted<>(walk, 1)))
            .constantErrors(List.of(0.5))
            .degreesOfFreedom(3);
    assertThat(ahead(model, SERIES).upper(0)[6])
        .isCloseTo(7 + 3.182446 * Math.sqrt(4 + 2 * 2), within(1e-5));
  }

  @Test
  void aSeriesThatIsNeverNegativeStopsAtZero() {
    Prediction prediction = ahead(levels(-5).neverNegative(true), SERIES);
    assertThat(prediction.values(0)).containsOnly(0);
    assertThat(prediction.lower(0)).containsOnly(0);
    assertThat(prediction.upper(0)[6]).isCloseTo(1.959964, within(1e-5));
  }

  @Test
  void theStandInForecastsRowsWithoutInputs() {
    GeneralModel driven =
        level(0).toBuilder().effects(List.of(Effect.of(new Regressor.Input("u"), 2))).build();
    Series series =
        Series.of(
            List.of("y"),
            new double[][] {{2, 4, Double.NaN}},
            List.of("u"),
            new double[][] {{1, 2, 5}});
    Prediction prediction =
        ahead(ModelAverage.builder(List.of(new Weighted<>(driven, 1))).standIn(level(3)), series);
    assertThat(prediction.values(0)).containsExactly(2, 4, 10, 3, 3, 3, 3);
    assertThat(prediction.warnings())
        .singleElement()
        .asString()
        .contains("'u' in 4 rows", "stands in");
  }
}
