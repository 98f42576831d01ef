package org.backshift.estimators.analysis.armax;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.backshift.estimators.screening.PlantRecords.binary;
import static org.backshift.estimators.screening.PlantRecords.lagged;
import static org.backshift.estimators.screening.PlantRecords.noisy;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.backshift.estimators.Progress;
import org.backshift.estimators.SharedData;
import org.backshift.estimators.analysis.Analysis;
import org.backshift.estimators.analysis.DataOptions;
import org.backshift.estimators.analysis.Result;
import org.backshift.estimators.analysis.Tables;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Fit;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.multistage.MultiStageArmax;
import org.backshift.estimators.multistage.MultiStageOptions;
import org.backshift.estimators.numerics.Matrices;
import org.backshift.estimators.predict.PredictOptions;
import org.backshift.estimators.predict.Predictor;
import org.backshift.estimators.response.Behaviour;
import org.backshift.estimators.response.Quantity;
import org.backshift.estimators.screening.PlantRecords;
import org.backshift.estimators.table.Column;
import org.backshift.estimators.table.ModelTable;
import org.backshift.estimators.table.Table;
import org.junit.jupiter.api.Test;

/**
 * Records that plants really give. The files and the records are simulated, and the expected values
 * are those of the simulations. Where a warning gives advice, the test follows it.
 */
class PlantDefaultsTest {
  private static Series file(String name, String output, String... inputs) throws IOException {
    try (InputStream stream = PlantDefaultsTest.class.getResourceAsStream(name + ".csv")) {
      Table table = Tables.parse(new String(stream.readAllBytes(), UTF_8));
      return Series.of(
          List.of(output),
          new double[][] {numbers(table, output)},
          List.of(inputs),
          Arrays.stream(inputs).map(input -> numbers(table, input)).toArray(double[][]::new));
    }
  }

  private static double[] numbers(Table table, String name) {
    return Tables.texts(table, name).stream().mapToDouble(Double::parseDouble).toArray();
  }

  /** Low limits keep the tests quick. */
  private static MultiStageOptions.Builder small() {
    return MultiStageOptions.builder().maxNa(4).maxNb(4).maxNc(3);
  }

  private static Result learn(Series series) {
    return learn(series, DataOptions.DEFAULT, small());
  }

  private static Result learn(Series series, DataOptions data, MultiStageOptions.Builder method) {
    double[][] signals = series.signals();
    return Tables.run(
        new ArmaxAnalysis(series.outputNames(), series.inputNames(), data, method.build()),
        Table.of(
            IntStream.range(0, signals.length)
                .mapToObj(signal -> Column.numbers(series.signalName(signal), signals[signal]))
                .toList()));
  }

  private static ArmaxModel model(Result result) {
    return ModelTable.read(result.table(Analysis.MODEL), Progress.NONE).models("").get(0).model();
  }

  private static double gain(Result result, int input) {
    ArmaxModel model = model(result);
    return IntStream.rangeClosed(0, model.orders().longestLag())
            .mapToDouble(lag -> model.input(lag, 0, input))
            .sum()
        / (1 + Arrays.stream(model.arPolynomial()).mapToDouble(lag -> lag[0]).sum());
  }

  private static String warnings(Result result) {
    return String.join(" ", result.warnings());
  }

  @Test
  void findsAStepInTheFirstRows() throws IOException {
    Result result = learn(file("step-no-effect", "temp", "heater"));
    assertThat(gain(result, 0)).isCloseTo(0.70, within(0.01));
    assertThat(-1 / Math.log(model(result).largestArRoot())).isCloseTo(140, within(7.0));
    assertThat(result.warnings()).isEmpty();
    assertThat(result.reading()).contains("at rest");
  }

  /** The heater steps in the second row, and the rise over the step is 0.689. */
  @Test
  void findsTheMeasuredHeatersGain() {
    Series series = SharedData.series("tclab_step.csv", List.of("y1"), List.of("u1"));
    assertThat(gain(learn(series), 0)).isCloseTo(0.69, within(0.01));
  }

  @Test
  void asksForRowsBeforeTheStep() throws IOException {
    Series series = file("step-no-baseline", "temp", "heater");
    assertThatThrownBy(() -> learn(series)).hasMessageContaining("log some rows before the step");
  }

  @Test
  void findsALongDeadTimeUnlessTheUserSetALimit() throws IOException {
    Series series = file("long-dead-time", "y", "valve").slice(0, 700);
    assertThat(warnings(learn(series, DataOptions.DEFAULT, small().maxDelay(30).nc(0))))
        .contains("beyond the longest delay to try", "(--max-delay)");
    Result result = learn(series);
    assertThat(model(result).orders().delays()).containsExactly(45);
    assertThat(gain(result, 0)).isCloseTo(2, within(0.02));
    assertThat(result.warnings()).isEmpty();
  }

  @Test
  void saysWhenOneDelayCannotServeTwoOutputs() {
    Random random = new Random(1);
    double[] input = binary(random, 500, 10);
    double[][] outputs = {
      noisy(random, lagged(input, 1, 3, 1), 0, 0.1), noisy(random, lagged(input, 2, 3, 40), 0, 0.1)
    };
    Series series =
        Series.of(List.of("near", "far"), outputs, List.of("u"), new double[][] {input});
    assertThat(warnings(learn(series, DataOptions.DEFAULT, small().nc(0))))
        .contains("'u' acts on 'far' after about 40 rows", "Fit each output alone");
    Result alone = learn(series.select(List.of("far"), List.of("u")));
    assertThat(gain(alone, 0)).isCloseTo(2, within(0.05));
    assertThat(alone.warnings()).isEmpty();
  }

  @Test
  void noiseSeldomEarnsADelay() {
    Random random = new Random(2);
    int earned = 0;
    for (int record = 0; record < 30; record++) {
      Series series =
          PlantRecords.of(
              noisy(random, new double[200], 0, 1), noisy(random, new double[200], 0, 1));
      earned += Math.min(1, model(learn(series, DataOptions.DEFAULT, small().nc(0))).orders().nb());
    }
    assertThat(earned).isLessThanOrEqualTo(1);
  }

  @Test
  void fitsThePlantInALoopOnlyOnceTheSetPointMoves() throws IOException {
    assertThat(warnings(learn(file("closed-loop", "pv", "op"))))
        .contains("'op' is driven by 'pv'", "changes of the set point");
    Result moved = learn(PlantRecords.loop(1, 1500, 1));
    assertThat(model(moved).orders().delays()).containsExactly(3);
    assertThat(gain(moved, 0)).isCloseTo(2, within(0.2));
    assertThat(warnings(moved))
        .contains("'u' follows 'y'", "bands may be too narrow")
        .doesNotContain("set point");
  }

  @Test
  void anIntegratorRampsAndGetsNoOtherAdvice() throws IOException {
    Result result = learn(file("integrator", "y", "valve"));
    assertThat(model(result).input(3, 0, 0)).isCloseTo(0.02, within(0.001));
    assertThat(result.warnings()).singleElement().asString().contains("ramps");
  }

  @Test
  void warnsOfDriftAndADifferenceMendsTheGain() {
    Series series = PlantRecords.plant(3, 1000, 2);
    Random random = new Random(3);
    double walk = 0;
    for (int row = 0; row < series.rows(); row++) {
      walk += 0.05 * random.nextGaussian();
      series.output(0)[row] += walk;
    }
    assertThat(warnings(learn(series))).contains("There is a drift in 'y'", "(--difference 1)");
    Result differenced = learn(series, DataOptions.DEFAULT.withDifference(1), small());
    assertThat(gain(differenced, 0)).isCloseTo(2, within(0.15));
    assertThat(differenced.warnings()).isEmpty();
  }

  @Test
  void namesMissingValueCodesUnlessTheyAreKept() throws IOException {
    Series series = file("sentinel", "temp", "valve");
    Result result = learn(series);
    assertThat(warnings(result)).contains("-9999 in rows 58, 59, 60 and 223", "--keep-wild-values");
    assertThat(gain(result, 0)).isCloseTo(2, within(0.02));
    assertThat(warnings(learn(series, DataOptions.DEFAULT.withWildValuesKept(true), small())))
        .doesNotContain("wild");
  }

  @Test
  void leavesOutASimulatorsRepeatedLastRow() throws IOException {
    Result result = learn(file("simulator-last-row", "temp", "fuel", "fan"));
    assertThat(warnings(result)).contains("in row 555");
    assertThat(model(result).largestArRoot()).isCloseTo(0.80, within(0.005));
    assertThat(model(result).orders().delays()).containsExactly(2, 2);
    assertThat(gain(result, 0)).isCloseTo(0.6, within(1e-4));
    assertThat(gain(result, 1)).isCloseTo(-0.12, within(1e-4));
  }

  @Test
  void aStraightLineGoesOnWithOrWithoutADifference() throws IOException {
    Series series = file("straight-line", "y");
    for (int order = 0; order <= 2; order++) {
      Result result = learn(series, DataOptions.DEFAULT.withDifference(order), small());
      assertThat(warnings(result)).doesNotContain("--difference");
      double[] values =
          Predictor.predict(model(result), series, PredictOptions.builder().horizon(3).build())
              .values(0);
      assertThat(Arrays.copyOfRange(values, 100, 103))
          .containsExactly(new double[] {101, 102, 103}, within(1e-3));
    }
  }

  @Test
  void aShortRecordGetsAModelThatPredictsOrAWarning() {
    Random random = new Random(4);
    double[][] inputs = {binary(random, 110, 3), binary(random, 110, 3)};
    double[][] outputs = new double[3][];
    Arrays.setAll(
        outputs, output -> noisy(random, lagged(inputs[output % 2], 1, 4 + 3 * output, 1), 0, 0.1));
    Series whole = Series.of(List.of("a", "b", "c"), outputs, List.of("u", "v"), inputs);
    Series series = whole.slice(0, 70);
    Result automatic = learn(series);
    assertThat(warnings(automatic)).contains("The record is short").doesNotContain("badly");
    // The sensor's noise alone is 0.1.
    double[] predicted =
        Predictor.predict(model(automatic), whole, PredictOptions.defaults()).values(0);
    assertThat(IntStream.range(70, 110).mapToDouble(row -> predicted[row] - outputs[0][row]))
        .allMatch(error -> Math.abs(error) < 0.5);
    MultiStageOptions.Builder given = small().na(1).nb(1).nc(1).delays(List.of(1));
    assertThat(warnings(learn(series, DataOptions.DEFAULT, given)))
        .contains("will probably predict new rows badly", "(--nc 0)");
    assertThat(warnings(learn(series, DataOptions.DEFAULT, given.nc(0)))).doesNotContain("badly");
  }

  @Test
  void raisingTheLimitOfTheSearchEndsItsWarning() {
    Series series = PlantRecords.plant(5, 300, 2);
    assertThat(warnings(learn(series, DataOptions.DEFAULT, small().maxNa(1))))
        .contains("edge of the search", "(--max-na)");
    assertThat(learn(series).warnings()).isEmpty();
  }

  @Test
  void tooFewLagsForTwoInputsAreNoDrift() {
    Random random = new Random(5);
    double[][] inputs = {
      PlantRecords.binary(random, 1200, 150), PlantRecords.binary(random, 1200, 90)
    };
    double[] clean = PlantRecords.lagged(inputs[0], 2, 80, 2);
    Matrices.addTo(clean, 1, PlantRecords.lagged(inputs[1], -2, 10, 2));
    Series series =
        Series.of(
            List.of("y"),
            new double[][] {PlantRecords.noisy(random, clean, 0, 0.1)},
            List.of("u", "v"),
            inputs);
    assertThat(warnings(learn(series, DataOptions.DEFAULT, small().na(1).nb(1).nc(1))))
        .doesNotContain("There is a drift");
  }

  /**
   * Were the time constant known, the gain would be a regression on the response, with an error of
   * 0.2 / sqrt(sum of its squares about its mean) = 0.0058. It cannot be surer than that.
   */
  @Test
  void anMaRootOnTheCircleDoesNotMakeTheGainOfAStepTestTooSure() {
    double[] input = new double[330];
    Arrays.fill(input, 30, input.length, 5);
    double[] output =
        PlantRecords.noisy(new Random(1), PlantRecords.lagged(input, 2, 40, 13), 60, 0.2);
    Fit fit =
        MultiStageArmax.fit(
                PlantRecords.of(output, input),
                small().na(1).nb(1).nc(1).delays(List.of(13)).build())
            .fit();
    Quantity gain = Behaviour.of(fit).lastingChanges(Progress.NONE).get(0).gain();
    assertThat(fit.model().largestMaRoot()).isGreaterThan(0.999);
    assertThat((gain.upper() - gain.value()) / Quantity.Z95).isBetween(0.0058, 0.02);
  }
}
