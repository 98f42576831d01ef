package org.backshift.estimators.predict;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.backshift.estimators.CancelledException;
import org.backshift.estimators.FitException;
import org.backshift.estimators.InputException;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Differencing;
import org.backshift.estimators.model.Orders;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.model.Simulation;
import org.backshift.estimators.predict.PredictOptions.Kind;
import org.junit.jupiter.api.Test;

class PredictorTest {
  private static final double GAP = Double.NaN;
  private static final double[] NONE = {};
  private static final PredictOptions FREE_RUN =
      PredictOptions.builder().kind(Kind.FREE_RUN).build();

  /** y(t) = 1 + 0.5 y(t-1) + 2 u(t-2) + e(t). */
  private static final ArmaxModel PLANT =
      ArmaxModel.builder(List.of("y"), List.of("u"), new Orders(1, 1, 0, List.of(2)))
          .coefficients(new double[] {1, 0.5, 2})
          .covariance(0, 0, 4)
          .build();

  private static Series record(double[] outputs, double[] inputs) {
    return Series.of(List.of("y"), new double[][] {outputs}, List.of("u"), new double[][] {inputs});
  }

  private static PredictOptions.Builder horizon(int rows) {
    return PredictOptions.builder().horizon(rows);
  }

  private static void assertValues(double[] actual, double... expected) {
    assertThat(Arrays.stream(actual).map(value -> Math.rint(1e6 * value) / 1e6).boxed())
        .containsExactly(Arrays.stream(expected).boxed().toArray(Double[]::new));
  }

  @Test
  void forecastsAsFarAsTheInputsReachAndNamesTheOneThatIsMissing() {
    Series series = record(new double[] {2, 4, 6}, new double[] {1, 2, 3});
    Prediction prediction = Predictor.predict(PLANT, series, horizon(4).build());
    // By hand, from the equation.
    assertValues(prediction.values(0), GAP, GAP, 5, 8, 11, GAP, GAP);
    assertValues(prediction.standardErrors(0), GAP, GAP, 2, 2, 2.236068, GAP, GAP);
    assertThat(prediction.upper(0)[3]).isCloseTo(8 + 2 * 1.959964, within(1e-6));
    assertThat(prediction.warnings())
        .singleElement()
        .asString()
        .contains("future values of 'u'", "2 rows", "--hold-inputs");
  }

  @Test
  void holdsInputsOnlyWhenAskedAndSaysSo() {
    Series series = record(new double[] {2, 4, 6}, new double[] {1, 2, 3});
    Prediction prediction = Predictor.predict(PLANT, series, horizon(4).holdInputs(true).build());
    assertValues(prediction.values(0), GAP, GAP, 5, 8, 11, 12.5, 13.25);
    assertThat(prediction.warnings()).singleElement().asString().contains("'u' is held", "4 rows");
  }

  @Test
  void aGapInAnInputCostsOnlyTheRowsThatReadIt() {
    Series series = record(new double[] {2, 4, 6, 8, 6}, new double[] {1, GAP, 3, 0, 0});
    Prediction prediction = Predictor.predict(PLANT, series, PredictOptions.defaults());
    assertValues(prediction.values(0), GAP, GAP, 5, GAP, 11);
    assertThat(prediction.warnings()).singleElement().asString().contains("input 'u'", "1 row ");
  }

  @Test
  void simulatesFromTheSteadyStateWhenNoOutputIsGiven() {
    Series series = record(new double[] {GAP, GAP, GAP, GAP, GAP}, new double[] {1, 2, 2, 2, 2});
    Prediction prediction = Predictor.predict(PLANT, series, FREE_RUN);
    assertValues(prediction.values(0), 6, 6, 6, 8, 9);
    assertThat(prediction.standardErrors(0)[0]).isCloseTo(Math.sqrt(4 / 0.75), within(1e-9));
    assertThat(prediction.warnings()).singleElement().asString().contains("steady state");
  }

  @Test
  void segmentsStartAfresh() {
    Series series = record(new double[] {2, 4, 6, 2, 4, 6}, new double[] {1, 2, 3, 1, 2, 3});
    Series split = series.withSignals(series.signals(), new int[] {0, 3});
    assertValues(
        Predictor.predict(PLANT, split, PredictOptions.defaults()).values(0),
        GAP,
        GAP,
        5,
        GAP,
        GAP,
        5);
  }

  @Test
  void scoresFollowTheirDefinitions() {
    Series series = record(new double[] {2, 4, 6, 13, 14.5}, new double[] {1, 2, 3, 0, 0});
    Score score = Predictor.predict(PLANT, series, PredictOptions.defaults()).score(0);
    // The errors are 1, 5 and 1, and the measured values spread by 41.1667 in squares.
    assertThat(score.rows()).isEqualTo(3);
    assertThat(score.rmse()).isCloseTo(3, within(1e-12));
    assertThat(score.mae()).isCloseTo(7.0 / 3, within(1e-12));
    assertThat(score.fitPercent()).isCloseTo(100 * (1 - Math.sqrt(27 / 41.166667)), within(1e-5));
    assertThat(score.coverage()).isCloseTo(2.0 / 3, within(1e-12));
  }

  @Test
  void aFreeRunStartsWithoutAFalseTransient() {
    // Knudsen's ringing plant with measurement noise 0.1: a start from three measured values would
    // ring at about ten times that.
    double[] ar = {2.574629, -2.286129, 0.685922};
    ArmaxModel.Builder builder =
        ArmaxModel.builder(List.of("y"), List.of("u"), new Orders(3, 1, 3, List.of(1)))
            .input(1, 0, 0, 0.2);
    IntStream.range(0, 3)
        .forEach(lag -> builder.ar(lag + 1, 0, 0, ar[lag]).ma(lag + 1, 0, 0, -ar[lag]));
    ArmaxModel model = builder.covariance(0, 0, 0.01).build();
    Series noisy = Simulation.draw(model, 300, new Random(1));
    Series clean = Simulation.draw(builder.covariance(0, 0, 1e-30).build(), 300, new Random(1));
    double[] run = Predictor.predict(model, noisy, FREE_RUN).values(0);
    assertThat(Arrays.copyOfRange(run, 3, 300))
        .containsExactly(Arrays.copyOfRange(clean.output(0), 3, 300), within(0.08));
  }

  @Test
  void aFreeRunAfterItsWarmUpNeverLooksAtAnOutput() {
    Series series = Simulation.draw(PLANT, 50, new Random(2));
    PredictOptions options = FREE_RUN.toBuilder().warmUpRows(30).build();
    double[] run = Predictor.predict(PLANT, series, options).values(0);
    Arrays.fill(series.output(0), 30, 50, 1e6);
    assertThat(Predictor.predict(PLANT, series, options).values(0)).isEqualTo(run);
    assertThat(run[29]).isNaN();
    assertThat(run[30]).isNotNaN();
  }

  @Test
  void anUnstableModelStopsBeforeItOverflows() {
    ArmaxModel model = ArmaxModel.arma("y", 0, new double[] {3}, new double[] {0.5}, 1);
    Series series = Series.of("y", new double[] {1, 2, 7});
    Prediction prediction = Predictor.predict(model, series, horizon(2000).build());
    assertThat(prediction.values(0)[100]).isFinite();
    assertThat(Arrays.stream(prediction.upper(0), 400, 2003).allMatch(Double::isNaN)).isTrue();
    assertThat(String.join(" ", prediction.warnings())).contains("unstable", "left empty");
  }

  @Test
  void anUnstableModelRecoversAfterAnyGap() {
    ArmaxModel model = ArmaxModel.arma("y", 0, new double[] {1.5, 0.25}, NONE, 1);
    for (int gap : new int[] {5, 40, 200, 3000}) {
      double[] values = new double[gap + 6];
      Arrays.setAll(values, row -> row < 3 || row >= gap + 3 ? 4 : GAP);
      Prediction prediction =
          Predictor.predict(model, Series.of("y", values), PredictOptions.defaults());
      assertThat(prediction.values(0)[gap + 5]).isCloseTo(7, within(1e-9));
      assertThat(prediction.standardErrors(0)[gap + 5]).isCloseTo(1, within(1e-9));
    }
  }

  @Test
  void aTypedModelTakesItsNoiseFromTheDataOrGivesNoInterval() {
    ArmaxModel typed = PLANT.toBuilder().covariance(0, 0, 0).build();
    Series series = Simulation.draw(PLANT, 200, new Random(3));
    Prediction prediction = Predictor.predict(typed, series, PredictOptions.defaults());
    assertThat(prediction.standardErrors(0)[199])
        .isCloseTo(prediction.score(0).rmse(), within(1e-9));
    assertThat(prediction.warnings()).singleElement().asString().contains("no noise variance");

    Prediction few = Predictor.predict(typed, series.slice(0, 4), PredictOptions.defaults());
    assertThat(few.values(0)[3]).isEqualTo(prediction.values(0)[3]);
    assertThat(few.lower(0)[3]).isNaN();
    assertThat(few.score(0).coverage()).isNaN();
  }

  @Test
  void unitsAndOffsetsDoNotMatter() {
    double[] ar = {1.2, -0.5};
    double[] ma = {0.9};
    double[] values =
        Simulation.draw(ArmaxModel.arma("y", 0, ar, ma, 1), 60, new Random(4)).output(0);
    values[50] = GAP;
    Prediction plain =
        Predictor.predict(
            ArmaxModel.arma("y", 0, ar, ma, 1), Series.of("y", values), horizon(5).build());
    for (double[] unit : new double[][] {{1e-12, 0}, {1e40, 0}, {0.01, 1e9}}) {
      ArmaxModel model = ArmaxModel.arma("y", 0.3 * unit[1], ar, ma, unit[0] * unit[0]);
      double[] scaled = Arrays.stream(values).map(value -> unit[1] + unit[0] * value).toArray();
      Prediction prediction = Predictor.predict(model, Series.of("y", scaled), horizon(5).build());
      assertThat(
              Arrays.stream(prediction.values(0))
                  .map(value -> (value - unit[1]) / unit[0])
                  .toArray())
          .containsExactly(plain.values(0), within(1e-3));
      assertThat(
              Arrays.stream(prediction.standardErrors(0)).map(value -> value / unit[0]).toArray())
          .containsExactly(plain.standardErrors(0), within(1e-9));
    }
  }

  @Test
  void aYearOfHoursAsTheSeasonNeedsNoLargeCovariance() {
    ArmaxModel model =
        ArmaxModel.arma("y", 0, NONE, NONE, 1).toBuilder()
            .differencing(new Differencing(0, 8760))
            .build();
    double[] values = new Random(5).doubles(20_000).toArray();
    Prediction prediction = Predictor.predict(model, Series.of("y", values), horizon(48).build());
    assertThat(prediction.values(0)[20_047]).isEqualTo(values[20_047 - 8760]);
  }

  @Test
  void saysHowManyRowsItNeeds() {
    Series series = record(new double[] {2, 4}, new double[] {1, 2});
    assertThatThrownBy(() -> Predictor.predict(PLANT, series, PredictOptions.defaults()))
        .isInstanceOf(FitException.class)
        .hasMessageContaining("needs 2 rows");
  }

  @Test
  void refusesSettingsOutOfRange() {
    for (PredictOptions.Builder wrong :
        List.of(horizon(-1), horizon(0).steps(0), horizon(0).level(95), horizon(0).warmUpRows(0))) {
      assertThatThrownBy(wrong::build).isInstanceOf(InputException.class);
    }
  }

  @Test
  void canBeCancelled() {
    Series series = Simulation.draw(PLANT, 100, new Random(6));
    assertThatThrownBy(
            () ->
                Predictor.predict(
                    PLANT,
                    series,
                    FREE_RUN,
                    () -> {
                      throw new CancelledException();
                    }))
        .isInstanceOf(CancelledException.class);
  }
}
