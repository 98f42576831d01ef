package org.backshift.estimators.armmax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.backshift.estimators.model.Likelihood;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.multistage.MultiStageArmax;
import org.backshift.estimators.multistage.MultiStageOptions;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class MixtureTest {
  private static final List<MovingAverage> PARTS = List.of(Records.PAPER, Records.OTHER);

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5})
  void predictsASwitchingNoiseBetterThanTheBestSingleModelAndTracksIt(int seed) {
    Series series = Records.switching(1500, seed);
    ArmmaxResult mixture =
        Armmax.fit(series, ArmmaxOptions.builder().na(2).components(PARTS).build());
    // The rival has seen every row that it is scored on.
    Likelihood single =
        MultiStageArmax.fit(series, MultiStageOptions.defaults()).fit().likelihood();
    double[] other = mixture.predictions().probability(1);

    assertThat(mixture.state().meanLogScore()).isGreaterThan(single.value() / single.rows() + 0.05);
    assertThat(
            IntStream.range(0, 1500)
                .filter(row -> Math.abs(other[row] - Records.regime(row)) < 0.5)
                .count())
        .isGreaterThan(1380);
    assertThat(mixture.state().components().get(0).weight()).isCloseTo(0.5, within(0.06));
  }

  @Test
  void findsBothPartsOfAMixture() {
    ArmmaxState state =
        Armmax.fit(
                Records.switching(1500, 1),
                ArmmaxOptions.builder().na(2).nc(2).mixtureSize(2).build())
            .state();
    List<MovingAverage> found =
        state.components().stream()
            .map(Component::ma)
            .sorted(Comparator.comparing(part -> part.coefficients().get(0)))
            .toList();

    assertThat(MovingAverage.join(found)).containsExactly(MovingAverage.join(PARTS), within(0.12));
  }

  @ParameterizedTest
  @EnumSource(SearchMethod.class)
  void aSearchForTwoPartsImprovesOnItsStart(SearchMethod method) {
    Series series = Records.switching(1000, 2);
    MovingAverage[] start = {MovingAverage.of(-0.3, 0), MovingAverage.of(0.3, 0)};
    ArmmaxOptions.Builder options = ArmmaxOptions.builder().na(2).weighting(Weighting.CONSTANT);
    double before =
        Armmax.fit(series, options.components(List.of(start)).build()).state().meanLogScore();

    ArmmaxState after =
        Armmax.fit(
                series,
                options
                    .components(List.of())
                    .mixtureSize(2)
                    .search(SearchOptions.of(method, start))
                    .build())
            .state();

    assertThat(after.components()).hasSize(2);
    assertThat(after.meanLogScore()).isGreaterThan(before);
  }

  @Test
  void aPublishedSearchThatGoesDownhillSaysSo() {
    SearchOptions tooShort =
        SearchOptions.of(SearchMethod.PUBLISHED, MovingAverage.of(-0.2), MovingAverage.of(0.2));

    ArmmaxResult result =
        Armmax.fit(
            Records.switching(500, 2),
            ArmmaxOptions.builder().na(2).mixtureSize(2).search(tooShort).build());

    assertThat(result.converged()).isFalse();
    assertThat(result.warnings()).singleElement().asString().contains("default search");
  }

  /**
   * The oracle whitens by dense Cholesky factors, keeps V itself, and weighs by the integral of
   * (5).
   */
  @Test
  void constantWeightingIsProposition41() {
    int rows = 60;
    double[] y = Records.switching(300, 3).slice(220, 221 + rows).output(0);
    RealMatrix data =
        MatrixUtils.createRealMatrix(
            IntStream.range(0, rows)
                .mapToObj(row -> new double[] {y[row], y[row + 1]})
                .toArray(double[][]::new));
    List<RealMatrix> factors =
        PARTS.stream()
            .map(
                part ->
                    new CholeskyDecomposition(
                            DenseRegression.noise(part, IntStream.range(0, rows).toArray()))
                        .getL())
            .toList();
    List<RealMatrix> whitened =
        factors.stream().map(factor -> MatrixUtils.inverse(factor).multiply(data)).toList();
    RealMatrix information = MatrixUtils.createRealMatrix(2, 2);
    double[] counts = {1, 1};
    double[] firstWeights = new double[rows];
    for (int row = 0; row < rows; row++) {
      double[] weights = counts.clone();
      for (int part = 0; part < 2 && row >= 4; part++) {
        RealVector vector = whitened.get(part).getRowVector(row);
        RealMatrix next = information.add(vector.outerProduct(vector));
        double remainder = new LUDecomposition(next).getDeterminant() / next.getEntry(0, 0);
        weights[part] *=
            Math.pow(remainder, -row / 2.0)
                / Math.sqrt(next.getEntry(0, 0))
                / factors.get(part).getEntry(row, row);
      }
      firstWeights[row] = weights[0] / (weights[0] + weights[1]);
      for (int part = 0; part < 2; part++) {
        double weight = part == 0 ? firstWeights[row] : 1 - firstWeights[row];
        RealVector vector = whitened.get(part).getRowVector(row);
        information = information.add(vector.outerProduct(vector).scalarMultiply(weight));
        counts[part] += weight;
      }
    }

    ArmmaxResult result =
        Armmax.fit(
            Series.of("y", y),
            ArmmaxOptions.builder()
                .na(1)
                .intercept(false)
                .components(PARTS)
                .weighting(Weighting.CONSTANT)
                .build());

    assertThat(Arrays.copyOfRange(result.predictions().probability(0), 1, rows + 1))
        .containsExactly(firstWeights, within(1e-8));
    assertThat(result.state().model().ar(1, 0, 0))
        .isCloseTo(information.getEntry(0, 1) / information.getEntry(0, 0), within(1e-9));
    assertThat(result.state().components().get(0).weight())
        .isCloseTo(counts[0] / (rows + 2), within(1e-9));
  }
}
