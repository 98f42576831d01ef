package org.backshift.knime.inside;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.List;
import org.backshift.knime.harness.Build;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.knime.core.data.def.DoubleCell;
import org.knime.core.data.def.LongCell;
import org.knime.core.data.time.duration.DurationCellFactory;
import org.knime.core.data.time.localdate.LocalDateCellFactory;
import org.knime.core.data.time.zoneddatetime.ZonedDateTimeCellFactory;

/**
 * Align Signals, and untidy tables in the other nodes, behind KNIME's own reader and cell types.
 */
class AlignNodeTest extends InWorkflow {
  private static final Path FILES = Build.root().resolve("cli/src/test/resources/exports");
  private static final String ORDERS = "na: 1, nb: 1, nc: 0, delay: '2', difference: 0, season: 0";

  private Port file(String name) throws Exception {
    return StandardNodes.csvReader(workflow, FILES.resolve(name + ".csv"));
  }

  private Node plantLearner(Port data, String columns) throws Exception {
    return Backshift.ARMAX.add(workflow, data).configure("{" + columns + ", " + ORDERS + "}");
  }

  private static double gain(Node learner) {
    Rows model = learner.port("model").rows();
    double[] values = model.numbers("value");
    return values[model.texts("term").indexOf("input")]
        / (1 - values[model.texts("term").indexOf("ar")]);
  }

  @Test
  void aNewNodeTurnsAHistoriansTagsIntoTheCleanTable() throws Exception {
    Node align = Backshift.ALIGN.add(workflow, file("long-tags"));
    workflow.execute();
    Node fitted =
        plantLearner(align.port("aligned"), "outputs: [TT102], inputs: [FV101], time: DateTime");
    Node clean =
        plantLearner(
            file("date-and-time-columns"),
            "outputs: [temp], inputs: [valve], time: Date, moreTimes: [Time]");
    workflow.execute();

    assertThat(align.port("aligned").rows().names())
        .containsExactly("DateTime", "FV101", "TT102", "complete");
    assertThat(align.variables().get("backshift_step").getStringValue()).isEqualTo("1 minute");
    assertThat(gain(fitted)).isEqualTo(gain(clean));
  }

  @ParameterizedTest
  @CsvSource({
    "status-text, 1 minute, words in place of numbers in 5 cells",
    "jitter, 1 minute, moved to its slot",
    "repeated-row, 1 minute, 1 row was left out",
    "seconds-lost, 10 seconds, in the table's order",
    "date-order, 10 minutes, only with the month first"
  })
  void aLearnerTakesTheExportAsKnimeReadsIt(String name, String step, String warning)
      throws Exception {
    Node learner = plantLearner(file(name), "outputs: [temp], inputs: [valve], time: time");
    workflow.execute();

    assertThat(learner.message()).contains(warning);
    assertThat(learner.port("summary").rows().texts("time_step")).containsExactly(step);
    // The files were simulated with this gain.
    assertThat(gain(learner)).isCloseTo(2, within(0.03));
  }

  @Test
  void daysFollowTheZoneAndGroupsKeepTheirType() throws Exception {
    ZonedDateTime start = LocalDate.of(2024, 3, 30).atStartOfDay(ZoneId.of("Europe/Berlin"));
    Port data =
        Extra.table(
            workflow,
            24 + 23 + 10,
            List.of(
                new Extra("shop", LongCell.TYPE, row -> new LongCell(1L << 40)),
                new Extra(
                    "at",
                    ZonedDateTimeCellFactory.TYPE,
                    row ->
                        ZonedDateTimeCellFactory.create(
                            start.plusHours(row).withZoneSameInstant(ZoneOffset.UTC))),
                new Extra("sales", DoubleCell.TYPE, row -> new DoubleCell(1))));
    Node node =
        Backshift.ALIGN
            .add(workflow, data)
            .configure(
                "{time: at, group: shop, step: day, zone: 'Europe/Berlin', signalMethods: [{signal: sales, method: SUM}]}");
    workflow.execute();

    Rows rows = node.port("aligned").rows();
    assertThat(rows.column("shop")).containsOnly(new LongCell(1L << 40));
    assertThat(rows.column("at")).startsWith(LocalDateCellFactory.create(start.toLocalDate()));
    assertThat(rows.numbers("sales")).containsExactly(24, 23, Double.NaN);
    assertThat(rows.texts("complete")).containsExactly("true", "true", "false");
    assertThat(node.message()).contains("(advanced setting 'Keep partial sums')");
  }

  @Test
  void durationsStayDurations() throws Exception {
    Port data =
        Extra.table(
            workflow,
            6,
            List.of(
                new Extra(
                    "elapsed",
                    DurationCellFactory.TYPE,
                    row -> DurationCellFactory.create(Duration.ofSeconds(20L * (row + 1)))),
                new Extra("y", DoubleCell.TYPE, row -> new DoubleCell(row))));
    Node node = Backshift.ALIGN.add(workflow, data).configure("{time: elapsed, step: '1min'}");
    workflow.execute();

    assertThat(node.port("aligned").rows().column("elapsed"))
        .containsExactly(
            DurationCellFactory.create(Duration.ofMinutes(1)),
            DurationCellFactory.create(Duration.ofMinutes(2)));
    assertThat(node.port("aligned").rows().numbers("y")).containsExactly(1, 4);
  }

  @Test
  void aStepThatWouldMakeBillionsOfRowsIsAPlainError() throws Exception {
    Node node =
        Backshift.ALIGN.add(workflow, file("jitter")).configure("{time: time, step: '0.01ms'}");

    assertThat(workflow.manager().executeAllAndWaitUntilDone()).isFalse();
    assertThat(node.message()).contains("would make about 2,39", "(setting 'Step')");
  }
}
