package org.backshift.estimators.report.reading;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.ArmaFactor;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Differencing;
import org.backshift.estimators.model.DynamicModel;
import org.backshift.estimators.model.Effect;
import org.backshift.estimators.model.GeneralModel;
import org.backshift.estimators.model.Orders;
import org.backshift.estimators.model.Regressor;
import org.backshift.estimators.model.Transform;
import org.backshift.estimators.report.time.TimeStep;
import org.backshift.estimators.response.Behaviour;
import org.backshift.estimators.response.Uncertainty;
import org.junit.jupiter.api.Test;

/** Models as fits of simulated plants give them. The expected words follow from the plants. */
class TrueReadingsTest {
  private static final double[] NONE = {};

  private static double[] of(double... values) {
    return values;
  }

  private static ArmaxModel plant(double[] ar, int delay, double[] input, double[] ma) {
    double[] values =
        List.of(of(0), ar, input, ma).stream().flatMapToDouble(Arrays::stream).toArray();
    return ArmaxModel.builder(
            List.of("y"),
            List.of("u"),
            new Orders(ar.length, input.length, ma.length, List.of(delay)))
        .coefficients(values)
        .covariance(0, 0, 1)
        .build();
  }

  private static BehaviourReading reading(DynamicModel model, int rows, TimeStep step) {
    return BehaviourReading.of(new Behaviour(model, Uncertainty.ofRows(rows)), step, Progress.NONE);
  }

  /** A model of 0 rows is a typed one. */
  private static String words(DynamicModel model, int rows) {
    return String.join("\n", reading(model, rows, TimeStep.ROW).paragraphs());
  }

  private static String rootsCaption(ArmaxModel model) {
    return reading(model, 3000, TimeStep.ROW).roots().toString();
  }

  @Test
  void aFirstOrderPlantIsReadInSeconds() {
    double pole = Math.exp(-1 / 20.0);
    ArmaxModel model = plant(of(pole), 11, of(2 * (1 - pole)), of(-pole));

    // Rows are 5 s apart. 20 ln 50 = 78.2 rows pass after the dead time of 10.
    assertThat(reading(model, 3000, TimeStep.ofSeconds(5)).paragraphs())
        .containsExactly(
            "When u rises by 1 and stays there, y ends 2 higher. It starts to move 11 rows later, so the dead time is 50 seconds. Its time constant, to 63% of the change, is 100 seconds. It is within 2% of its end 445 seconds after the step.");
  }

  @Test
  void theFittedDeadTimeOfASlowPlantIsDoubted() {
    // Lags of 300 and 60 rows behind a dead time of 20 are fitted as about this.
    double pole = Math.exp(-1 / 336.0);
    double[] input = of(2 * (1 - pole));
    ArmaxModel late = plant(of(pole), 52, input, of(-pole));

    assertThat(words(late, 20_000))
        .contains("the dead time is 51 rows", "to u is so slow", "may be much shorter");
    assertThat(words(late, 0)).contains("the dead time is 51 rows").doesNotContain("shorter");
    assertThat(words(plant(of(pole), 1, input, of(-pole)), 20_000)).doesNotContain("shorter");
  }

  @Test
  void lowerOrdersAreSuggestedOnlyIfEveryPartCancelsThePole() {
    assertThat(rootsCaption(plant(of(0.95), 11, of(0.1), of(-0.95))))
        .doesNotContain("lower orders");
    assertThat(rootsCaption(ArmaxModel.arma("y", 0, of(0.99), of(-0.95), 1)))
        .doesNotContain("lower orders");
    // The first of those, with each polynomial times 1 - 0.5 B.
    assertThat(rootsCaption(plant(of(1.45, -0.475), 11, of(0.1, -0.05), of(-1.45, 0.475))))
        .contains("lower orders may do as well");
  }

  @Test
  void aPoleOnEitherSideOfOneIsARamp() {
    for (double pole : of(0.999997, 1, 1.000003)) {
      assertThat(words(plant(of(pole), 3, of(0.02), of(-1)), 600))
          .contains("y ramps up by 0.02 per row", "the dead time is 2 rows")
          .doesNotContain("higher", "dies away", "not stable", "fade");
    }
  }

  @Test
  void aTankWithSpareComplexPolesRampsAndDoesNotSwing() {
    // An ARMAX(4, 1, 4) fit of a tank with slope 0.05. Its AR weights add up to 1 - 1.2e-6.
    ArmaxModel tank =
        plant(
            of(0.56728, 0.6036, 0.42364, -0.5945212),
            7,
            of(-0.033376),
            of(-0.54967, -0.64023, -0.42423, 0.61413));

    assertThat(words(tank, 2000))
        .containsPattern("ramps down by 0.0(5|499)")
        .doesNotContain("swings", "lower");
  }

  @Test
  void aSlowLagThatTheRecordShowsIsNoRamp() {
    // Lags of 140 and 20 rows with gain 0.7, in a step test of 600 rows.
    double slow = Math.exp(-1 / 140.0);
    double quick = Math.exp(-1 / 20.0);
    double[] ar = of(slow + quick, -slow * quick);

    assertThat(words(plant(ar, 1, of(0.7 * (1 - slow) * (1 - quick)), of(-ar[0], -ar[1])), 600))
        .contains("ends 0.7 higher", "time constant, to 63% of the change, is 161 rows")
        .doesNotContain("ramp", "creep", "swings");
    assertThat(words(plant(of(0.9999), 1, of(0.001), NONE), 0)).contains("ends 10 higher");
  }

  @Test
  void slowComplexPolesOfAStepThatWasMissedDoNotSwing() {
    assertThat(words(ArmaxModel.arma("y", 0, of(1.9975, -0.99754), of(-1.7217, 0.76784), 1), 600))
        .contains("does not fade")
        .doesNotContain("swings", "dies away");
  }

  @Test
  void driftThatAnInputNearlyCancelsIsNoRampAndNoGain() {
    // Gain 2 with a pole at 0.95, times (1 - 0.9997 B) / (1 - pole B).
    for (double pole : of(0.999, 0.9999)) {
      ArmaxModel model =
          plant(of(0.95 + pole, -0.95 * pole), 11, of(0.1, -0.1 * 0.9997), of(-1.65, 0.663));

      assertThat(words(model, 3000))
          .containsPattern("levels off (2.03|1.99) higher. It then creeps on")
          .doesNotContain("ramps", "dies away");
    }
  }

  @Test
  void aDoubleIntegratorNeverSettles() {
    assertThat(words(plant(of(2, -1), 1, of(0.5, 0.5), NONE), 0)).contains("never settles");
    assertThat(words(plant(of(2, -1), 1, of(0.5, 0.5), NONE), 500)).contains("never settles");
  }

  @Test
  void aUnitRootThatRoundingHidesGivesNoGain() {
    for (int share = 1; share < 100; share += 7) {
      // Each row adds up to 1, so the outputs integrate their input.
      ArmaxModel model =
          ArmaxModel.builder(List.of("a", "b"), List.of("u"), new Orders(1, 1, 0, List.of(1)))
              .arPolynomial(new double[][] {{-share / 100.0, (share - 100) / 100.0, -0.3, -0.7}})
              .input(1, 0, 0, 1)
              .build();

      assertThat(words(model, 0)).contains("a ramps up", "b ramps up").doesNotContain("higher");
    }
  }

  @Test
  void alternationAndGrowthDoNotDieAway() {
    assertThat(words(ArmaxModel.arma("y", 0, of(-1 + 1.3e-12), of(0.99955), 1), 50))
        .isEqualTo(
            "A disturbance does not fade, or too slowly for the record to show it. It alternates from row to row.");
    assertThat(words(ArmaxModel.arma("y", 0, of(0.995), NONE, 1), 60)).contains("does not fade");
    assertThat(words(ArmaxModel.arma("y", 0, of(1.12), NONE, 1), 60)).contains("grows");
  }

  @Test
  void theLogarithmGivesPerCent() {
    // exp(0.1 / 0.5) = 1.221, and exp(-0.5) = 0.607.
    assertThat(
            words(
                plant(of(0.5), 0, of(0.1), NONE).toBuilder().transform(Transform.LOG).build(), 100))
        .contains("y ends 22.1% higher");
    GeneralModel shop =
        GeneralModel.builder("sales")
            .transform(Transform.LOG)
            .effects(List.of(Effect.of(new Regressor.Input("holiday"), -0.5)))
            .build();
    assertThat(words(shop, 100)).contains("sales is 39.3% lower. It moves in the same row.");
    assertThat(StructureWords.name(shop)).isEqualTo("Regression of the logarithm");
  }

  @Test
  void namesTheAirlineModel() {
    GeneralModel airline =
        GeneralModel.builder("y")
            .differencing(new Differencing(1, 12))
            .factors(List.of(new ArmaFactor(1, NONE, of(-0.4)), new ArmaFactor(12, NONE, of(-0.6))))
            .build();

    assertThat(StructureWords.name(airline)).isEqualTo("ARIMA(0, 1, 1)(0, 1, 1)[12]");
    assertThat(words(airline, 144)).contains("for good").doesNotContain("swings");
  }
}
