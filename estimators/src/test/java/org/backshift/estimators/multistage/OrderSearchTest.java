package org.backshift.estimators.multistage;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Fit;
import org.backshift.estimators.model.Orders;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.model.Simulation;
import org.junit.jupiter.api.Test;

/** Expected orders are those of the simulated systems. */
class OrderSearchTest {
  private static Fit automatic(Series series) {
    return MultiStageArmax.fit(series, MultiStageOptions.defaults()).fit();
  }

  @Test
  void findsOrdersAndADelayPerInput() {
    MultiStageResult result = MultiStageArmax.fit(Plants.mimo(1000), MultiStageOptions.defaults());
    assertThat(result.fit().model().orders()).isEqualTo(Plants.MIMO.orders());
    assertThat(result.fit().warnings()).isEmpty();
    List<Candidate> finalists =
        result.candidates().stream().filter(candidate -> candidate.bic().isPresent()).toList();
    assertThat(finalists).filteredOn(Candidate::chosen).containsExactly(finalists.get(0));
    assertThat(finalists.stream().map(candidate -> candidate.bic().orElseThrow())).isSorted();
    assertThat(
            finalists.stream()
                .map(candidate -> candidate.likelihood().orElseThrow().rows())
                .distinct())
        .hasSize(1);
    assertThat(finalists).anyMatch(candidate -> candidate.orders().nc() == 0);
  }

  @Test
  void findsPlainArxBehindALongDeadTime() {
    assertThat(automatic(Plants.firstOrder(0.8, 23, 600)).model().orders())
        .isEqualTo(new Orders(1, 1, 0, List.of(23)));
  }

  @Test
  void findsThePlantThoughAThirdOfTheInputIsMissing() {
    Series series = Plants.firstOrder(0.8, 3, 300);
    new Random(4).ints(120, 0, 300).forEach(row -> series.input(0)[row] = Double.NaN);
    assertThat(automatic(series).model().orders()).isEqualTo(new Orders(1, 1, 0, List.of(3)));
  }

  @Test
  void findsNothingInWhiteNoiseAndSaysSo() {
    Random random = new Random(1);
    Fit fit =
        automatic(
            Series.of(
                List.of("y"),
                new double[][] {random.doubles(2000).toArray()},
                List.of("u"),
                new double[][] {random.doubles(2000).toArray()}));
    assertThat(fit.model().orders()).isEqualTo(new Orders(0, 0, 0, List.of(0)));
    assertThat(fit.warnings()).anyMatch(warning -> warning.startsWith("No effect of u on y"));
  }

  @Test
  void warnsAtTheEdgeOfTheSearch() {
    Series series =
        Simulation.draw(
            ArmaxModel.arma("y", 0, new double[] {0.5, 0.2, -0.6}, new double[0], 1),
            500,
            new Random(2));
    Fit fit = MultiStageArmax.fit(series, MultiStageOptions.builder().maxNa(2).nc(0).build()).fit();
    assertThat(fit.warnings())
        .anyMatch(warning -> warning.contains("edge of the search: the AR order na is 2"));
  }

  @Test
  void prefersAStableModelOfAnIntegrator() {
    int held = 0;
    for (int rows = 200; rows < 212; rows++) {
      Fit fit = automatic(Plants.firstOrder(1, 1, rows));
      held +=
          fit.warnings().stream().anyMatch(warning -> warning.contains("was held stable")) ? 1 : 0;
      assertThat(fit.model().largestArRoot()).isBetween(0.97, 1.0);
    }
    assertThat(held).isPositive();
  }

  @Test
  void keepsWhatTheUserSet() {
    MultiStageResult result =
        MultiStageArmax.fit(
            Plants.mimo(400),
            MultiStageOptions.builder().na(3).delays(List.of(0)).refine(false).build());
    assertThat(result.candidates())
        .allMatch(
            candidate ->
                candidate.orders().na() == 3 && candidate.orders().delays().equals(List.of(0, 0)));
    // From delay 0, it takes five lags to reach the second input.
    assertThat(result.fit().model().orders().nb()).isGreaterThanOrEqualTo(5);
  }
}
