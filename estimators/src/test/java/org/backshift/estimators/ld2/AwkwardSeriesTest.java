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
import org.backshift.estimators.model.Fit;
import org.backshift.estimators.model.Likelihood;
import org.backshift.estimators.model.Refinement;
import org.backshift.estimators.model.Series;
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

  /** The choice, and its likelihood, are those of the true process refined by the Kalman filter. */
  private static Ld2Result assertFindsExample2(Series series) {
    Ld2Result result = Ld2OrderSelect.fit(series, Ld2Options.defaults(), Progress.NONE);
    Fit reference =
        new Refinement(series, true, true, Progress.NONE).refine(EXAMPLE_2.toModel("y", 0, 1));
    assertThat(chosen(result)).isEqualTo(EXAMPLE_2.order());
    assertThat(result.candidates().get(0).logLikelihood())
        .isCloseTo(reference.likelihood().value(), within(1e-4));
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
  void namesOtherOrdersWhenAnMaRootLiesOnTheCircle() {
    double[] noise = Processes.draw(Arma.WHITE_NOISE, 301, 2);
    Ld2Result result = fit(values(300, row -> noise[row + 1] - noise[row]));
    assertThat(Arma.of(result.fit().model()).point())
        .containsExactly(new double[] {-1}, within(1e-4));
    assertThat(result.fit().warnings())
        .anyMatch(warning -> warning.contains("best orders without such a root"));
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
