package org.backshift.estimators.screening;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.backshift.estimators.screening.PlantRecords.binary;
import static org.backshift.estimators.screening.PlantRecords.lagged;
import static org.backshift.estimators.screening.PlantRecords.noisy;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.numerics.Matrices;
import org.backshift.estimators.screening.DelayScan.Trial;
import org.junit.jupiter.api.Test;

/** Expected values are those of the simulated plants. */
class DelayScanTest {
  private static Trial found(Series series) {
    return DelayScan.of(series, 0, Progress.NONE).found(0).orElseThrow();
  }

  @Test
  void crossProductsAreThePlainSums() {
    Random random = new Random(1);
    for (int rows : new int[] {1, 2, 31, 64}) {
      double[] target = random.doubles(rows, -1e6, 1e6).toArray();
      double[] signal = random.doubles(rows).toArray();
      double[] products = CrossProducts.of(target, signal, 40);
      for (int lag = 0; lag <= 40; lag++) {
        double sum = lag < rows ? Matrices.dot(target, lag, signal, 0, rows - lag) : 0;
        assertThat(products[lag]).isCloseTo(sum, within(1e-7));
      }
    }
  }

  @Test
  void givesEachInputItsOwnDelayAndAnIdleOneNone() {
    Random random = new Random(2);
    double[][] inputs = new double[3][];
    Arrays.setAll(inputs, unused -> binary(random, 1200, 15));
    double[] output = noisy(random, lagged(inputs[0], 1, 5, 2), 7, 0.1);
    Matrices.addTo(output, 1, lagged(inputs[1], -2, 30, 250));
    Series series =
        Series.of(List.of("y"), new double[][] {output}, List.of("a", "b", "c"), inputs);
    DelayScan scan = DelayScan.of(series, 0, Progress.NONE);
    assertThat(scan.found(0).orElseThrow().delay()).isEqualTo(2);
    Trial slow = scan.found(1).orElseThrow();
    assertThat(slow.delay()).isEqualTo(250);
    assertThat(slow.gain()).isCloseTo(-2, within(0.15));
    assertThat(slow.timeConstant()).isCloseTo(30, within(3.0));
    assertThat(scan.found(2)).isEmpty();
  }

  @Test
  void readsThroughGapsAndSegments() {
    Series whole = PlantRecords.plant(3, 900, 40);
    Arrays.fill(whole.output(0), 100, 105, Double.NaN);
    whole.input(0)[0] = Double.NaN;
    assertThat(found(whole.withSignals(whole.signals(), new int[] {0, 400, 405})).delay())
        .isEqualTo(40);
  }

  @Test
  void findsALoneStepFarIntoALongRecord() {
    double[] input = new double[60_000];
    Arrays.fill(input, 41_234, input.length, 1);
    Trial trial =
        found(PlantRecords.of(noisy(new Random(4), lagged(input, 2, 50, 300), 0, 0.01), input));
    assertThat(trial.delay()).isBetween(299, 301);
    assertThat(trial.gain()).isCloseTo(2, within(0.02));
  }

  @Test
  void noiseSeldomEarnsADelay() {
    Random random = new Random(5);
    int earned = 0;
    for (int record = 0; record < 100; record++) {
      double[] wander = lagged(noisy(random, new double[300], 0, 1), 1, 10, 0);
      Series series = PlantRecords.of(wander, binary(random, 300, 10));
      earned += DelayScan.of(series, 0, Progress.NONE).found(0).isPresent() ? 1 : 0;
    }
    assertThat(earned).isLessThanOrEqualTo(2);
  }
}
