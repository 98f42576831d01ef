package org.backshift.estimators.multistage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.backshift.estimators.Effort;
import org.backshift.estimators.FitException;
import org.backshift.estimators.InputException;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Fit;
import org.backshift.estimators.model.Likelihood;
import org.backshift.estimators.model.Orders;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.model.Simulation;
import org.backshift.estimators.model.Term;
import org.backshift.estimators.multistage.MultiStageOptions.Form;
import org.backshift.estimators.numerics.Matrices;
import org.backshift.estimators.numerics.MatrixPolynomials;
import org.junit.jupiter.api.Test;

/** Expected values are those of the simulated systems. */
class MultiStageArmaxTest {
  private static Fit fit(Series series, MultiStageOptions.Builder options) {
    return MultiStageArmax.fit(series, options.build()).fit();
  }

  private static void assertRecovers(Fit fit) {
    assertThat(fit.converged()).isTrue();
    for (Term term : Plants.MIMO.terms()) {
      assertThat(fit.standardError(term)).isLessThan(0.3);
      assertThat(fit.model().value(term))
          .as("%s", term)
          .isCloseTo(Plants.MIMO.value(term), within(4 * fit.standardError(term)));
    }
  }

  @Test
  void recoversAPlant() {
    assertRecovers(fit(Plants.mimo(2000), Plants.mimoOrders()));
  }

  @Test
  void recoversAPlantFromALongRecord() {
    assertRecovers(fit(Plants.mimo(70_000), Plants.mimoOrders()));
  }

  @Test
  void recoversAPlantThroughGapsAndSegments() {
    Series series = Plants.mimo(2000);
    Random random = new Random(1);
    for (int gap = 0; gap < 600; gap++) {
      series.signals()[gap % 10 == 0 ? 2 : gap % 2][random.nextInt(2000)] = Double.NaN;
    }
    Series broken = series.withSignals(series.signals(), new int[] {0, 700, 1500});
    assertRecovers(fit(broken, Plants.mimoOrders()));
    assertThat(fit(broken, MultiStageOptions.builder()).model().orders())
        .isEqualTo(Plants.MIMO.orders());
  }

  @Test
  void theMainFormIsConsistentAndRepeatsSettle() {
    Series series = Plants.mimo(20_000);
    Fit once = fit(series, Plants.mimoOrders().refine(false).form(Form.MAIN));
    assertThat(once.model().coefficients())
        .containsExactly(Plants.MIMO.coefficients(), within(0.08));
    assertThat(once.model().covariance()).containsExactly(Plants.MIMO.covariance(), within(0.05));
    Fit repeated =
        fit(
            series,
            Plants.mimoOrders().refine(false).form(Form.APPROXIMATION_2).stageIterations(100));
    assertThat(repeated.converged()).isTrue();
    assertThat(repeated.model().coefficients())
        .containsExactly(Plants.MIMO.coefficients(), within(0.08));
  }

  /** Section 4 of the paper: the guarantee holds whatever stage 1 gives. */
  @Test
  void theStableFormsAreAlwaysInvertible() {
    Random random = new Random(2);
    for (int trial = 0; trial < 100; trial++) {
      double[][] response = new double[12][];
      Arrays.setAll(response, lag -> random.doubles(4, -2, 2).toArray());
      Form form = trial % 2 == 0 ? Form.APPROXIMATION_1 : Form.APPROXIMATION_2;
      assertThat(
              MatrixPolynomials.radius(
                  new MaEstimates(response, 2, 2, 3, 6).first(form).orElseThrow(), 2))
          .isLessThan(1);
    }
  }

  /** Knudsen's third-order plant with noise in its sensor alone has a low second maximum. */
  @Test
  void reachesTheHighestMaximumOfAnOutputErrorPlant() {
    double[][] shared = {{-2.376802}, {1.932937}, {-0.533488}};
    ArmaxModel.Builder plant =
        ArmaxModel.builder(List.of("y"), List.of("u"), new Orders(3, 3, 3, List.of(1)));
    IntStream.rangeClosed(1, 3).forEach(lag -> plant.input(lag, 0, 0, 0.00755));
    ArmaxModel truth =
        plant.arPolynomial(shared).maPolynomial(shared).covariance(0, 0, 0.01).build();
    for (int record = 0; record < Effort.of(25, 150); record++) {
      Series series = Simulation.draw(truth, 500, new Random(record * 7919L));
      Fit fit = fit(series, MultiStageOptions.builder().na(3).nb(3).nc(3).delays(List.of(1)));
      assertThat(fit.likelihood().value()).isGreaterThan(Likelihood.of(truth, series).value());
    }
  }

  @Test
  void unitsAndOffsetsDoNotMatter() {
    Series series = Plants.mimo(500);
    double[] factors = {1e-12, 1e3, -5, 1e6};
    double[] offsets = {0, 1e9, 7, -1e8};
    double[][] moved = new double[4][];
    Arrays.setAll(
        moved,
        signal ->
            Arrays.stream(series.signals()[signal])
                .map(value -> value * factors[signal] + offsets[signal])
                .toArray());
    Fit plain = fit(series, MultiStageOptions.builder());
    Fit scaled = fit(series.withSignals(moved), MultiStageOptions.builder());
    assertThat(scaled.model().orders()).isEqualTo(plain.model().orders());
    for (Term term : plain.model().terms()) {
      if (term.kind() != Term.Kind.INTERCEPT) {
        double factor =
            factors[term.output()]
                / factors[term.source() + (term.kind() == Term.Kind.INPUT ? 2 : 0)];
        assertThat(scaled.model().value(term) / factor)
            .isCloseTo(plain.model().value(term), within(1e-6));
        assertThat(scaled.standardError(term) / Math.abs(factor))
            .isCloseTo(plain.standardError(term), within(1e-6));
      }
    }
  }

  @Test
  void anyOrderMayBeZero() {
    Series series = Plants.mimo(200);
    for (int shape = 0; shape < 16; shape++) {
      Fit fit =
          fit(
              series,
              Plants.mimoOrders()
                  .na(shape & 1)
                  .nb(shape >> 1 & 1)
                  .nc(shape >> 2 & 1)
                  .refine(shape < 8));
      assertThat(fit.model().coefficients()).hasSize(2 + 4 * Integer.bitCount(shape & 7));
      assertThat(fit.likelihood()).isEqualTo(Likelihood.of(fit.model(), series));
    }
    double mean = Arrays.stream(series.output(0)).average().orElseThrow();
    assertThat(fit(series, Plants.mimoOrders().na(0).nb(0).nc(0)).model().intercept(0))
        .isCloseTo(mean, within(1e-9));
  }

  @Test
  void overDifferencedNoiseStaysInvertible() {
    Series series =
        Simulation.draw(
            ArmaxModel.arma("y", 0, new double[0], new double[] {-1}, 1), 300, new Random(3));
    Fit fit = fit(series, MultiStageOptions.builder().na(0).nc(1));
    assertThat(fit.model().ma(1, 0, 0)).isStrictlyBetween(-1.0, -0.999);
    assertThat(fit.warnings()).anyMatch(warning -> warning.contains("on the unit circle"));
  }

  @Test
  void anUnstablePlantIsReportedAndCanBeHeldStable() {
    Series series = Plants.firstOrder(1.02, 1, 300);
    Fit free = fit(series, MultiStageOptions.builder());
    assertThat(free.model().largestArRoot()).isCloseTo(1.02, within(0.002));
    assertThat(free.warnings()).anyMatch(warning -> warning.contains("is unstable"));
    assertThat(fit(series, MultiStageOptions.builder().holdStable(true)).model().largestArRoot())
        .isLessThan(1);
  }

  @Test
  void exactlyPredictableSeriesGiveFiniteModels() {
    List<IntToDoubleFunction> shapes =
        List.of(
            row -> row,
            row -> row % 2,
            row -> Math.pow(1.05, row),
            row -> Math.sin(row / 3.0),
            row -> (double) row * row);
    for (IntToDoubleFunction shape : shapes) {
      Fit fit =
          fit(
              Series.of("y", IntStream.range(0, 120).mapToDouble(shape).toArray()),
              MultiStageOptions.builder());
      assertThat(Matrices.isFinite(fit.model().coefficients())).isTrue();
      assertThat(fit.likelihood().value()).isFinite();
      assertThat(fit.warnings())
          .as("%s", fit.model())
          .anyMatch(warning -> warning.contains("without error"));
    }
  }

  @Test
  void refusalsNameTheCauseAndTheRemedy() {
    assertThatThrownBy(() -> fit(Plants.mimo(12), Plants.mimoOrders()))
        .isInstanceOf(FitException.class)
        .hasMessageContainingAll("a, b", "at least 14 rows", "there are 12", "lower the orders");
    assertThat(fit(Plants.mimo(14), Plants.mimoOrders()).likelihood().rows()).isEqualTo(10);
    assertThatThrownBy(() -> fit(Series.of("flat", new double[50]), MultiStageOptions.builder()))
        .hasMessageContaining("'flat' is constant");
    assertThatThrownBy(() -> fit(Plants.mimo(99), Plants.mimoOrders().delays(List.of(1, 2, 3))))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("3 delays for 2 inputs");
    assertThatThrownBy(() -> MultiStageOptions.builder().na(-1).build())
        .hasMessageContaining("(na) is -1");
  }
}
