package org.backshift.estimators.armmax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Series;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One component against dense generalised least squares. */
class PosteriorTest {
  private static final int ROWS = 120;

  private final Series plant = Records.plant(ROWS, 1);

  private double[] regressors(int row) {
    return new double[] {
      1,
      plant.output(0)[row - 1],
      plant.input(0)[row],
      plant.input(0)[row - 1],
      plant.input(1)[row - 3],
      plant.input(1)[row - 4]
    };
  }

  private DenseRegression dense(MovingAverage ma, int[] rows, int[] times) {
    return DenseRegression.of(
        Arrays.stream(rows).mapToObj(this::regressors).toArray(double[][]::new),
        outputs(rows),
        DenseRegression.noise(ma, times));
  }

  private double[] outputs(int[] rows) {
    return Arrays.stream(rows).mapToDouble(row -> plant.output(0)[row]).toArray();
  }

  private static ArmmaxResult fit(Series series, MovingAverage ma) {
    return Armmax.fit(series, Records.plantOrders().components(List.of(ma)).build());
  }

  private static void assertEqual(ArmmaxState state, DenseRegression expected) {
    int terms = state.model().coefficients().length;
    assertThat(Arrays.copyOf(state.model().coefficients(), 6))
        .containsExactly(expected.means().toArray(), within(1e-8));
    for (int row = 0; row < 6; row++) {
      assertThat(Arrays.copyOfRange(state.coefficientCovariance(), row * terms, row * terms + 6))
          .containsExactly(expected.covariance().getRow(row), within(1e-8));
    }
    assertThat(state.logMarginalLikelihood())
        .isCloseTo(expected.logMarginalLikelihood(), within(1e-7));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0",
        "-0.8, 0.6",
        "0.3, 0, 0, -0.4",
        "-1",
        "-0.8, 1",
        "1.5, 0.5",
        "2.5",
        "-2.5, 1"
      })
  void equalsDenseGeneralisedLeastSquaresWithRootsInsideOnAndOutsideTheCircle(String text) {
    MovingAverage ma = MovingAverage.parseAll(text).get(0);
    int[] rows = IntStream.range(4, ROWS).toArray();
    DenseRegression expected = dense(ma, rows, rows);
    ArmmaxState state = fit(plant, ma).state();

    assertEqual(state, expected);
    assertThat(state.model().covariance(0, 0) * state.components().get(0).ma().power())
        .isCloseTo(expected.variance() * ma.power(), within(1e-7));
    assertThat(state.model().largestMaRoot()).isLessThan(1 + 1e-9);
    assertThat(
            new SearchRows(Prior.flat(state.structure()), plant, Progress.NONE)
                .evaluateCompleteRows(ma)
                .score())
        .isCloseTo(expected.logMarginalLikelihood(), within(1e-7));
  }

  @Test
  void thePredictiveDensityIsTheRatioOfDenseMarginalLikelihoods() {
    int[] all = IntStream.range(4, ROWS).toArray();
    int[] before = IntStream.range(4, ROWS - 1).toArray();
    double expected =
        dense(Records.PAPER, all, all).logMarginalLikelihood()
            - dense(Records.PAPER, before, before).logMarginalLikelihood();

    assertThat(fit(plant, Records.PAPER).predictions().logDensity()[ROWS - 1])
        .isCloseTo(expected, within(1e-8));
  }

  @Test
  void aPriorGivesTheConjugatePosterior() {
    // The textbook update: precisions add, and so do the weighted sums of squares.
    List<Double> means = List.of(0.2, 2.0, 0.0, -1.0, 1.0);
    List<Double> deviations = List.of(0.01, 0.1, 1.0, 0.05, 0.02);
    PriorOptions prior =
        PriorOptions.builder().means(means).deviations(deviations).variance(0.3).rows(12).build();
    int[] rows = IntStream.range(4, ROWS).toArray();
    DenseRegression flat = dense(Records.PAPER, rows, rows);
    RealMatrix ofRows = MatrixUtils.inverse(flat.covariance()).scalarMultiply(flat.variance());
    RealMatrix ofPrior = MatrixUtils.createRealMatrix(6, 6);
    RealVector centre = MatrixUtils.createRealVector(6);
    for (int index = 0; index < 5; index++) {
      ofPrior.setEntry(index + 1, index + 1, 0.3 / Math.pow(deviations.get(index), 2));
      centre.setEntry(index + 1, means.get(index));
    }
    RealVector expected =
        MatrixUtils.inverse(ofRows.add(ofPrior))
            .operate(ofRows.operate(flat.means()).add(ofPrior.operate(centre)));
    RealVector fromRows = expected.subtract(flat.means());
    RealVector fromPrior = expected.subtract(centre);
    double squares =
        flat.variance() * (rows.length - 8)
            + fromRows.dotProduct(ofRows.operate(fromRows))
            + fromPrior.dotProduct(ofPrior.operate(fromPrior))
            + 12 * 0.3;

    ArmmaxOptions options =
        Records.plantOrders().components(List.of(Records.PAPER)).prior(prior).build();
    ArmmaxState state = Armmax.fit(plant, options).state();

    assertThat(Arrays.copyOf(state.model().coefficients(), 6))
        .containsExactly(expected.toArray(), within(1e-8));
    assertThat(state.degreesOfFreedom()).isEqualTo(rows.length + 12 - 1);
    assertThat(state.model().covariance(0, 0))
        .isCloseTo(squares / (rows.length + 12 - 3), within(1e-8));
    assertThat(
            new SearchRows(new Prior(state.structure(), prior), plant, Progress.NONE)
                .evaluateCompleteRows(Records.PAPER)
                .score())
        .isCloseTo(state.logMarginalLikelihood(), within(1e-7));
  }

  @Test
  void priorCountsAddToTheRowsOfEachPart() {
    // Equal parts explain each row equally well, so the Dirichlet mean stays at the prior's.
    ArmmaxOptions options =
        Records.plantOrders()
            .components(List.of(Records.PAPER, Records.PAPER))
            .weighting(Weighting.CONSTANT)
            .prior(PriorOptions.builder().counts(List.of(30.0, 10.0)).build())
            .build();

    assertThat(Armmax.fit(plant, options).state().components().get(0).weight())
        .isCloseTo(0.75, within(1e-9));
  }

  @Test
  void anIncompletePriorIsRefusedWithTheRemedy() {
    assertThatThrownBy(() -> PriorOptions.builder().means(List.of(1.0)).build())
        .hasMessageContaining("--prior-deviations");
    assertThatThrownBy(() -> PriorOptions.builder().rows(5).build())
        .hasMessageContaining("--prior-variance");
    assertThatThrownBy(() -> PriorOptions.builder().variance(Double.NaN).rows(5).build())
        .hasMessageContaining("is NaN");
    PriorOptions two = PriorOptions.builder().deviations(List.of(1.0, 2.0)).variance(1).build();
    assertThatThrownBy(() -> Armmax.fit(plant, Records.plantOrders().nc(0).prior(two).build()))
        .hasMessageContaining("has 5 AR and input coefficients, but the prior lists 2");
  }

  @Test
  void aGapInAnInputLeavesOutItsEquationsButKeepsTheNoiseInStep() {
    plant.input(0)[50] = Double.NaN;
    int[] rows = IntStream.range(4, ROWS).filter(row -> row != 50 && row != 51).toArray();
    MovingAverage ma = MovingAverage.of(0.3, 0.2, 0.1, -0.4);

    assertEqual(fit(plant, ma).state(), dense(ma, rows, rows));
  }

  @Test
  void segmentsAreIndependent() {
    int[] rows = IntStream.range(4, ROWS).filter(row -> row < 60 || row >= 64).toArray();
    int[] farApart = Arrays.stream(rows).map(row -> row < 60 ? row : row + 100).toArray();
    MovingAverage ma = MovingAverage.of(0.3, 0, 0, 0, 0, 0, -0.4);

    assertEqual(
        fit(plant.withSignals(plant.signals(), new int[] {0, 60}), ma).state(),
        dense(ma, rows, farApart));
  }

  @Test
  void forgettingIsWeightedLeastSquares() {
    int[] rows = IntStream.range(4, ROWS).toArray();
    double[] variances =
        Arrays.stream(rows).mapToDouble(row -> Math.pow(0.95, row - ROWS)).toArray();
    DenseRegression expected =
        DenseRegression.of(
            Arrays.stream(rows).mapToObj(this::regressors).toArray(double[][]::new),
            outputs(rows),
            MatrixUtils.createRealDiagonalMatrix(variances));

    ArmaxModel model =
        Armmax.fit(plant, Records.plantOrders().nc(0).forgetting(0.95).build()).state().model();

    assertThat(model.coefficients()).containsExactly(expected.means().toArray(), within(1e-8));
  }
}
