package org.backshift.knime.inside;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.knime.core.data.DoubleValue;
import org.knime.core.data.def.DoubleCell;
import org.knime.core.data.def.IntCell;
import org.knime.core.data.time.localdate.LocalDateCellFactory;
import org.knime.core.node.workflow.FlowVariable;
import org.knime.core.node.workflow.VariableType;

/** The column filters, and what a new node guesses. */
class ColumnPickerTest extends InWorkflow {
  private static final Extra DAYS =
      new Extra(
          "when",
          LocalDateCellFactory.TYPE,
          row -> LocalDateCellFactory.create(LocalDate.of(2024, 1, 1).plusDays(row)));

  private static Extra noise(String name) {
    double[] values = new Random(name.hashCode()).doubles(200).toArray();
    return new Extra(name, DoubleCell.TYPE, row -> new DoubleCell(values[row]));
  }

  private static Extra counter(String name) {
    return new Extra(name, IntCell.TYPE, IntCell::new);
  }

  private static String pattern(String mode, String pattern) {
    return "{mode: %s, patternFilter: {pattern: '%s', isCaseSensitive: false, isInverted: false}}"
        .formatted(mode, pattern);
  }

  private Port table(Extra... columns) throws Exception {
    return Extra.table(workflow, 200, List.of(columns));
  }

  @Test
  void aWildcardPicksOutputsAndSurvivesSaving() throws Exception {
    Node node = Backshift.AR.add(workflow, table(noise("TI-1"), noise("FI-1"), noise("TI-2")));
    node.configure("{outputs: %s}".formatted(pattern("WILDCARD", "ti-*")));
    workflow.execute();
    assertThat(node.port("summary").rows().texts("output")).containsExactly("TI-1", "TI-2");

    reopen();

    assertThat(new Dialog(workflow.node(Backshift.AR.title)).values().get("outputs").toString())
        .contains("WILDCARD", "ti-*");
  }

  @Test
  void aTypePicksOutputs() throws Exception {
    Node node = Backshift.AR.add(workflow, table(noise("a"), counter("serial"), noise("b")));
    node.configure(
        "{outputs: {mode: TYPE, typeFilter: {selectedTypes: ['%s'], typeDisplays: []}}}"
            .formatted(DoubleValue.class.getName()));
    workflow.execute();

    assertThat(node.port("summary").rows().texts("output")).containsExactly("a", "b");
  }

  @Test
  void aPatternPassesOverColumnsThatHaveAnotherRole() throws Exception {
    Node node = learner(Plant.simulate(200, 1).add(workflow, counter("t")));
    node.configure("{time: t, inputs: %s}".formatted(pattern("REGEX", ".*")));
    workflow.execute();

    Port inputs = StandardNodes.rowFilter(workflow, node.port("model"), "term", "input");
    workflow.execute();
    assertThat(inputs.rows().texts("source")).containsExactly("u");
  }

  @Test
  void aFlowVariableSetsTheNamesOrThePattern() throws Exception {
    workflow
        .manager()
        .addWorkflowVariables(
            false,
            new FlowVariable("names", VariableType.StringArrayType.INSTANCE, new String[] {"b"}),
            new FlowVariable("pattern", "c*"));
    Port data = table(noise("a"), noise("b"), noise("c"));
    Node named = Backshift.AR.add(workflow, data);
    new Dialog(named).set("{outputs: [a]}").control("outputs", "names").apply();
    Node matched = Backshift.AR.add(workflow, data);
    new Dialog(matched)
        .set("{outputs: %s}".formatted(pattern("WILDCARD", "a*")))
        .control("outputs_filter.filter.patternFilter.pattern", "pattern")
        .apply();
    workflow.execute();

    assertThat(named.port("summary").rows().texts("output")).containsExactly("b");
    assertThat(matched.port("summary").rows().texts("output")).containsExactly("c");
  }

  @Test
  void aNewNodeGuessesTheOnlyTimeAndTheOnlyMeasurement() throws Exception {
    Node dated = Backshift.ORDER.add(workflow, table(DAYS, noise("sales")));
    Node named = Backshift.AR.add(workflow, table(counter("Year"), noise("sales")));

    assertThat(dated.message()).contains("Guessed", "'sales'", "'when'");
    assertThat(new Dialog(named).plainValues().get("outputs")).hasToString("[\"sales\"]");
    assertThat(new Dialog(named).values().get("time").getAsString()).isEqualTo("Year");
    workflow.execute();
    String settings = dated.savedSettings();
    reopen();
    assertThat(workflow.node(Backshift.ORDER.title).savedSettings())
        .isEqualTo(settings)
        .contains("[sales]", "when");
  }

  @Test
  void aNewNodeFindsTheTrendAndTheSeason() throws Exception {
    Random random = new Random(1);
    double[] level =
        DoubleStream.iterate(0, last -> last + random.nextGaussian()).limit(200).toArray();
    Port trending =
        table(DAYS, new Extra("sales", DoubleCell.TYPE, row -> new DoubleCell(level[row] + row)));
    Port weekly =
        table(
            DAYS,
            new Extra(
                "sales",
                DoubleCell.TYPE,
                row -> new DoubleCell(level[row] + (row % 7 > 4 ? 30 : 0))));
    Node ofTrend = Backshift.AR.add(workflow, trending);
    Node ofWeek = Backshift.AR.add(workflow, weekly);
    workflow.execute();

    assertThat(ofTrend.port("summary").rows().numbers("difference")).containsExactly(1);
    assertThat(ofWeek.port("summary").rows().numbers("season")).containsExactly(7);
  }

  @Test
  void nothingIsGuessedWhereThereIsAChoice() throws Exception {
    for (Port data :
        List.of(
            table(DAYS, noise("sales"), noise("price")),
            table(counter("year"), counter("month"), noise("sales")),
            table(Extra.texts("shop", row -> "shop " + row % 2), noise("sales")))) {
      assertThat(Backshift.AR.add(workflow, data).message())
          .contains("choose the columns to model");
    }
  }

  @Test
  void aNodeThatWasSetUpGuessesNoMore() throws Exception {
    Node node = Backshift.AR.add(workflow, table(DAYS, noise("sales"))).configure("{time: null}");

    assertThat(node.message()).isEmpty();
    assertThat(node.settings().getNodeSettings("model").getString("time")).isEmpty();
  }
}
