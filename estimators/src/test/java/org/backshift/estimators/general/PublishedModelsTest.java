package org.backshift.estimators.general;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.backshift.estimators.Progress;
import org.backshift.estimators.SharedData;
import org.backshift.estimators.model.ArmaFactor;
import org.backshift.estimators.model.Differencing;
import org.backshift.estimators.model.Effect;
import org.backshift.estimators.model.GeneralFit;
import org.backshift.estimators.model.GeneralModel;
import org.backshift.estimators.model.GeneralTerm;
import org.backshift.estimators.model.GeneralTerm.Kind;
import org.backshift.estimators.model.Regressor;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.model.Transform;
import org.backshift.estimators.predict.PredictOptions;
import org.backshift.estimators.predict.Predictor;
import org.junit.jupiter.api.Test;

/** The textbook models, from a start of zeros. */
class PublishedModelsTest {
  private static final double[] NONE = {};

  /** R 4.2.2: arima(log(AirPassengers), c(0, 1, 1), c(0, 1, 1), method = "ML"). */
  @Test
  void theAirlineModelIsRs() {
    Series series = SharedData.series("air_passengers.csv", List.of("passengers"), List.of());
    GeneralModel start =
        GeneralModel.builder("passengers")
            .transform(Transform.LOG)
            .differencing(new Differencing(1, 12))
            .factors(
                List.of(
                    new ArmaFactor(1, NONE, new double[1]),
                    new ArmaFactor(12, NONE, new double[1])))
            .build();

    GeneralFit fit = GeneralFitter.fit(GeneralStructure.of(start, false), series, Progress.NONE);

    GeneralTerm ordinary = new GeneralTerm(Kind.MA, 1, 1);
    GeneralTerm seasonal = new GeneralTerm(Kind.MA, 12, 12);
    assertThat(fit.model().value(ordinary)).isCloseTo(-0.40183, within(2e-5));
    assertThat(fit.model().value(seasonal)).isCloseTo(-0.55695, within(2e-5));
    assertThat(fit.standardError(ordinary)).isCloseTo(0.0896, within(1e-4));
    assertThat(fit.standardError(seasonal)).isCloseTo(0.0731, within(1e-4));
    assertThat(fit.model().variance()).isCloseTo(0.00134803, within(1e-7));
    assertThat(fit.likelihood().value()).isCloseTo(244.70, within(0.005));
    assertThat(fit.warnings()).isEmpty();
    PredictOptions ahead = PredictOptions.builder().horizon(12).build();
    double[] forecasts = Predictor.predict(fit.model(), series, ahead, Progress.NONE).values(0);
    assertThat(forecasts[144]).isCloseTo(450.42, within(0.005));
    assertThat(forecasts[155]).isCloseTo(477.24, within(0.005));
  }

  /** R 4.2.2: arima(LakeHuron, c(2, 0, 0), xreg = time(LakeHuron) - 1920, method = "ML"). */
  @Test
  void lakeHuronsTrendIsRs() {
    double[] years =
        Arrays.stream(SharedData.column("lake_huron.csv", "year"))
            .map(year -> year - 1920)
            .toArray();
    Series series =
        Series.of(
            List.of("level"),
            new double[][] {SharedData.column("lake_huron.csv", "level_ft")},
            List.of("year"),
            new double[][] {years});
    GeneralModel start =
        GeneralModel.builder("level")
            .effects(List.of(Effect.of(new Regressor.Input("year"), 0)))
            .factors(List.of(new ArmaFactor(1, new double[2], NONE)))
            .build();

    GeneralFit fit = GeneralFitter.fit(GeneralStructure.of(start, true), series, Progress.NONE);

    GeneralTerm slope = new GeneralTerm(Kind.NUMERATOR, 0, 0);
    assertThat(fit.model().factors().get(0).ar())
        .containsExactly(new double[] {1.004818, -0.291301}, within(1e-5));
    assertThat(fit.model().constant()).isCloseTo(579.0994, within(1e-4));
    assertThat(fit.model().value(slope)).isCloseTo(-0.021568, within(1e-6));
    assertThat(fit.standardError(slope)).isCloseTo(0.0081, within(5e-5));
    assertThat(fit.model().variance()).isCloseTo(0.456618, within(1e-6));
    assertThat(fit.likelihood().value()).isCloseTo(-101.19827, within(1e-5));
  }

  /** Box and Jenkins's model, by conditional least squares in SciPy, which starts otherwise. */
  @Test
  void theGasFurnaceIsBoxAndJenkinss() {
    Series series = SharedData.series("gas_furnace.csv", List.of("co2"), List.of("gas_rate"));
    GeneralModel start =
        GeneralModel.builder("co2")
            .effects(
                List.of(
                    new Effect(
                        new Regressor.Input("gas_rate"), 3, new double[3], new double[1], false)))
            .factors(List.of(new ArmaFactor(1, new double[2], NONE)))
            .build();

    GeneralModel model =
        GeneralFitter.fit(GeneralStructure.of(start, true), series, Progress.NONE).model();

    Effect effect = model.effects().get(0);
    assertThat(effect.numerator())
        .containsExactly(new double[] {-0.53, -0.38, -0.52}, within(0.01));
    assertThat(effect.denominator()).containsExactly(new double[] {0.55}, within(0.01));
    assertThat(model.factors().get(0).ar())
        .containsExactly(new double[] {1.53, -0.63}, within(0.01));
    assertThat(model.variance()).isCloseTo(0.0574, within(0.001));
  }
}
