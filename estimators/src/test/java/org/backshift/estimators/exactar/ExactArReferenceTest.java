package org.backshift.estimators.exactar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import org.backshift.estimators.Progress;
import org.backshift.estimators.SharedData;
import org.backshift.estimators.exactar.ExactArOptions.Criterion;
import org.backshift.estimators.exactar.ExactArOptions.Solver;
import org.backshift.estimators.model.Series;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Every expected value is from R 4.2.2: arima(y, c(p, 0, 0), method = "ML", SSinit =
 * "Rossignol2011", optim.control = list(reltol = 1e-14)).
 */
class ExactArReferenceTest {
  private static final double[] CYCLE = {
    3.1, 4.4, 5.2, 4.1, 2.2, 1.5, 2.9, 4.8, 6.1, 5.0, 3.3, 1.2, 1.9, 3.0, 5.5, 5.9, 4.2, 2.8, 2.0,
    2.4
  };

  @ParameterizedTest
  @CsvSource({
    "lh.csv, luteinizing_hormone, 0.573925, 2.413285, 0.197490, -29.37916",
    "lh.csv, luteinizing_hormone, 0.644802 -0.063382 -0.219797, 2.393119, 0.178660, -27.09241",
    "lake_huron.csv, level_ft, 1.043619 -0.249503, 579.0473, 0.478821, -103.63322",
    "presidents.csv, approval, 0.824153, 56.15042, 85.46864, -416.89227",
    "presidents.csv, approval, 0.749595 0.252233 -0.189034, 56.21675, 81.11813, -414.08193",
    "sunspot_year.csv, sunspots, 1.388630 -0.690629, 49.12843, 273.6415, -1222.19062"
  })
  void everySolverMatchesR(
      String file, String column, String ar, double mean, double variance, double logLikelihood) {
    Series series = Series.of(column, SharedData.column(file, column));
    double[] expected = numbers(ar);
    for (Solver solver : Solver.values()) {
      ExactArResult result = ArCases.fit(series, expected.length, true, solver);
      assertFit(result, expected, mean, variance, logLikelihood);
      assertThat(result.solver()).isEqualTo(series.hasGaps() ? Solver.AUTOMATIC : solver);
    }
  }

  @Test
  void standardErrorsMatchR() {
    ExactArResult result = ArCases.fit(SharedData.column("lh.csv", "luteinizing_hormone"), 3);
    assertErrors(result, 0.1394, 0.1668, 0.1421);
    assertThat(result.meanStandardError()).isCloseTo(0.0963, within(1e-4));
  }

  @Test
  void estimatesTheMean() {
    ExactArResult result = ArCases.fit(CYCLE, 2);
    assertFit(result, new double[] {1.045724, -0.887121}, 3.601260, 0.2539368, -16.401872);
    assertErrors(result, 0.088002, 0.075583);
    assertThat(result.meanStandardError()).isCloseTo(0.140410, within(1e-4));
    assertThat(result.fit().warnings()).isEmpty();
  }

  @Test
  void aGivenOrderThatIsHighForTheRowsKeepsTheMaximumAndWarns() {
    ExactArResult result = ArCases.fit(CYCLE, 5);
    assertThat(result.fit().likelihood().value()).isCloseTo(-11.506196, within(1e-5));
    assertThat(result.fit().warnings())
        .singleElement()
        .asString()
        .contains("predict new rows badly", "20 values are few for order 5");
  }

  @Test
  void holdsTheMeanAtZero() {
    ExactArResult result = ArCases.fit(Series.of("y", CYCLE), 2, false, Solver.AUTOMATIC);
    assertFit(result, new double[] {1.405718, -0.517789}, 0, 1.322301, -32.459799);
    assertErrors(result, 0.18090, 0.18546);
    assertThat(result.meanStandardError()).isNaN();
    assertThat(result.fit().parameterCount()).isEqualTo(3);
  }

  @Test
  void integratesGapsOut() {
    double[] gapped = CYCLE.clone();
    for (int row : new int[] {0, 6, 7, 14}) {
      gapped[row] = Double.NaN;
    }
    ExactArResult result = ArCases.fit(gapped, 2);
    assertFit(result, new double[] {1.040321, -0.882788}, 3.567967, 0.2758967, -15.355369);
    assertErrors(result, 0.093481, 0.081669);
    assertThat(result.meanStandardError()).isCloseTo(0.158600, within(1e-4));
    assertThat(result.fit().likelihood().rows()).isEqualTo(16);
  }

  @ParameterizedTest
  @CsvSource({
    "lh.csv, luteinizing_hormone, 3 1 1, -39.04645, -26.62058, -24.10364",
    "presidents.csv, approval, 3 3 1, -474.56695, -412.74474, -410.16189",
    "sunspot_year.csv, sunspots, 9 9 9, -1471.83372, -1214.82047, -1192.67782"
  })
  void choosesTheOrdersOfR(
      String file, String column, String orders, double atNone, double atSix, double atTwelve) {
    Series series = Series.of(column, SharedData.column(file, column));
    for (Criterion criterion : Criterion.values()) {
      ExactArResult result =
          ExactAr.fit(
              series,
              ExactArOptions.builder().maxOrder(12).criterion(criterion).build(),
              Progress.NONE);
      double[] likelihoods =
          result.candidates().stream().mapToDouble(each -> each.likelihood().value()).toArray();
      assertThat(new double[] {likelihoods[0], likelihoods[6], likelihoods[12]})
          .containsExactly(new double[] {atNone, atSix, atTwelve}, within(1e-4));
      assertThat(result.fit().model().orders().na())
          .isEqualTo(
              (int)
                  numbers(orders)[
                      Arrays.asList(Criterion.AIC, Criterion.AICC, Criterion.BIC)
                          .indexOf(criterion)]);
    }
  }

  private static double[] numbers(String text) {
    return Arrays.stream(text.split(" ")).mapToDouble(Double::parseDouble).toArray();
  }

  private static void assertFit(
      ExactArResult result, double[] ar, double mean, double variance, double logLikelihood) {
    assertThat(Arrays.copyOfRange(result.fit().model().coefficients(), 1, ar.length + 1))
        .containsExactly(ar, within(1e-5));
    assertThat(result.mean()).isCloseTo(mean, within(1e-4 * Math.sqrt(variance)));
    assertThat(result.fit().model().covariance(0, 0)).isCloseTo(variance, withinPercentage(1e-3));
    assertThat(result.fit().likelihood().value()).isCloseTo(logLikelihood, within(1e-5));
    assertThat(result.fit().converged()).isTrue();
  }

  private static void assertErrors(ExactArResult result, double... expected) {
    assertThat(Arrays.copyOfRange(result.fit().standardErrors(), 1, expected.length + 1))
        .containsExactly(expected, within(1e-4));
  }
}
