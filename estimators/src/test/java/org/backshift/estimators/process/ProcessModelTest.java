package org.backshift.estimators.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.backshift.estimators.Progress;
import org.backshift.estimators.SharedData;
import org.backshift.estimators.engine.EffectResponse;
import org.backshift.estimators.model.Differencing;
import org.backshift.estimators.model.Effect;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.model.Transform;
import org.backshift.estimators.numerics.Matrices;
import org.backshift.estimators.screening.PlantRecords;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Expected values are those of the simulation, unless a test says otherwise. */
class ProcessModelTest {
  private final Random random = new Random(7);

  private static ProcessFit fit(Series series) {
    return fit(series, ProcessOptions.defaults());
  }

  private static ProcessFit fit(Series series, ProcessOptions options) {
    return new ProcessModel(options, Transform.NONE, Differencing.NONE).fit(series, Progress.NONE);
  }

  private static double[] step(int quietRows, int rows) {
    double[] input = new double[rows];
    Arrays.fill(input, quietRows, rows, 5);
    return input;
  }

  private Series stepTest(int quietRows, int rows) {
    double[] input = step(quietRows, rows);
    return PlantRecords.of(
        PlantRecords.noisy(random, PlantRecords.lagged(input, 2, 40, 13), 60, 0.2), input);
  }

  @ParameterizedTest
  @CsvSource({
    "FIRST_ORDER,       30.4, 8, 1,   0",
    "SECOND_ORDER,      2.5,  3, 0.3, 0",
    "SECOND_ORDER,      4,    6, 1.5, 0",
    "SECOND_ORDER_ZERO, 1.5,  5, 1.2, -6",
    "INTEGRATING,       2.5,  1, 1,   0",
    "INTEGRATING_LAG,   3,    4, 1,   0"
  })
  void eachFormComesBackFromARecordThatStartsInMotion(
      ProcessForm form, double deadTime, double lag, double damping, double zero) {
    Dynamics truth = new Dynamics(form, deadTime, lag, damping);
    double[] input = PlantRecords.binary(random, 700, 12);
    double gain = form.isIntegrating() ? 0.2 : -1.5;
    List<Effect> basis = truth.held("u", (int) deadTime + 1, true);
    double[] clean = new double[input.length];
    for (int part = 0; part < basis.size(); part++) {
      double weight = part == 0 ? gain : gain * zero / lag;
      Matrices.addTo(
          clean, weight, EffectResponse.of(basis.get(part), input, Series.of("u", input)));
    }
    Arrays.setAll(input, row -> 40 + input[row]);

    ProcessFit fit =
        fit(PlantRecords.of(PlantRecords.noisy(random, clean, 100, 0.03), input).slice(100, 700));

    ProcessPair pair = fit.pairs().get(0);
    assertThat(pair.form()).isEqualTo(form);
    assertThat(pair.gain().value()).isCloseTo(gain, within(0.02 * Math.abs(gain)));
    assertThat(pair.deadTime().value()).isCloseTo(deadTime, within(0.3));
    assertThat(pair.fadingTime()).isCloseTo(truth.fadingTime(), within(0.06 * truth.fadingTime()));
    if (zero != 0) {
      assertThat(pair.zeroTime()).isCloseTo(zero, within(0.4));
    }
    assertThat(fit.fit().warnings()).isEmpty();
  }

  @Test
  void aPureGainActsInItsOwnRowAndAnIdleInputNotAtAll() {
    double[][] inputs = {PlantRecords.binary(random, 300, 4), PlantRecords.binary(random, 300, 4)};
    double[] output =
        PlantRecords.noisy(
            random, Arrays.stream(inputs[0]).map(value -> 3 * value).toArray(), 7, 0.3);

    List<ProcessPair> pairs =
        fit(Series.of(List.of("y"), new double[][] {output}, List.of("u", "idle"), inputs)).pairs();

    assertThat(pairs)
        .extracting(ProcessPair::form)
        .containsExactly(ProcessForm.GAIN, ProcessForm.NONE);
    assertThat(pairs.get(0).gain().value()).isCloseTo(3, within(0.06));
    assertThat(pairs.get(0).deadTime().value()).isZero();
    assertThat(pairs.get(1).gain().value()).isZero();
  }

  @ParameterizedTest
  @CsvSource({"1", "60"})
  void oneStepIsEnough(int quietRows) {
    ProcessFit fit = fit(stepTest(quietRows, quietRows + 300));

    ProcessPair pair = fit.pairs().get(0);
    assertThat(2.0).isBetween(pair.gain().lower(), pair.gain().upper());
    assertThat(pair.gain().value()).isCloseTo(2, within(0.04));
    assertThat(pair.timeConstant().value()).isCloseTo(40, within(2.0));
    assertThat(pair.deadTime().value()).isCloseTo(12, within(2.0));
    assertThat(fit.fit().warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"50", "100"})
  void aRecordThatEndsTooSoonSaysSo(int rows) {
    assertThat(fit(stepTest(20, rows)).fit().warnings())
        .anyMatch(warning -> warning.contains("too short to show the final value"));
  }

  @Test
  void inputsThatStepTogetherAreNamed() {
    Series one = stepTest(30, 300);
    double[][] inputs = {
      one.input(0), Arrays.stream(one.input(0)).map(value -> 9 - value).toArray()
    };

    ProcessFit fit = fit(Series.of(List.of("y"), one.outputs(), List.of("steam", "fan"), inputs));

    assertThat(fit.fit().warnings())
        .anyMatch(warning -> warning.contains("'fan', 'steam' moved together"));
  }

  @Test
  void threeResonancesAreLeftToArmax() {
    double[] input = random.doubles(600, -1, 1).toArray();
    double[] clean = new double[input.length];
    for (double lag : List.of(0.6, 1.3, 4.0)) {
      Effect mode = new Dynamics(ProcessForm.SECOND_ORDER, 0, lag, 0.1).held("u", 1, false).get(0);
      Matrices.addTo(clean, 1, EffectResponse.of(mode, input, Series.of("u", input)));
    }

    ProcessFit fit = fit(PlantRecords.of(PlantRecords.noisy(random, clean, 0, 0.02), input));

    assertThat(fit.fit().warnings())
        .anyMatch(warning -> warning.contains("ARMAX model fits 'y' clearly better"));
  }

  @Test
  void whatTheUserFixesStays() {
    ProcessOptions options =
        ProcessOptions.builder().forms("second-order").deadTimes("9.5").na(1).nc(0).build();

    ProcessFit fit = fit(stepTest(30, 330), options);

    assertThat(fit.pairs().get(0).form()).isEqualTo(ProcessForm.SECOND_ORDER);
    assertThat(fit.pairs().get(0).deadTime()).isEqualTo(new Estimated(9.5, Double.NaN, Double.NaN));
    assertThat(fit.fit().model().factors().get(0).ar()).hasSize(1);
  }

  /** The temperature's rise over the heater's step is 0.689. */
  @Test
  void aMeasuredHeaterStep() {
    ProcessFit fit = fit(SharedData.series("tclab_step.csv", List.of("y1"), List.of("u1")));

    assertThat(fit.pairs().get(0).gain().value()).isCloseTo(0.69, within(0.02));
  }

  @Test
  void aLagMayBeginInTheInputsOwnRow() {
    double[] input = PlantRecords.binary(random, 500, 6);
    double[] output = PlantRecords.noisy(random, PlantRecords.lagged(input, 2, 5, 0), 10, 0.03);
    ProcessPair pair = fit(PlantRecords.of(output, input)).pairs().get(0);
    assertThat(pair.form()).isEqualTo(ProcessForm.FIRST_ORDER);
    assertThat(pair.actsInOwnRow()).isTrue();
    assertThat(pair.deadTime().value()).isZero();
    assertThat(pair.gain().value()).isCloseTo(2, within(0.03));
    assertThat(pair.timeConstant().value()).isCloseTo(5, within(0.15));
  }

  /** The true gain is 2, of which the forced form sees the quick half. */
  @Test
  void aGainThatMissesASlowPartIsDoubted() {
    double[] input = PlantRecords.binary(random, 2000, 25);
    double[] clean = PlantRecords.lagged(input, 1, 1, 1);
    Matrices.addTo(clean, 1, PlantRecords.lagged(input, 1, 15, 8));
    Series series = PlantRecords.of(PlantRecords.noisy(random, clean, 0, 0.01), input);
    ProcessFit fit = fit(series, ProcessOptions.builder().forms("first-order").na(1).nc(0).build());
    assertThat(fit.pairs().get(0).gain().upper()).isLessThan(1.5);
    assertThat(fit.fit().warnings())
        .anyMatch(warning -> warning.contains("less sure than its interval"));
  }
}
