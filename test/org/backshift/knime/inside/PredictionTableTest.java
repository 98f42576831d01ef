package org.backshift.knime.inside;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.knime.core.data.DataCell;
import org.knime.core.data.MissingCell;
import org.knime.core.data.collection.CollectionCellFactory;
import org.knime.core.data.collection.ListCell;
import org.knime.core.data.def.DoubleCell;
import org.knime.core.data.def.IntCell;
import org.knime.core.data.def.LongCell;
import org.knime.core.data.def.StringCell;
import org.knime.core.data.time.duration.DurationCellFactory;
import org.knime.core.data.time.localdate.LocalDateCellFactory;
import org.knime.core.data.time.localdatetime.LocalDateTimeCellFactory;
import org.knime.core.data.time.localtime.LocalTimeCellFactory;
import org.knime.core.data.time.zoneddatetime.ZonedDateTimeCellFactory;

/** KNIME's own column types, as the time column and as cargo. */
class PredictionTableTest extends InWorkflow {
  private static final int ROWS = 120;
  private static final int HORIZON = 3;

  static List<Extra> clocks() {
    // The clocks go forward in Berlin on 31 March 2024, between the first and second forecast.
    ZonedDateTime berlin =
        ZonedDateTime.of(2024, 3, 31, 1, 0, 0, 0, ZoneId.of("Europe/Berlin")).minusHours(ROWS);
    return List.of(
        new Extra(
            "month",
            LocalDateCellFactory.TYPE,
            row -> LocalDateCellFactory.create(LocalDate.of(2010, 1, 1).plusMonths(row))),
        new Extra(
            "stamp",
            LocalDateTimeCellFactory.TYPE,
            row ->
                LocalDateTimeCellFactory.create(
                    LocalDateTime.of(2024, 2, 28, 0, 0).plusMinutes(15L * row))),
        new Extra(
            "zoned",
            ZonedDateTimeCellFactory.TYPE,
            row -> ZonedDateTimeCellFactory.create(berlin.plusHours(row))),
        new Extra(
            "clock",
            LocalTimeCellFactory.TYPE,
            row -> LocalTimeCellFactory.create(LocalTime.NOON.plusSeconds(10L * row))),
        new Extra("int", IntCell.TYPE, row -> new IntCell(1900 + row)),
        new Extra("long", LongCell.TYPE, row -> new LongCell(1_700_000_000_000L + 500L * row)),
        new Extra("double", DoubleCell.TYPE, row -> new DoubleCell(0.25 * row)),
        Extra.texts("text", row -> LocalDate.of(2024, 1, 1).plusDays(row).toString()));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("clocks")
  void timeOrdersTheRowsAndForecastsContinueIt(Extra clock) throws Exception {
    double[] values = Plant.simulate(ROWS, 1).output();
    Port forwards =
        Extra.table(
            workflow,
            ROWS,
            List.of(new Extra("y", DoubleCell.TYPE, row -> new DoubleCell(values[row]))));
    Port backwards =
        Extra.table(
            workflow,
            ROWS,
            List.of(
                new Extra("when", clock.type(), row -> clock.cells().apply(ROWS - 1 - row)),
                new Extra("y", DoubleCell.TYPE, row -> new DoubleCell(values[ROWS - 1 - row]))));
    Port plain = forecast(forwards, "null");
    Port timed = forecast(backwards, "when");

    workflow.execute();

    assertThat(timed.spec().getColumnSpec("when").getType()).isEqualTo(clock.type());
    assertThat(timed.rows().column("when").subList(ROWS, ROWS + HORIZON))
        .isEqualTo(IntStream.range(ROWS, ROWS + HORIZON).mapToObj(clock.cells()).toList());
    List<DataCell> expected = new ArrayList<>(plain.rows().column("Prediction (y)"));
    Collections.reverse(expected.subList(0, ROWS));
    assertThat(timed.rows().column("Prediction (y)")).isEqualTo(expected);
  }

  private Port forecast(Port data, String time) throws Exception {
    Node learner =
        Backshift.ARMAX
            .add(workflow, data)
            .configure("{outputs: [y], na: 1, nc: 0, time: %s}".formatted(time));
    return Backshift.PREDICT
        .add(workflow, learner.port("model"), data)
        .configure("{horizon: %s, time: %s}".formatted(HORIZON, time))
        .port("predictions");
  }

  @Test
  void columnsOfAnyTypeAndRowIdsPassThrough() throws Exception {
    Port data =
        Plant.simulate(ROWS, 1)
            .add(
                workflow,
                new Extra(
                    "list",
                    ListCell.getCollectionType(IntCell.TYPE),
                    row -> CollectionCellFactory.createListCell(List.of(new IntCell(row)))),
                new Extra(
                    "wait",
                    DurationCellFactory.TYPE,
                    row -> DurationCellFactory.create(Duration.ofMinutes(row))),
                new Extra("big", LongCell.TYPE, row -> new LongCell(Long.MAX_VALUE - row)),
                new Extra("odd", DoubleCell.TYPE, row -> new DoubleCell(Double.NaN)),
                new Extra("lost", StringCell.TYPE, row -> new MissingCell("sensor " + row)));
    Port predictions = forecast(data, "null");

    workflow.execute();

    Rows given = data.rows();
    Rows result = predictions.rows();
    assertThat(result.keys())
        .startsWith(given.keys().toArray(String[]::new))
        .endsWith("Forecast1", "Forecast2", "Forecast3");
    for (String name : given.names()) {
      assertThat(predictions.spec().getColumnSpec(name).getType())
          .isEqualTo(data.spec().getColumnSpec(name).getType());
      assertThat(result.column(name).subList(0, ROWS)).isEqualTo(given.column(name));
      assertThat(result.column(name).subList(ROWS, ROWS + HORIZON)).allMatch(DataCell::isMissing);
    }
  }

  @Test
  void aPredictorCanFollowAPredictor() throws Exception {
    Port first = forecast(Plant.simulate(ROWS, 1).add(workflow), "null");
    Port second = forecast(first, "null");

    workflow.execute();

    assertThat(second.rows().keys()).hasSize(ROWS + 2 * HORIZON).endsWith("Forecast6");
    assertThat(second.rows().names()).hasSize(2 + 3 + 3);
  }

  @Test
  void aTimeBeyondItsColumnTypeIsRefused() throws Exception {
    Extra seconds =
        new Extra("t", IntCell.TYPE, row -> new IntCell(Integer.MAX_VALUE - ROWS + row));
    Port predictions = forecast(Plant.simulate(ROWS, 1).add(workflow, seconds), "t");
    assertThat(workflow.manager().executeAllAndWaitUntilDone()).isFalse();
    assertThat(predictions.node().message()).contains("'t'", "Convert it to Long");
  }
}
