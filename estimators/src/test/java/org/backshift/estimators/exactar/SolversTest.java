package org.backshift.estimators.exactar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.backshift.estimators.Effort;
import org.backshift.estimators.Progress;
import org.backshift.estimators.exactar.ExactArOptions.Solver;
import org.backshift.estimators.model.Likelihood;
import org.backshift.estimators.model.Runs;
import org.backshift.estimators.model.Series;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SolversTest {
  @ParameterizedTest
  @EnumSource(Solver.class)
  void endsAtTheMaximumOfTheDenseLikelihood(Solver solver) {
    Random random = new Random(1);
    // The coupled iteration diverges on some short records with a peaked spectrum.
    double largest = solver == Solver.COUPLED ? 0.5 : 0.8;
    int highest = solver == Solver.ALGEBRAIC ? 3 : 6;
    for (int trial = 0;
        trial < (solver == Solver.ALGEBRAIC ? Effort.of(2, 5) : Effort.of(12, 36));
        trial++) {
      int order = 1 + trial % highest;
      int[] lengths = trial % 4 < 2 ? new int[] {60} : new int[] {order, 25, order + 1, 14};
      Series series =
          ArCases.segments(ArCases.stableCoefficients(order, largest, random), random, lengths);
      boolean intercept = trial % 5 > 0;
      ExactArResult result = ArCases.fit(series, order, intercept, solver);
      assertThat(result.solver()).isEqualTo(solver);
      assertMaximum(series, result);
      assertThat(ArCases.parameters(result))
          .containsExactly(
              ArCases.parameters(ArCases.fit(series, order, intercept, Solver.AUTOMATIC)),
              within(1e-5));
    }
  }

  @Test
  void poolsSegmentsShorterThanTheOrder() {
    Random random = new Random(2);
    Series series =
        ArCases.segments(
            ArCases.stableCoefficients(4, 0.8, random), random, 1, 2, 20, 3, 2, 2, 4, 5, 1, 3);
    ExactArResult result = ArCases.fit(series, 4, true, Solver.COUPLED);
    assertMaximum(series, result);
    assertThat(result.solver()).isEqualTo(Solver.AUTOMATIC);
    assertThat(result.fit().warnings())
        .singleElement()
        .asString()
        .contains("shorter than the order");
  }

  @Test
  void keepsGapsWithinTheirSegments() {
    Random random = new Random(3);
    for (int order = 0; order < 5; order++) {
      Series series =
          ArCases.segments(ArCases.stableCoefficients(order, 0.9, random), random, 30, 3, 22);
      random.ints(12, 0, 30).forEach(row -> series.output(0)[row] = Double.NaN);
      assertMaximum(series, ArCases.fit(series, order, true, Solver.AUTOMATIC));
    }
  }

  /** Resultants list every stationary point, so no maximum can hide from them. */
  @Test
  void noStableRootOfTheNormalEquationsBeatsTheDefault() {
    Random random = new Random(4);
    for (int trial = 0; trial < Effort.of(20, 60); trial++) {
      int order = trial % 20 == 0 ? 3 : 1 + trial % 2;
      Series series =
          ArCases.segments(ArCases.stableCoefficients(order, 0.999, random), random, 2 * order + 2);
      ExactArResult algebraic = ArCases.fit(series, order, false, Solver.ALGEBRAIC);
      assertThat(algebraic.solver()).isEqualTo(Solver.ALGEBRAIC);
      assertThat(ArCases.fit(series, order, false, Solver.AUTOMATIC).fit().likelihood().value())
          .isCloseTo(algebraic.fit().likelihood().value(), within(1e-6));
    }
  }

  @Test
  void findsTheHigherOfTwoMaxima() {
    // From Burg's estimate alone, a climb on this record ends at the lower one.
    Series series =
        Series.of(
            "y",
            new double[] {
              -1989.057, 1993.529, -1996.434, 1998.869, -2001.08, 2002.027, -2003.157, 2003.739
            });
    ExactArResult algebraic = ArCases.fit(series, 3, false, Solver.ALGEBRAIC);
    assertThat(algebraic.solver()).isEqualTo(Solver.ALGEBRAIC);
    assertThat(ArCases.parameters(ArCases.fit(series, 3, false, Solver.AUTOMATIC)))
        .containsExactly(ArCases.parameters(algebraic), within(1e-5));
  }

  @Test
  void aSearchGivesEachOrderItsOwnMaximum() {
    Random random = new Random(5);
    Series series = ArCases.segments(new double[] {1.2, -0.6}, random, 30, 2, 17, 5);
    for (ArCandidate candidate :
        ExactAr.fit(series, ExactArOptions.defaults(), Progress.NONE).candidates()) {
      double[] alone =
          ArCases.parameters(ArCases.fit(series, candidate.order(), true, Solver.AUTOMATIC));
      assertThat(candidate.likelihood().value())
          .isCloseTo(ArCases.denseLogLikelihood(series, alone), within(1e-7));
    }
  }

  @Test
  void theDataMatrixIsEquationThree() {
    double[] y = new Random(6).doubles(11).toArray();
    SufficientStatistic data =
        SufficientStatistic.of(y, List.of(new Runs.Run(0, y.length)), 4, Progress.NONE);
    NormalEquations equations = new NormalEquations(data, 0.4);
    for (int i = 0; i <= 4; i++) {
      for (int j = 0; j <= 4; j++) {
        double sum = 0;
        for (int t = 0; t < y.length - i - j; t++) {
          sum += (y[t + i] - 0.4) * (y[t + j] - 0.4);
        }
        assertThat(equations.entry(i, j)).isCloseTo(sum / y.length, within(1e-13));
      }
    }
  }

  @Test
  void findsSimpleRepeatedAndMidpointRoots() {
    // x (2x + 1) (3x - 1)^2 (10x - 9) (x - 2), multiplied out.
    BigInteger[] polynomial =
        Arrays.stream(new long[] {0, 18, -101, 72, 371, -552, 180})
            .mapToObj(BigInteger::valueOf)
            .toArray(BigInteger[]::new);
    assertThat(
            RealRoots.of(polynomial).stream()
                .mapToDouble(root -> Math.scalb((double) root, -RealRoots.BITS))
                .toArray())
        .containsExactly(new double[] {-0.5, 0, 1.0 / 3, 0.9}, within(1e-15));
  }

  private static void assertMaximum(Series series, ExactArResult result) {
    double[] best = ArCases.parameters(result);
    double height = ArCases.denseLogLikelihood(series, best);
    assertThat(result.fit().likelihood().value())
        .isCloseTo(height, within(1e-8))
        .isCloseTo(Likelihood.of(result.fit().model(), series).value(), within(1e-8));
    for (int index = result.fit().hasIntercept() ? 0 : 1; index < best.length; index++) {
      for (double step : new double[] {-1e-4, 1e-4}) {
        double[] moved = best.clone();
        moved[index] += step;
        assertThat(ArCases.denseLogLikelihood(series, moved)).isLessThan(height);
      }
    }
  }
}
