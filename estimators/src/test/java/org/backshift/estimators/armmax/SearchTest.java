package org.backshift.estimators.armmax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.backshift.estimators.CancelledException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.armmax.SearchPath.Stop;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Differencing;
import org.backshift.estimators.model.Fit;
import org.backshift.estimators.model.Orders;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.multistage.MultiStageArmax;
import org.backshift.estimators.multistage.MultiStageOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SearchTest {
  private static final Series EXAMPLE = Records.paper(Records.PAPER, 2000, 1);

  private static ArmmaxResult search(Series series, SearchOptions search) {
    return Armmax.fit(series, ArmmaxOptions.builder().na(2).nc(2).search(search).build());
  }

  private static double[] ma(ArmmaxResult result) {
    return result.state().components().get(0).ma().toArray();
  }

  @ParameterizedTest
  @CsvSource({
    "MARGINAL, -0.5, 0.5",
    "MARGINAL, 0.3333, -0.3333",
    "MARGINAL, -0.3333, -0.3333",
    "PUBLISHED, -0.5, 0.5",
    "PUBLISHED, 0.3333, -0.3333"
  })
  void findsThePapersMaPartFromItsStarts(SearchMethod method, double first, double second) {
    ArmmaxResult result =
        search(EXAMPLE, SearchOptions.of(method, MovingAverage.of(first, second)));

    assertThat(result.state().model().coefficients())
        .containsExactly(new double[] {0, 1.5, -0.7, -0.8, 0.6}, within(0.07));
    assertThat(result.state().model().covariance(0, 0)).isCloseTo(0.1, within(0.01));
    assertThat(result.converged()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"1e-6, 0", "1e6, 0", "1e-12, 0", "1e100, 0", "1, 1e9"})
  void unitsAndOffsetsChangeNothing(double scale, double offset) {
    ArmmaxResult plain = search(EXAMPLE, SearchOptions.DEFAULT);
    ArmmaxResult moved =
        search(
            Series.of(
                "y",
                Arrays.stream(EXAMPLE.output(0)).map(value -> scale * value + offset).toArray()),
            SearchOptions.DEFAULT);

    assertThat(ma(moved)).containsExactly(ma(plain), within(1e-4));
    assertThat(moved.state().model().covariance(0, 0) / scale / scale)
        .isCloseTo(plain.state().model().covariance(0, 0), within(1e-6));
    assertThat((moved.predictions().upper()[1999] - offset) / scale)
        .isCloseTo(plain.predictions().upper()[1999], within(1e-4));
  }

  @ParameterizedTest
  @ValueSource(strings = {"-0.8, 1", "-0.5, -0.5", "1.5, 0.5"})
  void findsRootsOnTheCircle(String text) {
    MovingAverage truth = MovingAverage.parseAll(text).get(0);
    ArmmaxResult result = search(Records.paper(truth, 2000, 2), SearchOptions.DEFAULT);

    assertThat(ma(result)).containsExactly(truth.toArray(), within(0.07));
    assertThat(result.state().model().largestMaRoot()).isBetween(0.98, 1 + 1e-6);
  }

  @Test
  void tableOnesArRowComesBack() {
    double[] sums = new double[3];
    for (int seed = 0; seed < 100; seed++) {
      ArmaxModel model =
          Armmax.fit(
                  Records.paper(Records.PAPER, 2000, seed),
                  ArmmaxOptions.builder().na(2).nc(0).intercept(false).build())
              .state()
              .model();
      sums[0] += model.ar(1, 0, 0) / 100;
      sums[1] += model.ar(2, 0, 0) / 100;
      sums[2] += model.covariance(0, 0) / 100;
    }
    // The paper's single record has a standard error of 0.02 in the coefficients.
    assertThat(sums).containsExactly(new double[] {0.8428, -0.0154, 0.1382}, within(0.02));
    // The limits, from R's ARMAacf and acf2AR.
    assertThat(sums).containsExactly(new double[] {0.84568, -0.01795, 0.13421}, within(0.008));
  }

  @Test
  void choosesOrdersAndAgreesWithMaximumLikelihoodOnMeansAndErrors() {
    Series plant = Records.plant(1500, 3);
    ArmmaxState state = Armmax.fit(plant, ArmmaxOptions.builder().na(1).build()).state();
    Fit expected =
        MultiStageArmax.fit(
                plant, MultiStageOptions.builder().na(1).nb(2).nc(2).delays(List.of(0, 3)).build())
            .fit();

    assertThat(state.structure().orders()).isEqualTo(new Orders(1, 2, 2, List.of(0, 3)));
    for (int term = 0; term < 8; term++) {
      double error = expected.standardErrors()[term];
      assertThat(state.model().coefficients()[term])
          .isCloseTo(expected.model().coefficients()[term], within(error / 4));
      assertThat(Math.sqrt(state.coefficientCovariance()[term * 9]))
          .isCloseTo(error, within(error / 10));
    }
  }

  @Test
  void theFirstSimplexIsThePapers() {
    // Section 6: h = 1/10 gives edges of 0.2 and 0.1.
    assertThat(MultiDirectionalSearch.firstSimplex(List.of(MovingAverage.of(-0.5, 0.5)), 0.1))
        .isDeepEqualTo(new double[][] {{-0.5, 0.5}, {-0.3, 0.5}, {-0.5, 0.6}});
  }

  @Test
  void eachStoppingRuleEndsTheSearch() {
    List<MovingAverage> start = List.of(MovingAverage.of(0.3, -0.3));
    Series series = EXAMPLE.slice(0, 500);
    SearchPath full =
        search(series, new SearchOptions(SearchMethod.PUBLISHED, start, 0.1, null, 500, 0))
            .paths()
            .get(0);
    SearchPath flat =
        search(series, new SearchOptions(SearchMethod.PUBLISHED, start, 0.1, null, 500, 1e-3))
            .paths()
            .get(0);
    ArmmaxResult cut =
        search(series, new SearchOptions(SearchMethod.PUBLISHED, start, 0.1, null, 3, 0));

    assertThat(List.of(full.stop(), flat.stop(), cut.paths().get(0).stop()))
        .containsExactly(Stop.SIMPLEX_SIZE, Stop.LIKELIHOOD_GAIN, Stop.ITERATIONS);
    assertThat(flat.steps()).hasSizeLessThan(full.steps().size());
    assertThat(cut.paths().get(0).steps()).hasSize(4);
    assertThat(cut.converged()).isFalse();
  }

  @Test
  void flatteningKeepsTheMeansAndLeavesFewDegreesOfFreedom() {
    Structure structure = search(EXAMPLE, SearchOptions.DEFAULT).state().structure();
    Posterior posterior =
        new SearchRows(Prior.flat(structure), EXAMPLE, Progress.NONE)
            .evaluateCompleteRows(Records.PAPER)
            .posterior();
    Posterior flat = posterior.flattenedTo(5);

    assertThat(flat.degrees()).isCloseTo(5, within(1e-9));
    assertThat(flat.means()).containsExactly(posterior.means(), within(1e-12));
  }

  @Test
  void aSearchStopsAtTheFirstCheckAfterCancelling() {
    AtomicInteger checks = new AtomicInteger();
    Progress progress =
        () -> {
          if (checks.incrementAndGet() >= 500) {
            throw new CancelledException();
          }
        };

    assertThatThrownBy(
            () ->
                Armmax.fit(
                    EXAMPLE,
                    Differencing.NONE,
                    ArmmaxOptions.builder().na(2).nc(2).build(),
                    progress))
        .isInstanceOf(CancelledException.class);
    assertThat(checks).hasValue(500);
  }

  @Test
  void theSimplexMovesByTheGivenFactors() {
    // Algorithm 2.1 by hand. From vertices 0 and 0.1, the peak at 0.4 draws an expansion to 0.1 + 3
    // * 0.1. The reflection then fails, and the edge of 0.3 contracts to a quarter.
    List<Double> tried = new ArrayList<>();
    MultiDirectionalSearch.run(
        MultiDirectionalSearch.separately(
            vertex -> {
              tried.add(vertex[0]);
              return -Math.abs(vertex[0] - 0.4);
            }),
        List.of(MovingAverage.of(0)),
        new SearchOptions(SearchMethod.PUBLISHED, List.of(), 0.1, null, 2, 0, 3, 0.25),
        1);

    assertThat(tried.stream().mapToDouble(Double::doubleValue).toArray())
        .containsExactly(new double[] {0, 0.1, 0.2, 0.4, 0.7, 0.325}, within(1e-12));
  }
}
