package org.backshift.estimators.analysis.armax;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.backshift.estimators.analysis.DataOptions;
import org.backshift.estimators.analysis.Result;
import org.backshift.estimators.analysis.Tables;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Simulation;
import org.backshift.estimators.table.Column;
import org.backshift.estimators.table.Table;
import org.junit.jupiter.api.Test;

class OscillationTest {
  /** One mode with a period of 100 rows and 2% damping, under sensor noise of about 10%. */
  private static double[] vibration() {
    double speed = 2 * Math.PI / 100;
    double radius = Math.exp(-0.02 * speed);
    double[] ar = {2 * radius * Math.cos(speed), -radius * radius};
    Random random = new Random(1);
    return Arrays.stream(
            Simulation.draw(ArmaxModel.arma("y", 0, ar, new double[0], 1), 5000, random).output(0))
        .map(value -> value + 20 * random.nextGaussian())
        .toArray();
  }

  private static Result fit(double[] values, int na) {
    return Tables.run(
        Tables.arma(na, 2, DataOptions.DEFAULT), Table.of(Column.numbers("y", values)));
  }

  @Test
  void averagingAsAdvisedEndsTheAdviceAndKeepsTheMode() {
    double[] fine = vibration();
    Matcher advice =
        Pattern.compile("Average every (\\d+) rows")
            .matcher(String.join(" ", fit(fine, 2).warnings()));
    assertThat(advice.find()).isTrue();
    int rows = Integer.parseInt(advice.group(1));
    assertThat(rows).isBetween(5, 10);

    Result again =
        fit(
            IntStream.range(0, fine.length / rows)
                .mapToDouble(row -> Arrays.stream(fine, row * rows, (row + 1) * rows).sum() / rows)
                .toArray(),
            4);

    assertThat(again.warnings()).noneMatch(warning -> warning.contains("Average every"));
    Matcher period =
        Pattern.compile("has swings that repeat every (\\S+) rows").matcher(again.reading());
    assertThat(period.find()).isTrue();
    assertThat(rows * Double.parseDouble(period.group(1))).isBetween(97.0, 103.0);
    assertThat(again.report().toHtml()).contains("Stabilisation diagram", "Steady");
  }

  @Test
  void aSeriesThatDoesNotSwingGetsNoDiagram() {
    Result result = fit(Tables.autoregression(0.9, 300, 1), 4);

    assertThat(result.report().toHtml()).doesNotContain("Stabilisation diagram");
  }
}
