package org.backshift.knime.inside;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.knime.core.data.def.IntCell;
import org.knime.core.data.def.LongCell;
import org.knime.core.data.time.duration.DurationCellFactory;

/** Several group or time columns, and their KNIME types in the results. */
class KeyColumnTest extends InWorkflow {
  private static final long SERIAL = 5_000_000_000L;

  @Test
  void severalGroupColumnsComeBackInTheirOwnTypes() throws Exception {
    Port data =
        Plant.simulate(400, 1)
            .add(
                workflow,
                Extra.texts("site", row -> row < 200 ? "north" : "south"),
                new Extra("serial", LongCell.TYPE, row -> new LongCell(SERIAL + row / 100 % 2)));
    String groups = "{group: site, moreGroups: [serial]}";
    Node learner = learner(data).configure(groups);
    Node predictor = Backshift.PREDICT.add(workflow, learner.port("model"), data).configure(groups);
    workflow.execute();

    for (Port port : List.of(learner.port("summary"), predictor.port("scores"))) {
      assertThat(port.spec().getColumnSpec("serial").getType()).isEqualTo(LongCell.TYPE);
      assertThat(port.rows().texts("site")).containsExactly("north", "north", "south", "south");
      assertThat(port.rows().numbers("serial"))
          .containsExactly(SERIAL, SERIAL + 1, SERIAL, SERIAL + 1);
    }
  }

  @Test
  void aDurationIsATimeAndForecastRowsContinueIt() throws Exception {
    // Newest first, so that the order of the rows would be wrong.
    Extra elapsed =
        new Extra(
            "elapsed",
            DurationCellFactory.TYPE,
            row -> DurationCellFactory.create(Duration.ofSeconds(30L * (99 - row))));
    Port data = Plant.simulate(100, 1).add(workflow, elapsed);
    Node learner = Backshift.AR.add(workflow, data).configure("{outputs: [y]}");
    assertThat(new Dialog(learner).values().get("time").getAsString()).isEqualTo("elapsed");
    Node predictor =
        Backshift.PREDICT
            .add(workflow, learner.port("model"), data)
            .configure("{time: elapsed, horizon: 2}");
    workflow.execute();

    assertThat(predictor.port(0).rows().column("elapsed"))
        .endsWith(
            DurationCellFactory.create(Duration.ofSeconds(3000)),
            DurationCellFactory.create(Duration.ofSeconds(3030)));
  }

  @Test
  void aYearAndAMonthMakeOneTime() throws Exception {
    Port data =
        Plant.simulate(120, 1)
            .add(
                workflow,
                new Extra("year", IntCell.TYPE, row -> new IntCell(2010 + row / 12)),
                new Extra("month", IntCell.TYPE, row -> new IntCell(1 + row % 12)));
    String time = "{time: year, moreTimes: [month]}";
    Node learner = Backshift.AR.add(workflow, data).configure("{outputs: [y]}").configure(time);
    Node predictor =
        Backshift.PREDICT
            .add(workflow, learner.port("model"), data)
            .configure(time)
            .configure("{horizon: 2}");
    workflow.execute();

    assertThat(predictor.port(0).rows().texts("year")).endsWith("2019", "2020", "2020");
    assertThat(predictor.port(0).rows().texts("month")).endsWith("12", "1", "2");
  }
}
