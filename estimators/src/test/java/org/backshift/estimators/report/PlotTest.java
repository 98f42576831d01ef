package org.backshift.estimators.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.backshift.estimators.report.Samples.values;

import java.util.Arrays;
import java.util.Random;
import org.backshift.estimators.report.Curves.Trace;
import org.backshift.estimators.report.Plot.Tone;
import org.junit.jupiter.api.Test;

class PlotTest {
  private static Plot plot() {
    return Plot.over("", Domain.rows(), Axis.linear("y"));
  }

  private static Trace trace(Plot plot) {
    return ((Curves) plot.build()).traces().get(0);
  }

  private static double[] array(Values values) {
    return values(values.size(), values::get);
  }

  @Test
  void aShortSeriesKeepsEveryRowAndGap() {
    Trace trace = trace(plot().line("y", Tone.MODEL, new double[] {1, Double.NaN, 3, 1 / 0.0}));

    assertThat(array(trace.x())).containsExactly(1, 2, 3, 4);
    assertThat(trace.y()).isEqualTo(Values.exact(1, Double.NaN, 3, Double.NaN));
  }

  @Test
  void thinningKeepsSpikesInTheirRowsAndInOrder() {
    Random random = new Random(1);
    for (int trial = 0; trial < 20; trial++) {
      int rows = 2001 + random.nextInt(50_000);
      double[] signal = values(rows, row -> random.nextInt(100));
      int high = random.nextInt(rows - 1);
      signal[high] = 500;
      signal[high + 1] = -500;

      Trace trace = trace(plot().line("y", Tone.MODEL, signal));

      assertThat(array(trace.x()))
          .hasSizeLessThanOrEqualTo(2002)
          .isSorted()
          .contains(1, high + 1, high + 2, rows);
      assertThat(array(trace.y()))
          .containsExactly(
              Arrays.stream(array(trace.x())).map(row -> signal[(int) row - 1]).toArray());
    }
  }

  @Test
  void aLongGapSurvivesThinningAndTheCaptionSaysWhatWasDone() {
    double[] signal = values(100_000, row -> row / 1000 == 40 ? Double.NaN : row % 7);
    Plot plot = plot().line("y", Tone.MODEL, signal);

    assertThat(Arrays.stream(array(trace(plot).y())).filter(Double::isNaN)).hasSize(10);
    assertThat(((Curves) plot.build()).caption()).contains("every 100 rows");
  }

  @Test
  void aThinnedBandStillHoldsItsWidestRow() {
    double[] upper = values(10_000, row -> row == 4321 ? 9 : 1);
    Trace band = trace(plot().band("", Tone.MODEL, values(10_000, row -> -upper[row]), upper));

    assertThat(array(band.upper())).contains(9);
    assertThat(array(band.y())).contains(-9);
    assertThat(array(band.x())).startsWith(1).endsWith(10_000);
  }

  @Test
  void thinnedSharesStillAddUpToOne() {
    double[] share = new Random(2).doubles(7777).toArray();
    Curves chart =
        (Curves)
            Plot.over("", Domain.rows(), Axis.share(""))
                .stacked("a", share)
                .stacked("b", values(7777, row -> 1 - share[row]))
                .build();

    for (int point = 0; point < 1000; point++) {
      assertThat(chart.traces().get(0).y().get(point) + chart.traces().get(1).y().get(point))
          .isCloseTo(1, within(1.1e-4));
    }
  }

  @Test
  void roundingKeepsSmallVariationOnAnyOffsetAndScale() {
    for (double[] offsetAndSize : new double[][] {{0, 1e-12}, {1e9, 1e-3}, {-1e9, 1}, {0, 1e30}}) {
      double size = offsetAndSize[1];
      double[] signal = values(100, row -> offsetAndSize[0] + size * Math.sin(row));

      assertThat(array(trace(plot().line("y", Tone.MODEL, signal)).y()))
          .containsExactly(signal, within(size / 2000));
    }
  }

  @Test
  void aWindowLimitsLaterTraces() {
    Trace trace = trace(plot().window(2, 99).line("y", Tone.MODEL, new double[] {5, 6, 7, 8}));

    assertThat(array(trace.x())).containsExactly(3, 4);
  }

  @Test
  void aLogarithmicAxisHasGapsWhereValuesAreNotPositive() {
    Plot plot = Plot.over("", Domain.rows(), Axis.log("y"));

    assertThat(trace(plot.line("y", Tone.MODEL, new double[] {1e-30, 0, -1})).y())
        .isEqualTo(Values.exact(1e-30, Double.NaN, Double.NaN));
  }

  @Test
  void aRankingShowsTheChosenCandidateEvenFarDown() {
    double[] scores = values(30, index -> index == 3 ? Double.NaN : 100 - index);
    Ranking ranking =
        (Ranking)
            Blocks.ranking(
                "", "", "BIC", Arrays.stream(scores).mapToObj(Words::number).toList(), scores, 0);

    assertThat(ranking.labels()).hasSize(11).startsWith("71", "72").endsWith("100");
    assertThat(ranking.behind().get(ranking.chosen())).isEqualTo(29);
  }
}
