package org.backshift.estimators.ld2;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.backshift.estimators.ld2.Processes.EXAMPLE_1;
import static org.backshift.estimators.ld2.Processes.EXAMPLE_2;
import static org.backshift.estimators.ld2.Processes.EXAMPLE_3;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.backshift.estimators.Progress;
import org.backshift.estimators.ld2.Candidate.Scoring;
import org.backshift.estimators.model.Likelihood;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.numerics.lattice.Burg;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PublishedAlgorithmTest {
  private static final double ZERO = 1e-14;

  static List<Arma> processes() {
    List<Arma> processes = new ArrayList<>(List.of(EXAMPLE_1, EXAMPLE_2, EXAMPLE_3));
    SplittableRandom random = new SplittableRandom(1);
    for (int index = 0; index < 16; index++) {
      processes.add(Processes.random(index / 4, index % 4, random));
    }
    return processes;
  }

  private static Ld2Options.Builder published(int filterOrder, double threshold) {
    return Ld2Options.builder()
        .rule(Ld2Options.Rule.THRESHOLD)
        .filterOrder(filterOrder)
        .threshold(threshold)
        .refine(false);
  }

  private static Ld2Result fit(double[] values, Ld2Options.Builder options) {
    return Ld2OrderSelect.fit(Series.of("y", values), options.build(), Progress.NONE);
  }

  @Test
  void burgMatchesR() {
    double[] values = {2, 5, 3, 8, 7, 4, 1, 0, 3, 6, 9, 5, 2, 4, 7, 3};
    // R 4.2.2: minus ar.burg(y, aic = FALSE, order.max = 4, demean = FALSE)$partialacf
    assertThat(Burg.reflections(List.of(values), 4, Progress.NONE))
        .containsExactly(
            new double[] {-0.822023047375, 0.115414977449, -0.259095404702, -0.393233849468},
            within(1e-11));
  }

  @Test
  void burgPairsNoValuesOfDifferentStretches() {
    // By hand: -2 (1 * 2 + 3 * -1) / (1 + 4 + 9 + 1), and no stretch spans lag 2.
    assertThat(
            Burg.reflections(List.of(new double[] {1, 2}, new double[] {3, -1}), 2, Progress.NONE))
        .containsExactly(new double[] {2.0 / 15, 0}, within(1e-15));
  }

  /** Equation (16). */
  @ParameterizedTest
  @MethodSource("processes")
  void filterMatricesFactorTheCovariance(Arma process) {
    FilterMatrices filters = Processes.exactFilters(process, 12);
    RealMatrix prediction = dense(filters.prediction, 13);
    RealMatrix powers =
        prediction.multiply(Processes.covariance(process, 13)).multiply(prediction.transpose());
    IntStream.range(0, 13).forEach(index -> powers.setEntry(index, index, 0));
    assertThat(powers.getFrobeniusNorm()).isLessThan(1e-9);
    assertThat(
            prediction
                .multiply(dense(filters.innovation, 13))
                .subtract(MatrixUtils.createRealIdentityMatrix(13))
                .getFrobeniusNorm())
        .isLessThan(1e-11);
  }

  private static RealMatrix dense(FilterMatrices.Triangle triangle, int size) {
    RealMatrix matrix = MatrixUtils.createRealMatrix(size, size);
    for (int entry = 0; entry < size * size; entry++) {
      matrix.setEntry(
          entry / size, entry % size, triangle.at(entry / size, entry / size - entry % size));
    }
    return matrix;
  }

  /** P1 to P3: too few poles or zeros, from the smallest N that the paper allows. */
  @ParameterizedTest
  @MethodSource("processes")
  void mismatchIsPositiveBelowEitherTrueOrder(Arma process) {
    Order truth = process.order();
    FilterMatrices filters = Processes.exactFilters(process, truth.size() + 6);
    for (Order order : new OrderGrid(truth.p() + 2, truth.q() + 2, 99).orders()) {
      int least = Math.max(order.p(), truth.p()) + Math.max(order.q(), truth.q());
      boolean tooFew = order.p() < truth.p() || order.q() < truth.q();
      for (int longest = least; tooFew && longest <= filters.order; longest++) {
        assertThat(DualEstimate.of(filters, longest, order).mismatch())
            .as("%s for %s, N = %s", order, truth, longest)
            .isGreaterThan(1000 * ZERO);
      }
    }
  }

  /** P4 and P5. */
  @ParameterizedTest
  @MethodSource("processes")
  void mismatchVanishesAlongTheTrueRowAndColumn(Arma process) {
    Order truth = process.order();
    FilterMatrices filters = Processes.exactFilters(process, truth.size() + 6);
    for (int extra = 0; extra <= 3; extra++) {
      for (Order order : List.of(truth.plus(extra, 0), truth.plus(0, extra))) {
        for (int longest = order.size(); longest <= filters.order; longest++) {
          DualEstimate estimate = DualEstimate.of(filters, longest, order);
          assertThat(estimate.mismatch())
              .as("%s for %s, N = %s", order, truth, longest)
              .isLessThan(ZERO);
          assertThat(estimate.model().ar).containsExactly(process.padded(order).ar, within(1e-6));
        }
      }
    }
  }

  @ParameterizedTest
  @MethodSource("processes")
  void thresholdRuleFindsTheOrdersOnExactCovariances(Arma process) {
    FilterMatrices filters = Processes.exactFilters(process, 16);
    assertThat(
            ThresholdRule.choose(
                filters,
                DualEstimate.all(filters, new OrderGrid(8, 6, 14), Progress.NONE).values(),
                ZERO,
                Progress.NONE))
        .contains(process.order());
  }

  /** Results 3A and 3B. */
  @Test
  void maEstimateConvergesSlowlyForZerosNearTheCircle() {
    FilterMatrices filters = Processes.exactFilters(EXAMPLE_2, 100);
    // Line 20 of A W, with W from NumPy's Cholesky factor of the covariance.
    assertThat(DualEstimate.of(filters, 20, new Order(6, 4)).model().ma)
        .containsExactly(new double[] {0, 1.333, 0, 0.742}, within(5e-4));
    assertThat(DualEstimate.of(filters, 100, new Order(6, 4)).model().ma)
        .containsExactly(EXAMPLE_2.ma, within(1e-4));
  }

  @Test
  void mismatchSplitsAsInEquations52And53() {
    // By hand for reflections 0.5, 0: W has lines (1), (1, -0.5), (1, -0.5, 0.25).
    DualEstimate estimate =
        DualEstimate.of(new FilterMatrices(new double[] {0.5, 0}), 2, new Order(0, 0));
    assertThat(estimate.arMismatch()).isEqualTo(0.25 + 0.25);
    assertThat(estimate.maMismatch()).isEqualTo(0.25 + 0.25 + 0.0625);
  }

  @Test
  void ratesAreThoseOfThePapersTables() {
    // Tables II and III at 1000 rows: 85, 37 and 63 of 100; two such counts differ by 14 at most.
    assertThat(hits(EXAMPLE_1, 0.05)).isCloseTo(85, within(14L));
    assertThat(hits(EXAMPLE_2, 0.2)).isCloseTo(37, within(14L));
    assertThat(hits(EXAMPLE_3, 0.07)).isGreaterThan(63 - 14);
  }

  private static long hits(Arma process, double threshold) {
    return IntStream.range(0, 100)
        .mapToObj(
            seed ->
                fit(
                    Processes.draw(process, 1000, seed),
                    published(process.order().size() + 2, threshold)))
        .filter(
            result ->
                Arma.of(result.fit().model()).order().equals(process.order())
                    && result.chosen().mismatch() < threshold)
        .count();
  }

  @Test
  void unrefinedModelIsScoredAsItStands() {
    double[] values = Processes.draw(EXAMPLE_1, 5000, 1);
    Ld2Result plain = fit(values, published(5, 0.05));
    Ld2Result refined = fit(values, published(5, 0.05).refine(true));
    assertThat(plain.candidates())
        .hasSize(15)
        .allMatch(candidate -> candidate.scoring() == Scoring.LD2);
    assertThat(Arma.of(plain.fit().model()).point())
        .containsExactly(EXAMPLE_1.point(), within(0.1));
    assertThat(plain.chosen().logLikelihood())
        .isEqualTo(Likelihood.of(plain.fit().model(), Series.of("y", values)).value())
        .isLessThan(refined.chosen().logLikelihood());
    assertThat(refined.fit().model().orders()).isEqualTo(plain.fit().model().orders());
  }

  @Test
  void warnsWhenNoCandidatePasses() {
    Ld2Result result = fit(Processes.draw(EXAMPLE_1, 200, 1), published(5, 1e-12));
    assertThat(result.fit().warnings())
        .anyMatch(warning -> warning.contains("No candidate for 'y'"));
    assertThat(result.candidates())
        .allMatch(candidate -> candidate.mismatch() >= result.chosen().mismatch());
  }
}
