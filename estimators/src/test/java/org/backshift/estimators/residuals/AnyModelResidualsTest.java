package org.backshift.estimators.residuals;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.backshift.estimators.FitException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.ArmaFactor;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Differencing;
import org.backshift.estimators.model.DynamicModel;
import org.backshift.estimators.model.Effect;
import org.backshift.estimators.model.GeneralModel;
import org.backshift.estimators.model.ModelAverage;
import org.backshift.estimators.model.Regressor;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.model.Transform;
import org.backshift.estimators.model.Weighted;
import org.backshift.estimators.residuals.ResidualOptions.Fitted;
import org.backshift.estimators.residuals.ResidualOptions.Method;
import org.backshift.estimators.residuals.TestResult.Kind;
import org.backshift.estimators.screening.PlantRecords;
import org.junit.jupiter.api.Test;

/** Residuals and tests of seasonal, logarithmic, regression and averaged models. */
class AnyModelResidualsTest {
  private static final double[] NONE = {};
  private static final ResidualOptions FITTED =
      ResidualOptions.builder().fitted(Fitted.YES).build();

  /** In R: t = 1:96; x = exp(3 + t / 50 + 0.2 * sin(t * pi / 6) + 0.1 * sin(t * t / 7)). */
  private static final double[] X =
      IntStream.rangeClosed(1, 96)
          .mapToDouble(
              t ->
                  Math.exp(
                      3 + t / 50.0 + 0.2 * Math.sin(t * Math.PI / 6) + 0.1 * Math.sin(t * t / 7.0)))
          .toArray();

  private static GeneralModel.Builder airline(int period) {
    return GeneralModel.builder("y")
        .differencing(new Differencing(1, period))
        .factors(
            List.of(
                new ArmaFactor(1, NONE, new double[] {-0.4}),
                new ArmaFactor(period, NONE, new double[] {-0.6})))
        .variance(1);
  }

  private static double[] residuals(DynamicModel model, Series series, Method method) {
    return Residuals.of(model, series, method, Progress.NONE).values(0);
  }

  private static double[] at(double[] values, int... rows) {
    return Arrays.stream(rows).mapToDouble(row -> values[row - 1]).toArray();
  }

  @Test
  void anAirlineModelHasTheResidualsAndDegreesOfFreedomOfR() {
    ResidualCheck check =
        ResidualCheck.of(
            airline(12).transform(Transform.LOG).build(), Series.of("y", X), FITTED, Progress.NONE);
    // r = residuals(arima(log(x), c(0, 1, 1), list(order = c(0, 1, 1), period = 12),
    //     fixed = c(-.4, -.6), kappa = 1e9)); Box.test(r[14:96], 16, "Ljung", fitdf = 2).
    assertThat(at(check.residuals().values(0), 14, 15, 40, 96))
        .containsExactly(
            new double[] {0.0564005648, 0.0185877022, 0.1914548580, -0.0755712254}, within(1e-6));
    TestResult ljungBox = ResidualCheckTest.first(check, Kind.LJUNG_BOX);
    assertThat(ljungBox.df()).isEqualTo(14);
    assertThat(ljungBox.statistic()).isCloseTo(47.5497701, within(1e-3));
  }

  @Test
  void aRegressionWithSeasonalErrorsHasTheResidualsOfR() {
    double[] input = IntStream.rangeClosed(1, 96).mapToDouble(t -> Math.cos(t * t / 3.0)).toArray();
    GeneralModel model =
        GeneralModel.builder("y")
            .transform(Transform.LOG)
            .constant(4)
            .effects(List.of(Effect.of(new Regressor.Input("u"), 0.05)))
            .factors(
                List.of(
                    new ArmaFactor(1, new double[] {0.8}, NONE),
                    new ArmaFactor(4, new double[] {0.3}, NONE)))
            .build();
    // residuals(arima(log(x), c(1, 0, 0), list(order = c(1, 0, 0), period = 4),
    //     xreg = cos(t * t / 3), fixed = c(.8, .3, 4, .05))).
    assertThat(at(residuals(model, PlantRecords.of(X, input), Method.AUTOMATIC), 1, 2, 5, 96))
        .containsExactly(
            new double[] {-0.461860302, 0.029600998, -0.167892118, 0.151551309}, within(1e-7));
  }

  @Test
  void anArmaxModelOfTheLogarithmHasItsResidualsOnThatScale() {
    ArmaxModel model =
        ArmaxModel.arma("y", 0.1, new double[] {0.9}, NONE, 1).toBuilder()
            .transform(Transform.LOG)
            .build();
    for (Method method : Method.values()) {
      assertThat(residuals(model, Series.of("y", X), method)[50])
          .isCloseTo(Math.log(X[50]) - 0.1 - 0.9 * Math.log(X[49]), within(1e-12));
    }
  }

  @Test
  void anAverageHasTheErrorsOfItsAveragedPredictions() {
    GeneralModel walk =
        GeneralModel.builder("y").differencing(new Differencing(1, 0)).variance(1).build();
    GeneralModel growth = walk.toBuilder().transform(Transform.LOG).constant(0.1).build();
    ModelAverage average =
        new ModelAverage(List.of(new Weighted<>(walk, 3), new Weighted<>(growth, 1)));
    assertThat(residuals(average, Series.of("y", X), Method.AUTOMATIC)[50])
        .isCloseTo(X[50] - X[49] * (0.75 + 0.25 * Math.exp(0.1)), within(1e-9));
  }

  @Test
  void aLongSeasonCostsTwoDegreesOfFreedom() {
    GeneralModel model = airline(336).build();
    double[] values = new Random(1).doubles(5000).map(value -> value - 0.5).toArray();
    values = model.maPolynomial().multiply(values);
    model.differencing().lagPolynomial().divide(values);
    ResidualCheck check =
        ResidualCheck.of(model, Series.of("y", values).slice(400, 5000), FITTED, Progress.NONE);
    assertThat(ResidualCheckTest.first(check, Kind.LJUNG_BOX).df()).isEqualTo(672 - 2);
    assertThat(check.verdict().passed()).isTrue();
  }

  @Test
  void anOutputErrorModelPassesAtItsDelayAndIsToldOfAnEarlierOne() {
    Series series = PlantRecords.plant(1, 600, 4);
    double pole = Math.exp(-0.1);
    IntFunction<ResidualCheck> check =
        delay ->
            ResidualCheck.of(
                GeneralModel.builder("y")
                    .constant(-40)
                    .variance(0.01)
                    .effects(
                        List.of(
                            new Effect(
                                new Regressor.Input("u"),
                                delay,
                                new double[] {2 * (1 - pole)},
                                new double[] {pole},
                                false)))
                    .build(),
                series,
                FITTED,
                Progress.NONE);
    assertThat(check.apply(4).verdict().passed()).isTrue();
    assertThat(ResidualCheckTest.first(check.apply(4), Kind.LJUNG_BOX).df()).isEqualTo(20);
    assertThat(check.apply(5).verdict().finding()).contains("u acts on y at lag 4");
  }

  @Test
  void discardingDropsTheRowsInWhichEquation20AddsOnePercent() {
    // For one MA lag the added variance in row t, from 1, is c^(2t): 0.9^42 > 0.01 > 0.9^44.
    ArmaxModel model = ArmaxModel.arma("y", 0, NONE, new double[] {-0.9}, 1);
    double[] kept = residuals(model, Series.of("y", X), Method.DISCARD);
    assertThat(Arrays.stream(kept, 0, 21)).allMatch(value -> value.isNaN());
    assertThat(Arrays.copyOfRange(kept, 21, 96))
        .containsExactly(
            Arrays.copyOfRange(residuals(model, Series.of("y", X), Method.DIRECT), 21, 96));
    assertThatThrownBy(() -> residuals(model, Series.of("y", Arrays.copyOf(X, 20)), Method.DISCARD))
        .isInstanceOf(FitException.class)
        .hasMessageContaining("leaves none");
  }

  @Test
  void theTransientsLengthMatchesTheDirectStartsOwnResponses() {
    double[] ma = KnudsenTablesTest.polynomial(3, 0.1);
    ArmaxModel model = ArmaxModel.arma("y", 0, NONE, ma, 1);
    double[] added = new double[400];
    for (int before = 0; before < ma.length; before++) {
      double[] left = Arrays.copyOf(Arrays.copyOfRange(ma, before, ma.length), added.length);
      double[] response = residuals(model, Series.of("y", left), Method.DIRECT);
      Arrays.setAll(added, row -> added[row] + response[row] * response[row]);
    }
    int last =
        IntStream.range(0, added.length).filter(row -> added[row] >= 0.01).max().orElseThrow();
    assertThat(StartTransient.rows(model, added.length, Progress.NONE)).isEqualTo(last + 1);
  }
}
