package org.backshift.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Made-up series whose right forecast is known from how they were made, or from R where named. */
class ForecastCommandTest {
  private static final Path FILES = Path.of("src/test/resources/forecasts");

  @TempDir Path folder;

  private Call forecast(String file, String options) {
    Call call =
        Call.of(
            "forecast",
            FILES.resolve(file + ".csv"),
            "--outputs y " + options,
            "--out",
            folder.resolve("out"));
    assertThat(call.status()).as(call.errors()).isZero();
    return call;
  }

  private List<String> cells(String table, String column) throws IOException {
    return Call.column(folder.resolve("out").resolve(table + ".csv"), column);
  }

  private List<Double> last(int rows, String kind) throws IOException {
    List<String> cells = cells("predictions", kind + " (y)");
    return cells.subList(cells.size() - rows, cells.size()).stream().map(Double::valueOf).toList();
  }

  @Test
  void growthGoesOnAndHasNoSeason() throws IOException {
    forecast("growth", "--horizon 10");
    assertThat(last(1, "Prediction").get(0)).isCloseTo(460_206, withinPercentage(7));
    assertThat(460_206.0).isBetween(last(1, "Lower").get(0), last(1, "Upper").get(0));
    assertThat(cells("summary", "seasons")).containsExactly("");
  }

  @Test
  void aLevelShiftIsNamedAndKept() throws IOException {
    Call call = forecast("level-shift", "--time month --horizon 24");
    assertThat(last(1, "Prediction").get(0)).isCloseTo(140, within(1.5));
    assertThat(call.output()).containsPattern("level shift of \\+40\\S* in May 2023");
  }

  @Test
  void salesAreNeverNegative() throws IOException {
    forecast("negative-forecast", "--time month --horizon 12");
    assertThat(last(12, "Prediction")).allMatch(value -> value >= 0).endsWith(0.0);
    assertThat(last(12, "Lower")).containsOnly(0.0);
    forecast("intermittent", "--time date --horizon 12");
    assertThat(last(12, "Lower")).containsOnly(0.0);
    assertThat(last(12, "Prediction")).allMatch(value -> value > 0.5 && value < 3);
  }

  /** R's arima with the true orders has a one-step error of 0.978. */
  @Test
  void aChangingSeasonIsFoundWithoutTimes() throws IOException {
    forecast("seasonal-noise", "--horizon 24");
    assertThat(cells("summary", "seasons")).containsExactly("24");
    assertThat(Double.valueOf(cells("scores", "rmse").get(0))).isBetween(0.9, 1.01);
  }

  /** R's arima gives the holiday -50.06, with a standard error of 1.1. */
  @Test
  void aWeekdayAsTextGivesTheForecastOfItsFlags() throws IOException {
    Call text = forecast("weekly-holiday", "--inputs holiday,weekday --time date --horizon 28");
    assertThat(text.output())
        .contains(
            "holiday being 1, y changes by -50.1 (95% interval -52.2 to -47.9)",
            "weekday being Sat rather than Mon");
    assertThat(cells("predictions", "date")).hasSize(756);
    List<Double> fromText = last(28, "Prediction");
    Call flags = forecast("one-hot", "--inputs holiday,Tue,Wed,Thu,Fri,Sat,Sun --time date");
    assertThat(flags.output())
        .contains("Sat being 1, y changes by +120 (95%")
        .doesNotContain("in the end");
    assertThat(last(28, "Prediction"))
        .zipSatisfy(fromText, (one, other) -> assertThat(one).isCloseTo(other, within(0.1)));
  }

  @Test
  void thePredictorReadsCategoriesAndNamesThoseItDoesNotKnow() throws IOException {
    forecast("weekly-holiday", "--inputs holiday,weekday --time date");
    Path rows =
        Files.writeString(
            folder.resolve("next.csv"),
            "date,holiday,weekday\n2024-12-30,0,Mon\n2024-12-31,0,Tue\n2025-01-01,1,Wednesday\n");
    Call call =
        Call.of(
            "predict",
            rows,
            "--model",
            folder.resolve("out/model.csv"),
            "--out",
            folder.resolve("next"));
    assertThat(call.errors()).contains("not learned 'Wednesday' in the input 'weekday'");
    Path predictions = folder.resolve("next/predictions.csv");
    assertThat(Double.valueOf(Call.column(predictions, "Prediction (y)").get(1)))
        .isCloseTo(last(27, "Prediction").get(0), within(0.01));
    assertThat(Files.readAllLines(predictions).get(0)).doesNotContain("=");
  }

  @Test
  void aConstantAndALineGoOn() throws IOException {
    assertThat(forecast("constant", "--time date --horizon 3").errors())
        .contains("constant for 20 values");
    assertThat(last(3, "Upper")).containsOnly(5.0);
    forecast("straight-line", "--horizon 3");
    assertThat(last(3, "Prediction"))
        .zipSatisfy(
            List.of(101, 102, 103),
            (value, line) -> assertThat(value).isCloseTo(line, within(1e-6)));
  }

  /** R's auto.arima gives 99.9. */
  @Test
  void aSeriesShorterThanTwoSeasonsGetsASimplerModel() throws IOException {
    for (String season : List.of("--time m", "--season 12")) {
      assertThat(forecast("short-season", season + " --horizon 1").errors())
          .contains("a simpler model");
      assertThat(last(1, "Prediction").get(0)).isCloseTo(99.9, within(3.0));
    }
  }
}
