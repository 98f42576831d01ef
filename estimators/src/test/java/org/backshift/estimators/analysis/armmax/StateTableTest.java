package org.backshift.estimators.analysis.armmax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.backshift.estimators.analysis.Analysis.MODEL;
import static org.backshift.estimators.analysis.Analysis.STATE;
import static org.backshift.estimators.analysis.armmax.Runs.MIXTURE;
import static org.backshift.estimators.analysis.armmax.Runs.TIMED;
import static org.backshift.estimators.analysis.armmax.Runs.analysis;
import static org.backshift.estimators.analysis.armmax.Runs.assertSameModel;
import static org.backshift.estimators.analysis.armmax.Runs.first;
import static org.backshift.estimators.analysis.armmax.Runs.next;
import static org.backshift.estimators.analysis.armmax.Runs.rows;
import static org.backshift.estimators.analysis.armmax.Runs.shuffledText;
import static org.backshift.estimators.analysis.armmax.Runs.table;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.backshift.estimators.FitException;
import org.backshift.estimators.InputException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.Analysis;
import org.backshift.estimators.analysis.DataOptions;
import org.backshift.estimators.analysis.LearnerOptions;
import org.backshift.estimators.analysis.Result;
import org.backshift.estimators.armmax.ArmmaxOptions;
import org.backshift.estimators.armmax.Records;
import org.backshift.estimators.armmax.Weighting;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.model.Transform;
import org.backshift.estimators.table.Column;
import org.backshift.estimators.table.ColumnSpec;
import org.backshift.estimators.table.Table;
import org.backshift.estimators.table.TableSpec;
import org.junit.jupiter.api.Test;

class StateTableTest {
  private static final List<String> AWKWARD =
      List.of(
          "",
          "0",
          "-1",
          "1",
          "2",
          "0.5",
          "60",
          "100",
          "20000",
          "1e9",
          "1e300",
          "-1e300",
          "1e-300",
          "1e999",
          "NaN",
          "x",
          "[]",
          "[u]",
          "[9 DAY 0 1]",
          "check",
          "format",
          "na",
          "ma");

  private final Table data = table(Records.plant(60, 1));
  private final Table later = rows(data, 50, 60);
  private final Analysis analysis = analysis(TIMED, MIXTURE);
  private final Table state = first(analysis, rows(data, 0, 50)).table(STATE);

  private static Table fromCells(List<String[]> lines) {
    Table.Builder table =
        Table.builder(
            TableSpec.of(StateTable.SPEC.names().stream().map(ColumnSpec::text).toList()));
    lines.forEach(cells -> table.row((Object[]) cells));
    return table.build();
  }

  private List<String[]> cells() {
    return new ArrayList<>(
        IntStream.range(0, state.rows())
            .mapToObj(
                row ->
                    state.columns().stream().map(column -> column.text(row)).toArray(String[]::new))
            .toList());
  }

  /** The file was written by release 1.0 from the first 50 rows. It must never be written again. */
  @Test
  void theFrozenSampleOfFormatOneGoesOnAsOnePassWould() throws IOException {
    assertSameModel(next(analysis, later, frozen("state-format-1.csv")), first(analysis, data));
  }

  /** The file was written by release 1.1 from the first 50 rows. It must never be written again. */
  @Test
  void theFrozenSampleOfFormatTwoGoesOnWithTheLogarithm() throws IOException {
    Series plant = Records.plant(60, 1);
    double[][] signals = plant.signals();
    signals[0] = Arrays.stream(signals[0]).map(value -> StrictMath.exp(value / 10)).toArray();
    Table positive = table(plant.withSignals(signals));
    Analysis ofLogarithm =
        analysis(
            TIMED.withLearner(LearnerOptions.builder().transform(Transform.LOG).build()), MIXTURE);

    assertSameModel(
        next(ofLogarithm, rows(positive, 50, 60), frozen("state-format-2.csv")),
        first(ofLogarithm, positive));
  }

  private Table frozen(String name) throws IOException {
    try (InputStream file = getClass().getResourceAsStream(name)) {
      return fromCells(
          new String(file.readAllBytes(), StandardCharsets.UTF_8)
              .lines()
              .skip(1)
              .map(line -> line.split(",", -1))
              .toList());
    }
  }

  @Test
  void survivesSortingExtraColumnsFifteenDigitsAndDecimalCommas() {
    List<Column> columns =
        new ArrayList<>(
            shuffledText(
                    state, text -> String.format(Locale.GERMANY, "%.14E", Double.parseDouble(text)))
                .columns());
    columns.add(0, state.column("item").named("RowID"));

    assertSameModel(next(analysis, later, Table.of(columns)), first(analysis, data));
  }

  @Test
  void anEmptyTableMeansAFirstRun() {
    assertSameModel(next(analysis, data, rows(state, 0, 0)), first(analysis, data));
  }

  @Test
  void refusesDamageWithItsReason() {
    List<String[]> newer = cells();
    newer.get(0)[4] = "2";
    List<String[]> twice = cells();
    twice.addAll(cells());

    refused(analysis, fromCells(newer), "format 2");
    refused(analysis, fromCells(twice), "twice");
    refused(
        analysis,
        shuffledText(state, text -> String.format(Locale.ROOT, "%.7e", Double.parseDouble(text))),
        "rounded");
    refused(analysis, first(analysis, data).table(MODEL), "not a state of ARMMAX-QB");
    for (int lost = 0; lost < state.rows(); lost++) {
      List<String[]> cut = cells();
      cut.remove(lost);
      refused(analysis, fromCells(cut), "is damaged");
    }
  }

  @Test
  void refusesOtherSettingsWithTheReason() {
    refused(analysis(TIMED, given().na(2).build()), state, "(na) of 1, but the settings ask for 2");
    refused(analysis(TIMED, given().nb(1).build()), state, "(nb) of 2");
    refused(analysis(TIMED, given().nc(3).build()), state, "(nc) of 2");
    refused(analysis(TIMED, given().delays(List.of(1)).build()), state, "delays [0, 3]");
    refused(analysis(TIMED, given().intercept(false).build()), state, "intercept");
    refused(analysis(TIMED, given().forgetting(0.99).build()), state, "forgetting factor of 1.0");
    refused(
        analysis(TIMED, given().weighting(Weighting.CONSTANT).build()),
        state,
        "weighting tracking");
    refused(
        analysis(TIMED, given().components(List.of(Records.OTHER, Records.PAPER)).build()),
        state,
        "MA parts [(-0.8, 0.6), (0.5, 0.2)]");
    refused(analysis(TIMED, ArmmaxOptions.DEFAULT), state, "number of MA parts of 2");
    refused(analysis(TIMED.withDifference(1), MIXTURE), state, "differencing order of 0");
    refused(analysis(TIMED.withSeason(4), MIXTURE), state, "season of 0");
    refused(analysis(DataOptions.DEFAULT, MIXTURE), state, "with a time column");
    refused(analysis(DataOptions.DEFAULT.withGroup("t"), MIXTURE), state, "without a group column");
    refused(
        new ArmmaxAnalysis(List.of("y"), List.of("u"), TIMED, ArmmaxOptions.DEFAULT),
        state,
        "inputs [u, v]");
    refused(
        new ArmmaxAnalysis(List.of("u"), List.of("y", "v"), TIMED, MIXTURE),
        state,
        "of the output 'y'");
  }

  private static ArmmaxOptions.Builder given() {
    return Records.plantOrders().components(MIXTURE.components());
  }

  private void refused(Analysis run, Table saved, String reason) {
    assertThatThrownBy(() -> next(run, later, saved))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(reason, "start afresh");
  }

  /** Most trials get a fresh check row, so that the damage reaches the code behind it. */
  @Test
  void fuzzingGivesOnlyFiniteResultsOrNamedErrors() {
    SplittableRandom random = new SplittableRandom(1);
    int accepted = 0;
    int trials = Integer.getInteger("backshift.fuzz", 1000);
    for (int trial = 0; trial < trials; trial++) {
      List<String[]> lines = cells();
      for (int change = random.nextInt(1, 4); change > 0; change--) {
        lines.get(random.nextInt(lines.size()))[random.nextInt(3) > 0 ? 4 : random.nextInt(6)] =
            AWKWARD.get(random.nextInt(AWKWARD.size()));
      }
      try {
        Result result = next(analysis, later, trial % 5 == 0 ? fromCells(lines) : resealed(lines));
        Runs.assertUsable(result, trial);
        accepted++;
      } catch (InputException | FitException named) {
        assertThat(named.getMessage()).as("trial %d", trial).endsWith(".");
      }
    }
    assertThat(accepted).isBetween(trials / 20, trials - trials / 20);
  }

  private static Table resealed(List<String[]> lines) {
    Table.Builder table = Table.builder(StateTable.SPEC);
    Table unsealed = fromCells(lines.stream().filter(cells -> !cells[2].equals("check")).toList());
    StateTable.collect(unsealed, Progress.NONE)
        .forEach(
            (group, outputs) ->
                outputs.forEach((output, items) -> items.write(table, group, output)));
    return table.build();
  }
}
