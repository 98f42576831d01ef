package org.backshift.estimators.season;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.backshift.estimators.model.Differencing;
import org.backshift.estimators.model.Series;
import org.junit.jupiter.api.Test;

/** The expected seasons and differences are those that each series is simulated with. */
class SeasonsTest {
  private final Random random = new Random(3);

  private static double[] values(int rows, IntToDoubleFunction value) {
    return IntStream.range(0, rows).mapToDouble(value).toArray();
  }

  private double[] autoregression(int rows, double root) {
    double[] values = new double[rows];
    for (int row = 1; row < rows; row++) {
      values[row] = root * values[row - 1] + random.nextGaussian();
    }
    return values;
  }

  private static List<Double> periods(double[] values, List<Double> calendar) {
    return Seasons.find(Series.of("y", values), calendar).stream().map(Season::period).toList();
  }

  private static double wave(int row, double period) {
    return Math.sin(2 * Math.PI * row / period);
  }

  @Test
  void theTimeStepSuggestsPeriods() {
    assertThat(CalendarPeriods.ofSeconds(1800)).containsExactly(48.0, 336.0, 17532.0);
    assertThat(CalendarPeriods.ofSeconds(86400)).containsExactly(7.0, 365.25);
    assertThat(CalendarPeriods.ofSeconds(7 * 86400)).containsExactly(365.25 / 7);
    assertThat(CalendarPeriods.ofMonths(3)).containsExactly(4.0);
    assertThat(CalendarPeriods.ofMonths(12)).isEmpty();
  }

  @Test
  void noiseTrendsAndGrowthRarelyHaveASeason() {
    int searched = 0;
    int suggested = 0;
    for (int trial = 0; trial < 240; trial++) {
      double[] noise = autoregression(30 + 2 * trial, new double[] {0, 0.8, 1}[trial % 3]);
      double[] values =
          trial % 2 == 0 ? noise : values(noise.length, row -> Math.exp(0.03 * (row + noise[row])));
      searched += periods(values, List.of()).size();
      suggested += periods(values, List.of(12.0)).size();
    }
    assertThat(searched).isLessThanOrEqualTo(1);
    assertThat(suggested).isLessThanOrEqualTo(12);
  }

  @Test
  void exactCurvesHaveNoSeasonAndExactCyclesHaveOne() {
    assertThat(periods(values(100, row -> 5), List.of(7.0))).isEmpty();
    assertThat(periods(values(100, row -> 0.1 * row), List.of(7.0))).isEmpty();
    assertThat(periods(values(100, row -> Math.pow(1.1, row)), List.of(7.0))).isEmpty();
    assertThat(periods(values(50, row -> row % 2), List.of())).containsExactly(2.0);
    assertThat(periods(values(60, row -> wave(row, 12)), List.of())).containsExactly(12.0);
  }

  @Test
  void findsAPeriodWithoutACalendarDespiteGapsAndASpike() {
    for (int period : new int[] {4, 7, 12, 24, 52, 100}) {
      double[] pattern = values(period, place -> 3 * wave(place, period) + random.nextGaussian());
      double[] level = autoregression(12 * period + 30, 1);
      double[] values =
          values(
              level.length,
              row -> pattern[row % period] + 0.3 * level[row] + 0.5 * random.nextGaussian());
      values[20] = 500;
      values[31] = Double.NaN;
      assertThat(periods(values, List.of())).containsExactly((double) period);
    }
  }

  @Test
  void findsTwoSeasonsAtOnce() {
    double[] noise = autoregression(1000, 0.5);
    double[] hourly =
        values(1000, row -> 8 * wave(row, 24) + (row % 168 >= 120 ? -6 : 0) + noise[row]);
    assertThat(periods(hourly, CalendarPeriods.ofSeconds(3600))).containsExactly(24.0, 168.0);
    assertThat(periods(hourly, List.of())).containsExactly(24.0, 168.0);
    assertThat(Seasons.period(Series.of("y", hourly), List.of())).isEqualTo(168);
    double[] onlyDaily = values(1000, row -> 8 * wave(row, 24) + noise[row]);
    assertThat(periods(onlyDaily, CalendarPeriods.ofSeconds(3600))).containsExactly(24.0);
    double[] daily = values(1000, row -> 2 * wave(row, 7) + 2 * wave(row, 365.25) + noise[row]);
    assertThat(periods(daily, CalendarPeriods.ofSeconds(86400))).containsExactly(7.0, 365.25);
  }

  @Test
  void anInputsSeasonAndTrendAreNotTheOutputs() {
    double[] input = values(600, row -> (row % 20 < 10 ? 1 : 0) + (row > 300 ? 3 : 0));
    double[] output = new double[600];
    double state = 2 * input[0];
    for (int row = 0; row < 600; row++) {
      state += (2 * input[row] - state) / 12;
      output[row] = state + 0.2 * random.nextGaussian();
    }
    Series series =
        Series.of(List.of("y"), new double[][] {output}, List.of("u"), new double[][] {input});
    assertThat(Seasons.find(series, List.of())).isEmpty();
    assertThat(Differences.choose(series, 0)).isEqualTo(Differencing.NONE);
    assertThat(Differences.order(Series.of("y", output), 0)).isEqualTo(1);
  }

  @Test
  void choosesDifferences() {
    int[] right = new int[4];
    for (int trial = 0; trial < 20; trial++) {
      double[] walk = autoregression(500, 1);
      double[] twice = walk.clone();
      Arrays.parallelPrefix(twice, Double::sum);
      double[] seasonal = values(500, row -> 10 * wave(row, 12) + 0.5 * row + walk[row]);
      right[0] += Differences.order(Series.of("y", autoregression(500, 0.85)), 0) == 0 ? 1 : 0;
      right[1] +=
          Differences.choose(Series.of("y", walk), 12).equals(new Differencing(1, 0)) ? 1 : 0;
      right[2] += Differences.order(Series.of("y", twice), 0) == 2 ? 1 : 0;
      right[3] += Differences.choose(Series.of("y", seasonal), 12).season() == 12 ? 1 : 0;
    }
    assertThat(IntStream.of(right).min().orElseThrow()).isGreaterThanOrEqualTo(17);
    assertThat(Differences.order(Series.of("y", values(100, row -> 0.1 * row)), 0)).isEqualTo(1);
  }

  /** From statsmodels: kpss(y, "c", nlags=2). */
  @Test
  void theKpssStatisticEqualsStatsmodels() {
    assertThat(Differences.kpss(new double[] {1, 3, 2, 5, 4, 4, 7, 9, 6, 8}, 2))
        .isCloseTo(0.433997418, within(1e-9));
  }
}
