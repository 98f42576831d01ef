package org.backshift.estimators.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.backshift.estimators.analysis.Tables.column;
import static org.backshift.estimators.analysis.Tables.run;

import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.Analysis;
import org.backshift.estimators.analysis.DataOptions;
import org.backshift.estimators.analysis.Result;
import org.backshift.estimators.analysis.Tables;
import org.backshift.estimators.analysis.ar.ArAnalysis;
import org.backshift.estimators.analysis.armax.ArmaxAnalysis;
import org.backshift.estimators.analysis.armmax.ArmmaxAnalysis;
import org.backshift.estimators.analysis.order.OrderAnalysis;
import org.backshift.estimators.analysis.predict.PredictAnalysis;
import org.backshift.estimators.analysis.residuals.ResidualAnalysis;
import org.backshift.estimators.analysis.response.ResponseAnalysis;
import org.backshift.estimators.armmax.ArmmaxOptions;
import org.backshift.estimators.exactar.ExactArOptions;
import org.backshift.estimators.ld2.Ld2Options;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.model.Simulation;
import org.backshift.estimators.multistage.MultiStageOptions;
import org.backshift.estimators.predict.PredictOptions;
import org.backshift.estimators.residuals.ResidualOptions;
import org.backshift.estimators.response.ResponseOptions;
import org.backshift.estimators.table.Column;
import org.backshift.estimators.table.ColumnType;
import org.backshift.estimators.table.Table;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** The pages of all seven analyses, in a real browser. */
@ExtendWith(Browser.Resolver.class)
class AnalysisPagesTest {
  private static final int ROWS = 300;
  private static final Map<String, List<String>> HEADINGS =
      Map.of(
          "armax",
              List.of(
                  "Equation",
                  "measured and predicted",
                  "coefficients",
                  "Poles and zeros",
                  "fit best"),
          "ar", List.of("Equation", "measured and predicted", "Coefficients", "Poles", "fits best"),
          "order", List.of("Equation", "measured and predicted", "Coefficients", "BIC", "LD²"),
          "armmax", List.of("Equation", "Coefficients", "search's path", "at work"),
          "residuals", List.of("Equation", "residuals", "own past", "Tests"),
          "predict", List.of("Equation", "forecast", "measured and predicted", "Scores"),
          "response",
              List.of(
                  "Equation",
                  "Step response",
                  "Impulse response",
                  "Frequency response",
                  "spectrum",
                  "Poles and zeros"));

  @BeforeAll
  static void needsBrowser() {
    Browser.skipUnlessInstalled();
  }

  @Test
  void eachPageHasItsPartsAndKeepsNamesAsText(Browser browser) {
    String name = String.join("", Samples.AWKWARD_NAMES.subList(0, 3));
    String group = String.join("", Samples.AWKWARD_NAMES);

    allSeven(name, group)
        .forEach(
            (command, result) -> {
              browser.check(command, result.report());

              assertThat(String.join("\n", browser.texts("h3")))
                  .as(command)
                  .contains(HEADINGS.get(command));
              assertThat(browser.texts("h2"))
                  .as(command)
                  .singleElement()
                  .asString()
                  .contains(group);
              assertThat(browser.texts(".equation var")).as(command).contains(name);
              assertThat(browser.tooltips())
                  .as(command)
                  .anyMatch(tooltip -> tooltip.contains(name));
            });
  }

  /** A plant with two outputs, daily rows, a gap, and ten rows to forecast. */
  private static Map<String, Result> allSeven(String name, String group) {
    Series plant = Simulation.draw(Samples.plant(name), ROWS, new SplittableRandom(1));
    List<String> outputs = plant.outputNames();
    List<String> inputs = plant.inputNames();
    Table data =
        Table.of(
            List.of(
                column(name + "g", ColumnType.TEXT, ROWS, row -> group),
                column(
                    name + "t",
                    ColumnType.TEXT,
                    ROWS,
                    row -> LocalDate.of(2024, 1, 1).plusDays(row).toString()),
                withGaps(outputs.get(0), plant.output(0)),
                withGaps(outputs.get(1), plant.output(1)),
                Column.numbers(inputs.get(0), plant.input(0))));
    DataOptions options = DataOptions.DEFAULT.withGroup(name + "g").withTime(name + "t");
    List<String> first = List.of(name);
    Map<String, Result> results = new LinkedHashMap<>();
    results.put(
        "armax",
        run(new ArmaxAnalysis(outputs, inputs, options, MultiStageOptions.defaults()), data));
    results.put("ar", run(new ArAnalysis(first, options, ExactArOptions.defaults()), data));
    results.put("order", run(new OrderAnalysis(first, options, Ld2Options.defaults()), data));
    ArmmaxOptions mixture =
        ArmmaxOptions.builder().na(2).nb(2).nc(2).delays(List.of(2)).mixtureSize(2).build();
    results.put("armmax", run(new ArmmaxAnalysis(first, inputs, options, mixture), data));
    Table model = results.get("armax").table(Analysis.MODEL);
    results.put(
        "residuals", run(new ResidualAnalysis(options, ResidualOptions.defaults()), model, data));
    results.put(
        "predict", run(new PredictAnalysis(options, PredictOptions.defaults()), model, data));
    results.put(
        "response",
        new ResponseAnalysis(ResponseOptions.defaults())
            .run(Map.of(Analysis.MODEL, model), Progress.NONE));
    return results;
  }

  private static Column withGaps(String name, double[] values) {
    return Column.numbers(
        name,
        Samples.values(ROWS, row -> row / 3 == 30 || row >= ROWS - 10 ? Double.NaN : values[row]));
  }

  @Test
  void aDirectStartThatExplodesDoesNotFlattenTheResiduals(Browser browser) {
    Table model = Tables.parse("term,output,source,lag,value\nma,y,y,1,1.5");
    Table data = Table.of(List.of(Column.numbers("y", Tables.autoregression(0, 200, 4))));
    browser.check(
        "exploding-start",
        run(new ResidualAnalysis(DataOptions.DEFAULT, ResidualOptions.defaults()), model, data)
            .report());

    assertThat(browser.text()).contains("left out where it is over 20 times");
    assertThat(browser.drawnTexts()).noneMatch(label -> label.contains("e"));
  }

  @Test
  void aMillionRowsGiveASmallPageThatKeepsASpike(Browser browser) {
    double[] values = Tables.autoregression(0.9, 1_000_000, 2);
    values[654_321] = 90;
    Report report =
        run(
                firstOrder(DataOptions.DEFAULT.withWildValuesKept(true)),
                Table.of(List.of(Column.numbers("y", values))))
            .report();

    browser.check("million-rows", report);

    assertThat(report.toBytes()).hasSizeLessThan(50_000);
    assertThat(browser.drawnTexts()).contains("80", "1,000,000");
    assertThat(browser.text()).contains("every 1,000 rows", "the last 150 rows");
  }

  @Test
  void tenThousandGroupsGiveASmallPageThatLeadsWithTheFailure(Browser browser) {
    int rows = 400_000;
    double[] values = Tables.autoregression(0.3, rows, 3);
    Table data =
        Table.of(
            List.of(
                column("sensor", ColumnType.TEXT, rows, row -> "sensor " + row / 40),
                Column.numbers(
                    "y", Samples.values(rows, row -> row / 40 == 8_765 ? 1 : values[row]))));
    Report report = run(firstOrder(DataOptions.DEFAULT.withGroup("sensor")), data).report();

    browser.check("ten-thousand-groups", report);

    assertThat(report.toBytes()).hasSizeLessThan(150_000);
    assertThat(browser.texts("#groups tbody tr").get(0)).contains("sensor 8765", "Failed");
    assertThat(browser.texts(".filters button")).contains("All 10,000", "Failed 1");
  }

  private static Analysis firstOrder(DataOptions options) {
    return new ArAnalysis(List.of("y"), options, ExactArOptions.builder().order(1).build());
  }
}
