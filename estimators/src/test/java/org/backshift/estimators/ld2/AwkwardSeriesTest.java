package org.backshift.estimators.ld2;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.backshift.estimators.ld2.Ld2OrderSelectTest.chosen;
import static org.backshift.estimators.ld2.Ld2OrderSelectTest.fit;
import static org.backshift.estimators.ld2.Processes.EXAMPLE_1;
import static org.backshift.estimators.ld2.Processes.EXAMPLE_2;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.backshift.estimators.CancelledException;
import org.backshift.estimators.FitException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.ld2.Candidate.Scoring;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Fit;
import org.backshift.estimators.model.Likelihood;
import org.backshift.estimators.model.Refinement;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.predict.PredictOptions;
import org.backshift.estimators.predict.Predictor;
import org.junit.jupiter.api.Test;

class AwkwardSeriesTest {
  private static double[] values(int rows, IntToDoubleFunction value) {
    return IntStream.range(0, rows).mapToDouble(value).toArray();
  }

  private static double[] withGaps(double[] values, double share, SplittableRandom random) {
    return Arrays.stream(values)
        .map(value -> random.nextDouble() < share ? Double.NaN : value)
        .toArray();
  }

  /**
   * The choice, and its likelihood, are those of the true process refined by the Kalman filter,
   * unless that leaves an MA root on the circle.
   */
  private static Ld2Result assertFindsExample2(Series series) {
    Ld2Result result = Ld2OrderSelect.fit(series, Ld2Options.defaults(), Progress.NONE);
    Fit reference =
        new Refinement(series, true, true, Progress.NONE).refine(EXAMPLE_2.toModel("y", 0, 1));
    assertThat(chosen(result)).isEqualTo(EXAMPLE_2.order());
    double lost = reference.likelihood().value() - result.candidates().get(0).logLikelihood();
    if (reference.model().largestMaRoot() < 0.996) {
      assertThat(lost).isCloseTo(0, within(1e-4));
    } else {
      // The maximum lies on the circle, and the true roots at 0.95.
      assertThat(lost).isBetween(-1e-9, 2.0);
      assertThat(result.fit().model().largestMaRoot()).isBetween(0.9, 0.997);
    }
    return result;
  }

  @Test
  void withFewGapsOnlyRivalsAreRefinedAgainAndTheTableSaysSo() {
    Ld2Result result =
        assertFindsExample2(
            Series.of(
                "y", withGaps(Processes.draw(EXAMPLE_2, 1000, 1), 0.02, new SplittableRandom(1))));
    assertThat(result.candidates())
        .filteredOn(candidate -> candidate.scoring() == Scoring.BETWEEN_GAPS)
        .hasSizeGreaterThan(30)
        .allMatch(candidate -> candidate.weight() < 0.003);
  }

  @Test
  void withManyGapsAllAreRefinedAgain() {
    Ld2Result result =
        assertFindsExample2(
            Series.of(
                "y", withGaps(Processes.draw(EXAMPLE_2, 800, 1), 0.25, new SplittableRandom(1))));
    assertThat(result.candidates())
        .noneMatch(candidate -> candidate.scoring() == Scoring.BETWEEN_GAPS);
  }

  @Test
  void poolsShortSegments() {
    double[] values =
        IntStream.range(0, 40)
            .mapToObj(seed -> Processes.draw(EXAMPLE_2, 25, seed))
            .flatMapToDouble(Arrays::stream)
            .toArray();
    assertFindsExample2(
        Series.of("y", values)
            .withSignals(
                new double[][] {values},
                IntStream.range(0, 40).map(segment -> 25 * segment).toArray()));
  }

  @Test
  void unitAndOffsetDoNotMatter() {
    double[] values = Processes.draw(EXAMPLE_1, 1000, 1);
    Ld2Result plain = fit(values);
    for (double[] change : new double[][] {{1e-12, 0}, {1e40, 0}, {0.1, 1e9}}) {
      Ld2Result changed =
          fit(Arrays.stream(values).map(value -> change[0] * value + change[1]).toArray());
      assertThat(Arma.of(changed.fit().model()).point())
          .containsExactly(Arma.of(plain.fit().model()).point(), within(1e-5));
      assertThat(changed.chosen().weight()).isCloseTo(plain.chosen().weight(), within(1e-3));
      assertThat(changed.chosen().mismatch()).isCloseTo(plain.chosen().mismatch(), within(1e-4));
    }
  }

  @Test
  void saysHowManyValuesAreNeeded() {
    assertThatThrownBy(() -> fit(new double[] {1, 3, Double.NaN, 2, 5, 4}))
        .isInstanceOf(FitException.class)
        .hasMessageContainingAll("'y'", "5", "at least 6");
    assertThat(fit(new double[] {1, 3, 9, 2, 5, 4}).candidates()).hasSize(3);
  }

  @Test
  void aShortRecordIsGivenFewCoefficients() {
    Ld2Result result =
        fit(Processes.draw(new Arma(Processes.pairs(0.99, 60), new double[0]), 12, 1));
    assertThat(result.candidates()).hasSize(6);
    assertThat(result.fit().warnings())
        .anyMatch(warning -> warning.contains("the most that its 12 values allow"));
  }

  @Test
  void aTrueRootOnTheCircleKeepsItsOrdersAndStaysBesideIt() {
    double[] noise = Processes.draw(Arma.WHITE_NOISE, 301, 2);
    double[] differences = values(300, row -> noise[row + 1] - noise[row]);
    Ld2Result result = fit(differences);
    assertThat(Arma.of(result.fit().model()).order()).isEqualTo(new Order(0, 1));
    assertThat(result.fit().model().ma(1, 0, 0)).isBetween(-0.995, -0.97);
    assertThat(result.chosen().scoring()).isEqualTo(Scoring.HELD_INSIDE);
    assertThat(result.fit().warnings())
        .anyMatch(warning -> warning.contains("too much differencing"));

    differences[100] = Double.NaN;
    assertThat(fit(differences).fit().model().ma(1, 0, 0)).isBetween(-0.995, -0.9);
  }

  @Test
  void theThresholdRuleKeepsTheMaximumAndSaysThatItPredictsBadly() {
    double[] noise = Processes.draw(Arma.WHITE_NOISE, 301, 2);
    Ld2Options options =
        Ld2Options.builder()
            .rule(Ld2Options.Rule.THRESHOLD)
            .maxNa(1)
            .maxNc(1)
            .filterOrder(3)
            .threshold(0.2)
            .build();
    Ld2Result result =
        Ld2OrderSelect.fit(
            Series.of("y", values(300, row -> noise[row + 1] - noise[row])),
            options,
            Progress.NONE);
    assertThat(Arma.of(result.fit().model()).point())
        .containsExactly(new double[] {-1}, within(1e-4));
    assertThat(result.fit().warnings())
        .anyMatch(warning -> warning.contains("predict new rows badly"));
  }

  /**
   * The likelihood of many of these records peaks on the circle, where errors grow a hundredfold.
   */
  @Test
  void aShortRecordGivesAModelThatPredictsNewRows() {
    Arma truth = new Arma(new double[] {-0.5}, new double[] {0.9});
    Series fresh = Series.of("y", Processes.draw(truth, 5000, 99));
    double best =
        squaredErrors(
            truth.toModel("y", Arrays.stream(fresh.output(0)).average().orElseThrow(), 1), fresh);
    int held = 0;
    for (int seed = 0; seed < 25; seed++) {
      Ld2Result result = fit(Processes.draw(truth, 60, seed));
      held += result.chosen().scoring() == Scoring.HELD_INSIDE ? 1 : 0;
      assertThat(squaredErrors(result.fit().model(), fresh) / best)
          .as("seed %s", seed)
          .isLessThan(2);
      assertThat(result.candidates().get(0).chosen()).isTrue();
    }
    assertThat(held).isGreaterThan(4);
  }

  private static double squaredErrors(ArmaxModel model, Series series) {
    double[] predictions = Predictor.predict(model, series, PredictOptions.defaults()).values(0);
    return IntStream.range(0, series.rows())
        .mapToDouble(row -> Math.pow(series.output(0)[row] - predictions[row], 2))
        .sum();
  }

  @Test
  void aComputedColumnGetsItsOwnRecurrence() {
    assertRecurrence(row -> 3.0 * row + 1, -1);
    assertRecurrence(row -> row % 2, 1);
    assertRecurrence(row -> Math.sin(0.3 * row), -2 * Math.cos(0.3), 1);
    assertRecurrence(row -> Math.pow(1.05, row), -1.05);
    assertRecurrence(row -> row % 7 == 3 ? Double.NaN : row, -1);
  }

  private static void assertRecurrence(IntToDoubleFunction value, double... polynomial) {
    Ld2Result result = fit(values(200, value));
    assertThat(Arma.of(result.fit().model()).point()).containsExactly(polynomial, within(1e-8));
    assertThat(result.candidates()).hasSize(1);
    assertThat(result.fit().warnings())
        .anyMatch(warning -> warning.contains("no orders were compared"));
  }

  @Test
  void hardRecordsGiveFiniteModelsThatLeadTheirTables() {
    SplittableRandom random = new SplittableRandom(7);
    List<IntToDoubleFunction> shapes =
        List.of(
            row -> row,
            row -> 0.01 * row * row,
            row -> row % 2,
            row -> Math.sin(0.3 * row),
            row -> Math.pow(1.05, row),
            row -> row == 5 ? 1 : 0,
            row -> row < 5 ? 0 : 1);
    for (int trial = 0; trial < 56; trial++) {
      IntToDoubleFunction shape = shapes.get(trial % shapes.size());
      double noise = Math.pow(10, -random.nextInt(7));
      double[] values =
          values(
              random.nextInt(10, trial % 4 == 0 ? 25 : 200),
              row -> shape.applyAsDouble(row) + noise * random.nextGaussian());
      values[7] = trial % 4 == 0 ? Double.NaN : values[7];
      Ld2Result result = fit(values, Ld2Options.builder().maxNa(8).maxNc(6));
      assertThat(Arrays.stream(result.fit().model().coefficients()).allMatch(Double::isFinite))
          .as("trial %s", trial)
          .isTrue();
      assertThat(result.candidates().get(0).bic())
          .as("trial %s", trial)
          .isCloseTo(result.fit().bic(), within(0.2));
      assertThat(result.chosen().logLikelihood())
          .isFinite()
          .isEqualTo(Likelihood.of(result.fit().model(), Series.of("y", values)).value());
    }
  }

  /** Its candidates have several AR roots beside the circle, where the two likelihoods part. */
  @Test
  void aShortExplosiveRecordIsLedByAModelWithAnExactLikelihood() {
    for (int seed = 0; seed < 100; seed++) {
      double[] noise = Processes.draw(EXAMPLE_1, 35, seed);
      Ld2Result result = fit(values(35, row -> Math.pow(1.3, row) + noise[row]));
      assertThat(result.fit().likelihood().exact()).as("seed %s", seed).isTrue();
      assertThat(result.candidates().get(0).bic())
          .as("seed %s", seed)
          .isCloseTo(result.fit().bic(), within(0.2));
    }
  }

  @Test
  void stopsAtWhicheverCheckIsCancelled() {
    Series series = Series.of("y", Processes.draw(EXAMPLE_1, 200, 1));
    AtomicInteger checks = new AtomicInteger();
    Ld2OrderSelect.fit(series, Ld2Options.defaults(), checks::incrementAndGet);
    assertThat(checks.get())
        .as("at least one check in each candidate's every step")
        .isGreaterThan(63 * 5);
    for (int allowed : new int[] {0, checks.get() / 2, checks.get() - 1}) {
      AtomicInteger left = new AtomicInteger(allowed);
      Progress progress =
          () -> {
            if (left.getAndDecrement() == 0) {
              throw new CancelledException();
            }
          };
      assertThatThrownBy(() -> Ld2OrderSelect.fit(series, Ld2Options.defaults(), progress))
          .isInstanceOf(CancelledException.class);
    }
  }
}
