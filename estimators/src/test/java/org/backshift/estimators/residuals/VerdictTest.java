package org.backshift.estimators.residuals;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Orders;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.model.Simulation;
import org.backshift.estimators.multistage.MultiStageArmax;
import org.backshift.estimators.multistage.MultiStageOptions;
import org.backshift.estimators.residuals.ResidualOptions.Fitted;
import org.backshift.estimators.residuals.ResidualOptions.Method;
import org.backshift.estimators.residuals.Verdict.Cause;
import org.junit.jupiter.api.Test;

/** Records from a known plant, so that the right verdict and next step are known too. */
class VerdictTest {
  private static final int ROWS = 1000;
  private static final ResidualOptions FITTED =
      ResidualOptions.builder().fitted(Fitted.YES).build();

  private static ArmaxModel.Builder plant() {
    return ArmaxModel.builder(List.of("y"), List.of("u"), new Orders(2, 8, 1, List.of(1)))
        .intercept(0, 1)
        .ar(1, 0, 0, 0.6)
        .input(1, 0, 0, 1)
        .covariance(0, 0, 1);
  }

  /** The input is autocorrelated, which makes each fault show in both kinds of test. */
  private static Series record(ArmaxModel.Builder truth, int seed) {
    Random random = new Random(7919L * seed);
    ArmaxModel input = ArmaxModel.arma("u", 0, new double[] {0.8}, new double[0], 1);
    return Simulation.fromRest(
        truth.build(), Simulation.draw(input, ROWS, random).outputs(), ROWS, random);
  }

  private static Verdict afterArxFit(Series series) {
    MultiStageOptions orders =
        MultiStageOptions.builder().na(1).nb(1).nc(0).delays(List.of(1)).build();
    return ResidualCheck.of(MultiStageArmax.fit(series, orders).fit().model(), series, FITTED)
        .verdict();
  }

  private static Verdict ofTyped(Series series) {
    return ResidualCheck.of(plant().build(), series, ResidualOptions.defaults()).verdict();
  }

  @Test
  void aRightModelIsRejectedAboutOnceInTwenty() {
    long rejected =
        IntStream.range(0, 400)
            .filter(seed -> !afterArxFit(record(plant(), seed)).passed())
            .count();
    // Three binomial standard deviations around 20.
    assertThat(rejected).isBetween(7L, 33L);
  }

  @Test
  void namesTheInputLagThatTheModelLacks() {
    Verdict verdict = afterArxFit(record(plant().input(6, 0, 0, 0.5), 1));
    assertThat(verdict.cause()).isEqualTo(Cause.INPUT_LAG);
    assertThat(verdict.message()).contains("input u acts on y at lag 6", "delay 1", "(nb) 6");
  }

  @Test
  void asksForAHigherNoiseOrder() {
    Verdict verdict = afterArxFit(record(plant().ma(1, 0, 0, 0.7), 2));
    assertThat(verdict.cause()).isEqualTo(Cause.NOISE_ORDER);
    assertThat(verdict.nextStep()).contains("(nc) to 1");
  }

  @Test
  void asksForAHigherArOrder() {
    assertThat(afterArxFit(record(plant().ar(2, 0, 0, -0.4), 3)).cause()).isEqualTo(Cause.AR_ORDER);
  }

  @Test
  void tellsAShiftedLevelFromAChangedGain() {
    assertThat(ofTyped(record(plant().intercept(0, 1.3), 4)).cause()).isEqualTo(Cause.LEVEL);
    assertThat(ofTyped(record(plant().input(1, 0, 0, 1.3), 5)).cause())
        .isEqualTo(Cause.COEFFICIENTS);
  }

  @Test
  void noiseThatIsNotGaussianDoesNotFailTheModel() {
    double[] values = new Random(6).doubles(ROWS, -1, 1).toArray();
    ArmaxModel model = ArmaxModel.arma("y", 0, new double[0], new double[0], 1);
    ResidualCheck check =
        ResidualCheck.of(model, Series.of("y", values), ResidualOptions.defaults());
    assertThat(ResidualCheckTest.first(check, TestResult.Kind.NORMALITY).pValue()).isLessThan(1e-6);
    assertThat(check.verdict().passed()).isTrue();
  }

  @Test
  void saysWhenTheDirectStartWouldHaveMisled() {
    ArmaxModel model =
        ArmaxModel.arma("y", 0, new double[0], KnudsenTablesTest.polynomial(3, 0.1), 0.01);
    Random random = new Random(7);
    long misled =
        IntStream.range(0, 100)
            .mapToObj(index -> Simulation.draw(model, 500, random))
            .filter(
                series ->
                    ResidualCheck.of(model, series, ResidualOptions.defaults())
                        .directStartMisleads())
            .count();
    // The direct start rejects 93% of such records, and backforecasting 6%.
    assertThat(misled).isBetween(77L, 97L);
  }

  @Test
  void theComparisonIsTheDirectMethodItself() {
    ArmaxModel model = plant().ma(1, 0, 0, 0.95).build();
    Series series = record(model.toBuilder(), 8).slice(100, ROWS);
    ResidualCheck check = ResidualCheck.of(model, series, ResidualOptions.defaults());
    ResidualCheck direct =
        ResidualCheck.of(model, series, ResidualOptions.builder().method(Method.DIRECT).build());
    assertThat(direct.verdict().pValue())
        .isCloseTo(check.directStart().orElseThrow().pValue(), within(1e-9));
    assertThat(direct.correlations().get(0).values())
        .containsExactly(
            check.directStart().orElseThrow().correlations().get(0).values(), within(1e-12));
  }
}
