package org.backshift.estimators.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.Runs.Run;
import org.junit.jupiter.api.Test;

class LikelihoodTest {
  private static Runs runs(ArmaxModel model, Series series) {
    return model.orders().nb() == 0
        ? Runs.stationary(series)
        : Runs.conditional(series, model.orders());
  }

  @Test
  void equalsTheDenseGaussianDensity() {
    Random random = new Random(1);
    for (int trial = 0; trial < 80; trial++) {
      ArmaxModel model = RandomCases.model(random);
      Series series = RandomCases.series(model, 45, random);
      Likelihood likelihood = Likelihood.of(model, series);
      assertThat(likelihood.exact()).isEqualTo(model.orders().nb() == 0);
      assertThat(likelihood.value())
          .as("%s", model)
          .isCloseTo(DenseLikelihood.of(model, series, runs(model, series)), within(1e-8));
    }
  }

  @Test
  void gradientEqualsCentralDifferences() {
    Random random = new Random(2);
    for (int trial = 0; trial < 60; trial++) {
      ArmaxModel model = RandomCases.model(random);
      // A few records span two blocks of the filter.
      Series series =
          RandomCases.series(model, trial % 15 == 0 ? 2 * BlockFilter.BLOCK_ROWS : 80, random);
      Parameters parameters = new Parameters(model, true);
      LikelihoodObjective objective =
          new LikelihoodObjective(
              parameters, series, runs(model, series), trial % 2 == 0, Progress.NONE);
      double[] point = parameters.pointOf(model);
      double[] gradient = new double[point.length];
      objective.evaluate(point, gradient);
      for (int index = 0; index < point.length; index += 1 + series.rows() / 1000) {
        double[] moved = point.clone();
        moved[index] = point[index] + 1e-6;
        double above = objective.evaluate(moved, new double[point.length]);
        moved[index] = point[index] - 1e-6;
        double slope = (above - objective.evaluate(moved, new double[point.length])) / 2e-6;
        assertThat(gradient[index])
            .as("%d of %s", index, model)
            .isCloseTo(slope, within(1e-4 * (1 + Math.abs(slope))));
      }
    }
  }

  @Test
  void mirrorImageIsInvertibleAndEquallyLikely() {
    Random random = new Random(3);
    int mirrored = 0;
    for (int trial = 0; trial < 100; trial++) {
      ArmaxModel model = RandomCases.model(random);
      Series series = RandomCases.series(model, 60, random);
      mirrored += model.isInvertible() ? 0 : 1;
      ArmaxModel image = Admissible.invertible(model);
      assertThat(image.largestMaRoot()).isLessThan(1);
      assertThat(Likelihood.of(image, series).value())
          .isCloseTo(Likelihood.of(model, series).value(), within(1e-7));
    }
    assertThat(mirrored).isGreaterThan(10);
  }

  @Test
  void scalingChangesTheLikelihoodByItsJacobianAlone() {
    Random random = new Random(4);
    for (int trial = 0; trial < 30; trial++) {
      ArmaxModel model = RandomCases.model(random);
      Series series = RandomCases.series(model, 60, random);
      Scaling scaling = Scaling.of(series, true);
      double scaled =
          Likelihood.of(scaling.standardise(model), scaling.standardise(series)).value();
      assertThat(scaled + scaling.logLikelihoodShift(series, runs(model, series)))
          .isCloseTo(Likelihood.of(model, series).value(), within(1e-8));
    }
  }

  @Test
  void innovationsOfAnAutoregressionAreItsEquationErrors() {
    ArmaxModel model = ArmaxModel.arma("y", 1, new double[] {0.5}, new double[0], 3);
    Innovations innovations =
        Innovations.of(model, Series.of("y", new double[] {4, 2, Double.NaN, 6}));
    // By hand: the mean is 2, the stationary variance 4, the two-step variance 3.75.
    assertThat(innovations.errors(0))
        .containsExactly(new double[] {2, -1, Double.NaN, 4}, within(1e-12));
    assertThat(innovations.variances(0))
        .containsExactly(new double[] {4, 3, 3, 3.75}, within(1e-12));
    assertThat(innovations.standardised(0)[3]).isCloseTo(4 / Math.sqrt(3.75), within(1e-12));
    assertThat(innovations.likelihood().rows()).isEqualTo(3);
  }

  @Test
  void aGapInAnInputEndsARunAndOneInAnOutputDoesNot() {
    double gap = Double.NaN;
    Series series =
        Series.of(
            List.of("y"),
            new double[][] {{1, 2, 3, gap, 5, 6, 7, 8, 9, 10}},
            List.of("u"),
            new double[][] {{1, 1, 1, 1, 1, gap, 1, 1, 1, 1}});
    Orders orders = new Orders(1, 2, 0, List.of(1));
    assertThat(Runs.conditional(series, orders).list())
        .containsExactly(new Run(2, 6), new Run(8, 10));
    assertThat(Runs.complete(series, orders).list())
        .containsExactly(new Run(2, 3), new Run(5, 6), new Run(8, 10));
  }

  @Test
  void differencingStaysWithinSegments() {
    double[][] values = {{1, 4, 9, 16, 25, 0, 1, 8, 27}};
    Series series = new Series(List.of("y"), values, List.of(), new double[0][], new int[] {0, 5});
    Differencing differencing = new Differencing(1, 2);
    assertThat(differencing.polynomial()).containsExactly(1, -1, -1, 1);
    assertThat(differencing.apply(series).output(0)).containsExactly(4, 4, 18);
    assertThat(differencing.apply(series).segmentStarts()).containsExactly(0, 2);
  }
}
