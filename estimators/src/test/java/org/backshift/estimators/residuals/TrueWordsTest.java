package org.backshift.estimators.residuals;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Orders;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.model.Simulation;
import org.backshift.estimators.model.Transform;
import org.backshift.estimators.multistage.MultiStageArmax;
import org.backshift.estimators.multistage.MultiStageOptions;
import org.backshift.estimators.residuals.ResidualOptions.Fitted;
import org.backshift.estimators.residuals.Verdict.Cause;
import org.backshift.estimators.screening.PlantRecords;
import org.junit.jupiter.api.Test;

/** Records that could fool the tests, or make the verdict say something false or useless. */
class TrueWordsTest {
  private static final double[] NONE = {};
  private static final ArmaxModel WHITE = ArmaxModel.arma("y", 0, NONE, NONE, 1);
  private static final ResidualOptions TYPED = ResidualOptions.defaults();
  private static final ResidualOptions FITTED = TYPED.toBuilder().fitted(Fitted.YES).build();

  private static Series ar(double coefficient, int rows) {
    return Simulation.draw(
        ArmaxModel.arma("y", 0, new double[] {coefficient}, NONE, 1), rows, new Random(1));
  }

  private static ResidualCheck afterFit(Series series, int na, int nc, int delay) {
    MultiStageOptions orders =
        MultiStageOptions.builder().na(na).nb(1).nc(nc).delays(List.of(delay)).build();
    return ResidualCheck.of(MultiStageArmax.fit(series, orders).fit().model(), series, FITTED);
  }

  @Test
  void findsADelayOfAFifthOfTheRecord() {
    Verdict verdict = afterFit(PlantRecords.plant(2, 1000, 200), 2, 1, 1).verdict();
    assertThat(verdict.cause()).isEqualTo(Cause.INPUT_LAG);
    assertThat(verdict.nextStep()).contains("(--delay 200)");
    assertThat(afterFit(PlantRecords.plant(2, 1000, 45), 2, 1, 36).verdict().nextStep())
        .contains("(--delay 45)");
  }

  @Test
  void aTrifleOnManyRowsPassesAndSaysHowSmallItIs() {
    // A correlation of 0.06 is worth 1 - sqrt(1 - 0.06^2) = 0.18% of the error.
    ResidualCheck check = ResidualCheck.of(WHITE, ar(0.06, 30_000), TYPED);
    assertThat(check.verdict().pValue()).isLessThan(1e-6);
    assertThat(check.verdict().passed()).isTrue();
    assertThat(check.possibleGain()).isCloseTo(0.0018, within(0.0008));
    assertThat(check.verdict().message())
        .contains("little left to gain", "about 0.")
        .doesNotContain("fails");
    ResidualOptions strict = TYPED.toBuilder().tolerance(0).build();
    assertThat(ResidualCheck.of(WHITE, ar(0.06, 30_000), strict).verdict().passed()).isFalse();
  }

  @Test
  void theGainIsWhatTheRightModelGains() {
    ResidualCheck check = ResidualCheck.of(WHITE, ar(0.8, 5000), TYPED);
    assertThat(check.possibleGain()).isCloseTo(1 - Math.sqrt(1 - 0.8 * 0.8), within(0.03));
    assertThat(check.verdict().finding()).startsWith("The model fails");
  }

  @Test
  void oneHugeValueDoesNotHideAPattern() {
    Series series = ar(0.8, 400);
    series.output(0)[200] = -9999;
    ResidualCheck check = ResidualCheck.of(WHITE, series, TYPED);
    assertThat(check.verdict().passed()).isFalse();
    assertThat(check.warnings()).anyMatch(warning -> warning.contains("extreme residuals"));
  }

  @Test
  void aControllersAnswerIsNoFaultOfThePlantsModel() {
    Series loop = PlantRecords.loop(1, 2000, 1);
    MultiStageOptions orders =
        MultiStageOptions.builder().na(2).nb(2).nc(2).delays(List.of(3)).build();
    ResidualCheck check =
        ResidualCheck.of(MultiStageArmax.fit(loop, orders).fit().model(), loop, FITTED);
    assertThat(check.controlledInputs()).containsExactly("u");
    assertThat(check.verdict().passed()).as(check.verdict().message()).isTrue();
  }

  @Test
  void aModelOfTheControllerDoesNotPass() {
    ArmaxModel inverse =
        ArmaxModel.builder(List.of("y"), List.of("u"), new Orders(1, 2, 0, List.of(0)))
            .coefficients(new double[] {0, 0.95, -1.19, 1.19})
            .build();
    assertThat(ResidualCheck.of(inverse, PlantRecords.loop(1, 1000, 0), FITTED).verdict().cause())
        .isEqualTo(Cause.FEEDBACK);
  }

  @Test
  void namesASeasonOnlyWhereTheDataHaveOne() {
    double[] echo = new double[17];
    echo[16] = 0.2;
    Series lone = Simulation.draw(ArmaxModel.arma("y", 0, NONE, echo, 1), 600, new Random(2));
    Verdict verdict = ResidualCheck.of(WHITE, lone, TYPED).verdict();
    assertThat(verdict.message()).contains("lag 17").doesNotContain("season");

    double[] pattern = new Random(3).doubles(50, -1.5, 1.5).toArray();
    double[] values = ar(0, 600).output(0);
    double mean = Arrays.stream(pattern).average().orElseThrow();
    Arrays.setAll(values, row -> values[row] + pattern[row % 50] - mean);
    verdict = ResidualCheck.of(WHITE, Series.of("y", values), TYPED).verdict();
    assertThat(verdict.cause()).isEqualTo(Cause.SEASON);
    assertThat(verdict.nextStep()).contains("(--season 50)");
  }

  @Test
  void errorsThatGrowWithTheLevelCallForTheLogarithm() {
    Random random = new Random(4);
    double[] values = new double[200];
    Arrays.setAll(
        values,
        row -> row == 0 ? 100 : values[row - 1] * Math.exp(0.01 + 0.1 * random.nextGaussian()));
    ArmaxModel walk = ArmaxModel.arma("y", 0, new double[] {1}, NONE, 0);
    Verdict verdict = ResidualCheck.of(walk, Series.of("y", values), TYPED).verdict();
    assertThat(verdict.cause()).isEqualTo(Cause.TRANSFORM);
    ArmaxModel mended = walk.toBuilder().intercept(0, 0.01).transform(Transform.LOG).build();
    assertThat(ResidualCheck.of(mended, Series.of("y", values), TYPED).verdict().passed()).isTrue();
  }

  @Test
  void aModelThatCollapsesOnNewRowsIsToldSoAndNotOfSomeLag() {
    double pole = Math.exp(-0.1);
    ArmaxModel fragile =
        ArmaxModel.builder(List.of("y"), List.of("u"), new Orders(1, 1, 1, List.of(4)))
            .coefficients(new double[] {-40 * (1 - pole) + 0.05, pole, 2 * (1 - pole), -1})
            .covariance(0, 0, 0.01)
            .build();
    Verdict verdict = ResidualCheck.of(fragile, PlantRecords.plant(1, 200, 4), TYPED).verdict();
    assertThat(verdict.cause()).isEqualTo(Cause.PREDICTION);
    assertThat(verdict.finding()).contains("repeating the last value");
  }

  @Test
  void anEchoIsNotTakenForAnotherDelay() {
    ArmaxModel.Builder plant =
        ArmaxModel.builder(List.of("y"), List.of("u"), new Orders(2, 8, 0, List.of(1)))
            .ar(1, 0, 0, 1.5)
            .ar(2, 0, 0, -0.7)
            .input(1, 0, 0, 1)
            .input(8, 0, 0, 0.5)
            .covariance(0, 0, 1);
    for (int seed = 0; seed < 5; seed++) {
      Verdict verdict =
          afterFit(Simulation.draw(plant.build(), 500, new Random(seed)), 2, 0, 1).verdict();
      assertThat(verdict.nextStep()).contains("(--delay 1, --nb 8)");
    }
  }
}
