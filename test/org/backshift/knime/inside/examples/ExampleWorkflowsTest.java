package org.backshift.knime.inside.examples;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.backshift.knime.inside.Backshift.ARMAX;
import static org.backshift.knime.inside.Backshift.FORECAST;
import static org.backshift.knime.inside.Backshift.PREDICT;
import static org.backshift.knime.inside.Backshift.PROCESS;
import static org.backshift.knime.inside.Backshift.RESIDUALS;
import static org.backshift.knime.inside.examples.Canvas.EXAMPLES;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.backshift.knime.harness.Folders;
import org.backshift.knime.inside.Archives;
import org.backshift.knime.inside.Rows;
import org.backshift.knime.inside.Workflow;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Imports and runs the examples. {@code -Dbackshift.record=examples} writes them anew first. */
class ExampleWorkflowsTest {
  @TempDir Path folder;

  @BeforeAll
  static void recordIfAsked(@TempDir Path scratch) throws Exception {
    if (!System.getProperty("backshift.record").contains("examples")) {
      return;
    }
    for (Map.Entry<String, String> file : SimulatedData.files().entrySet()) {
      Files.writeString(EXAMPLES.resolve(file.getKey()), file.getValue());
    }
    for (Example example : Example.values()) {
      Archives.record(
          scratch.resolve(example.title()),
          archive(example),
          workflow -> example.draw(new Canvas(workflow), workflow));
    }
  }

  private static Path archive(Example example) {
    return EXAMPLES.resolve(example.title() + ".knwf");
  }

  private Path unpack(Example example) throws Exception {
    return Archives.unpack(archive(example), folder);
  }

  @Test
  void theSimulatedFilesAreWhatTheirEquationsGive() {
    SimulatedData.files()
        .forEach((name, text) -> assertThat(EXAMPLES.resolve(name)).hasContent(text));
  }

  @ParameterizedTest
  @EnumSource
  void holdsItsDataAndNoPathOfTheMachineThatWroteIt(Example example) throws Exception {
    Path workflow = unpack(example);

    assertThat(Folders.files(workflow.resolve("data")))
        .isNotEmpty()
        .allSatisfy(
            file ->
                assertThat(workflow.resolve("data").resolve(file))
                    .hasSameTextualContentAs(EXAMPLES.resolve(file)));
    for (Path file : Folders.files(workflow)) {
      assertThat(workflow.resolve(file))
          .content()
          .doesNotContainPattern("\"(file:|/\\w|[A-Z]:\\\\)|junit");
    }
  }

  @ParameterizedTest
  @EnumSource
  void suitsTheEarliestKnimeAndNamesTheExtension(Example example) throws Exception {
    Path workflow = unpack(example);

    assertThat(workflow.resolve("workflow.knime"))
        .content()
        .containsPattern("\"created_by\"[^>]*\"5.8.0\"");
    List<String> nodes = new ArrayList<>();
    for (Path file : Folders.files(workflow)) {
      nodes.add(Files.readString(workflow.resolve(file)));
    }
    assertThat(nodes)
        .filteredOn(settings -> settings.contains("org.backshift"))
        .isNotEmpty()
        .allMatch(settings -> settings.contains(Archives.FEATURE));
  }

  @Test
  void thePlantIsIdentifiedCheckedAndForecast() throws Exception {
    try (Workflow workflow = Workflow.open(unpack(Example.IDENTIFY_A_PLANT))) {
      workflow.execute();

      // The orders and delays of SimulatedData's equation.
      Rows summary = workflow.node(ARMAX.title).port("summary").rows();
      assertThat(List.of("na", "nb", "nc", "delays"))
          .map(name -> summary.texts(name).get(0))
          .containsExactly("2", "1", "1", "3,1");
      assertThat(
              workflow.node(RESIDUALS.title).variables().get("backshift_verdict").getStringValue())
          .isEqualTo("passed");
      double[] forecast =
          workflow.node(PREDICT.title).port(0).rows().numbers("Prediction (temperature)");
      // The steady states of that equation at the extremes of the inputs are 39 and 71.
      assertThat(Arrays.stream(forecast).skip(forecast.length - SimulatedData.PLANNED_ROWS))
          .allSatisfy(value -> assertThat(value).isCloseTo(55, within(16.0)));
    }
  }

  @Test
  void theStepTestGivesTheGainAndTimesInSeconds() throws Exception {
    try (Workflow workflow = Workflow.open(unpack(Example.STEP_TEST))) {
      workflow.execute();

      // The values of SimulatedData's equation.
      Rows pair = workflow.node(PROCESS.title).port("process").rows();
      assertThat(pair.numbers("gain")[0]).isCloseTo(0.8, within(0.01));
      assertThat(pair.numbers("time_constant")[0]).isCloseTo(90, within(3.0));
      assertThat(pair.numbers("dead_time")[0]).isCloseTo(35, within(2.0));
      assertThat(pair.texts("time_unit")).containsExactly("s");
      assertThat(workflow.node(PROCESS.title).message()).isEmpty();
    }
  }

  @Test
  void nextYearsSalesAreForecastWithTheirSeasonAndPromotions() throws Exception {
    try (Workflow workflow = Workflow.open(unpack(Example.FORECAST_SALES))) {
      workflow.execute();

      double[] forecast =
          workflow.node(FORECAST.title).port(0).rows().numbers("Prediction (sales)");
      assertThat(forecast).hasSize(SimulatedData.SOLD_MONTHS + 12);
      for (int month = SimulatedData.SOLD_MONTHS; month < forecast.length; month++) {
        assertThat(forecast[month] / SimulatedData.usualSales(month)).isCloseTo(1, within(0.07));
      }
      assertThat(workflow.node(FORECAST.title).message()).isEmpty();
      assertThat(workflow.folder().resolve("data/forecast.csv")).content().hasLineCount(97);
    }
  }

  @Test
  void theFleetJobReportsAndRefitsOnlyTheWornPump() throws Exception {
    Path data = run(unpack(Example.MONITOR_A_FLEET));

    assertThat(data.resolve("alerts.csv"))
        .content()
        .hasLineCount(2)
        .contains(SimulatedData.WORN_PUMP);
    assertThat(Files.readAllLines(data.resolve("changed-models.csv")))
        .filteredOn(line -> line.contains("pump-"))
        .isNotEmpty()
        .allMatch(line -> line.contains(SimulatedData.WORN_PUMP));
    assertThat(data.resolve("all-clear.csv")).doesNotExist();
  }

  @Test
  void theFleetJobTakesTheOtherBranchOnASoundDay() throws Exception {
    Path workflow = unpack(Example.MONITOR_A_FLEET);
    Files.copy(
        EXAMPLES.resolve("pumps-reference.csv"),
        workflow.resolve("data/pumps-today.csv"),
        REPLACE_EXISTING);

    Path data = run(workflow);

    assertThat(data.resolve("all-clear.csv")).exists();
    assertThat(data.resolve("alerts.csv")).doesNotExist();
  }

  /** Returns the workflow's data folder. */
  private static Path run(Path unpacked) throws Exception {
    try (Workflow workflow = Workflow.open(unpacked)) {
      workflow.execute();
    }
    return unpacked.resolve("data");
  }
}
