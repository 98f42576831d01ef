package org.backshift.estimators.ld2;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.backshift.estimators.ld2.Processes.EXAMPLE_1;
import static org.backshift.estimators.ld2.Processes.EXAMPLE_2;
import static org.backshift.estimators.ld2.Processes.EXAMPLE_3;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.backshift.estimators.InputException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.SharedData;
import org.backshift.estimators.model.Likelihood;
import org.backshift.estimators.model.Orders;
import org.backshift.estimators.model.Refinement;
import org.backshift.estimators.model.Series;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class Ld2OrderSelectTest {
  static Ld2Result fit(double[] values) {
    return fit(values, Ld2Options.builder());
  }

  static Ld2Result fit(double[] values, Ld2Options.Builder options) {
    return Ld2OrderSelect.fit(Series.of("y", values), options.build(), Progress.NONE);
  }

  static Order chosen(Ld2Result result) {
    return Arma.of(result.fit().model()).order();
  }

  /**
   * R 4.2.2: the two lowest BIC(arima(y, c(p, 0, q))) for p to 8 and q to 6, with method "ML". That
   * stalls for the gas furnace at (3, 2), whose value is from "CSS-ML".
   */
  @ParameterizedTest
  @CsvSource({
    "lh.csv, luteinizing_hormone, 1, 0, 70.3719278, 0, 2, 70.5453657",
    "lake_huron.csv, level_ft, 1, 1, 224.830391, 2, 0, 225.606315",
    "presidents.csv, approval, 1, 0, 847.993142, 2, 0, 850.990591",
    "gas_furnace.csv, co2, 4, 0, 228.706038, 3, 2, 229.51752"
  })
  void ranksAsRDoesOverTheWholeGrid(
      String file, String column, int p, int q, double bic, int nextP, int nextQ, double nextBic) {
    Ld2Result result = fit(SharedData.column(file, column));
    Candidate next = result.runnerUp().orElseThrow();
    assertThat(chosen(result)).isEqualTo(new Order(p, q));
    assertThat(result.fit().bic()).isCloseTo(bic, within(1e-4));
    assertThat(new Order(next.na(), next.nc())).isEqualTo(new Order(nextP, nextQ));
    assertThat(next.bic()).isCloseTo(nextBic, within(5e-3));
  }

  @Test
  void findsThePapersExamplesAndWhiteNoise() {
    for (Arma process : List.of(EXAMPLE_1, EXAMPLE_2, EXAMPLE_3, Arma.WHITE_NOISE)) {
      assertThat(
              IntStream.range(0, 20)
                  .filter(
                      seed ->
                          chosen(fit(Processes.draw(process, 1000, seed))).equals(process.order()))
                  .count())
          .as("%s", process.order())
          .isGreaterThanOrEqualTo(18);
    }
  }

  @Test
  void neverEndsAboveTheBicOfTheTruthRefined() {
    SplittableRandom random = new SplittableRandom(5);
    for (int trial = 0; trial < 35; trial++) {
      Arma process = Processes.random(trial / 5, trial % 5, random);
      double[] values = Processes.draw(process, 400, trial);
      double reference =
          new Refinement(Series.of("y", values), true, true, Progress.NONE)
              .refine(process.toModel("y", 0, 1))
              .bic();
      assertThat(fit(values).fit().bic()).as("%s", process.order()).isLessThan(reference + 1e-3);
    }
  }

  @Test
  void candidatesAreRankedWeighedAndNested() {
    double[] values = Processes.draw(EXAMPLE_2, 500, 2);
    Ld2Result result = fit(values);
    List<Candidate> candidates = result.candidates();
    assertThat(candidates).hasSize(63).first().isEqualTo(result.chosen());
    assertThat(candidates).extracting(Candidate::bic).isSorted();
    assertThat(result.chosen().logLikelihood())
        .isEqualTo(Likelihood.of(result.fit().model(), Series.of("y", values)).value());
    assertThat(candidates.stream().mapToDouble(Candidate::weight).sum())
        .isCloseTo(1, within(1e-12));
    for (Candidate candidate : candidates) {
      int parameters = candidate.na() + candidate.nc() + 2;
      assertThat(candidate.aic())
          .isCloseTo(2 * parameters - 2 * candidate.logLikelihood(), within(1e-9));
      assertThat(candidate.bic())
          .isCloseTo(Math.log(500) * parameters - 2 * candidate.logLikelihood(), within(1e-9));
      assertThat(candidate.weight() / result.chosen().weight())
          .isCloseTo(Math.exp((result.fit().bic() - candidate.bic()) / 2), within(1e-12));
      assertThat(candidate.mismatch()).isPositive();
      assertThat(candidates)
          .filteredOn(larger -> larger.na() >= candidate.na() && larger.nc() >= candidate.nc())
          .allMatch(larger -> larger.logLikelihood() > candidate.logLikelihood() - 1e-4);
    }
  }

  @Test
  void widensTheSearchForASeasonalLag() {
    double[] seasonal = new double[12];
    seasonal[11] = -0.6;
    for (Arma process :
        List.of(new Arma(seasonal, new double[0]), new Arma(new double[0], seasonal))) {
      Ld2Result result = fit(Processes.draw(process, 600, 1));
      assertThat(chosen(result)).isEqualTo(process.order());
      assertThat(result.candidates()).hasSize(17 * 15);
    }
  }

  @Test
  void keepsToTheUsersLimitsAndWarnsAtTheirEdge() {
    Ld2Result result =
        fit(Processes.draw(EXAMPLE_2, 500, 1), Ld2Options.builder().maxNa(4).maxNc(0));
    assertThat(result.candidates()).hasSize(5);
    assertThat(result.fit().model().orders()).isEqualTo(Orders.arma(4, 0));
    assertThat(result.fit().warnings()).singleElement().asString().contains("edge", "--max-na");
  }

  @Test
  void aShortFilterOrderLimitsOnlyTheTableOfD() {
    Ld2Result result = fit(Processes.draw(EXAMPLE_2, 500, 2), Ld2Options.builder().filterOrder(4));
    assertThat(chosen(result)).isEqualTo(EXAMPLE_2.order());
    assertThat(result.candidates())
        .allMatch(
            candidate ->
                Double.isNaN(candidate.mismatch()) == (candidate.na() + candidate.nc() >= 4));
  }

  @Test
  void holdsTheMeanAtZeroWhenAsked() {
    Ld2Result result =
        fit(Processes.draw(EXAMPLE_1, 2000, 1), Ld2Options.builder().intercept(false));
    assertThat(result.fit().model().intercept(0)).isZero();
    assertThat(result.candidates())
        .allSatisfy(
            candidate ->
                assertThat(candidate.aic() + 2 * candidate.logLikelihood())
                    .isCloseTo(2 * (candidate.na() + candidate.nc() + 1), within(1e-9)));
  }

  @Test
  void refusesSettingsOutOfRange() {
    for (Ld2Options.Builder options :
        List.of(
            Ld2Options.builder().maxNa(-1),
            Ld2Options.builder().maxNc(31),
            Ld2Options.builder().filterOrder(0),
            Ld2Options.builder().threshold(Double.NaN),
            Ld2Options.builder().refine(false))) {
      assertThatThrownBy(options::build).isInstanceOf(InputException.class);
    }
  }
}
