package org.backshift.estimators.analysis.armmax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.backshift.estimators.analysis.Analysis.DATA;
import static org.backshift.estimators.analysis.Analysis.MODEL;
import static org.backshift.estimators.analysis.Analysis.STATE;
import static org.backshift.estimators.analysis.Tables.texts;
import static org.backshift.estimators.analysis.armmax.Runs.MIXTURE;
import static org.backshift.estimators.analysis.armmax.Runs.TIMED;
import static org.backshift.estimators.analysis.armmax.Runs.analysis;
import static org.backshift.estimators.analysis.armmax.Runs.assertSame;
import static org.backshift.estimators.analysis.armmax.Runs.first;
import static org.backshift.estimators.analysis.armmax.Runs.next;
import static org.backshift.estimators.analysis.armmax.Runs.rows;
import static org.backshift.estimators.analysis.armmax.Runs.table;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.backshift.estimators.CancelledException;
import org.backshift.estimators.Effort;
import org.backshift.estimators.FitException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.Analysis;
import org.backshift.estimators.analysis.DataOptions;
import org.backshift.estimators.analysis.Result;
import org.backshift.estimators.armmax.ArmmaxOptions;
import org.backshift.estimators.armmax.MovingAverage;
import org.backshift.estimators.armmax.Records;
import org.backshift.estimators.armmax.SearchMethod;
import org.backshift.estimators.armmax.SearchOptions;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Likelihood;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.table.Column;
import org.backshift.estimators.table.ColumnType;
import org.backshift.estimators.table.ModelTable;
import org.backshift.estimators.table.Table;
import org.junit.jupiter.api.Test;

class ArmmaxAnalysisTest {
  private final Series plant = Records.plant(400, 1);

  @Test
  void givesTheTablesAndVariablesThatItAnnounces() {
    Analysis analysis = analysis(TIMED, MIXTURE);
    Result result = first(analysis, table(plant));

    assertThat(result.tables().keySet())
        .containsExactly("model", "summary", "components", "predictions", "state");
    analysis
        .outputSpecs(Map.of(DATA, table(plant).spec()))
        .forEach(
            (name, spec) -> assertThat(result.table(name).spec().names()).isEqualTo(spec.names()));
    assertThat(result.variables().keySet()).isEqualTo(analysis.variables().keySet());
    assertThat(result.variables()).containsEntry("backshift_current_component", 1);
    assertThat(MovingAverage.parseAll((String) result.variables().get("backshift_components")))
        .isEqualTo(MIXTURE.components());
    assertThat(result.table("predictions").spec().names())
        .endsWith(
            "Prediction (y)", "Lower (y)", "Upper (y)", "Probability 1 (y)", "Probability 2 (y)");
    assertThat(texts(result.table("components"), "best")).containsExactly("true", "false");
    assertThat(result.warnings()).isEmpty();
  }

  @Test
  void theModelTableHoldsTheTruthAndHasTheLikelihoodOfTheSummary() {
    Result result = first(analysis(TIMED, Records.plantOrders().nc(2).build()), table(plant));
    ArmaxModel model =
        ModelTable.read(result.table(MODEL), Progress.NONE).models("").get(0).model();

    assertThat(model.coefficients())
        .containsExactly(new double[] {2, 0.6, 1, 0.5, -0.7, 0.3, -0.8, 0.6}, within(0.12));
    assertThat(result.table("summary").column("log_likelihood").number(0))
        .isCloseTo(Likelihood.of(model, plant).value(), within(1e-9));
    assertThat(result.report().toHtml()).contains("MA lag 1", "predicted as the rows arrived");
  }

  @Test
  void theReportOfAMixtureShowsTheProbabilities() {
    assertThat(first(analysis(TIMED, MIXTURE), table(plant)).report().toHtml())
        .contains("Which MA part was at work", "Part 2");
  }

  @Test
  void differencedSignalsArePredictedInTheirOwnUnits() {
    double[][] sums = plant.slice(0, 400).signals();
    for (double[] sum : sums) {
      Arrays.parallelPrefix(sum, Double::sum);
    }
    Table changes =
        first(analysis(TIMED, MIXTURE), rows(table(plant), 1, 400)).table("predictions");
    Table levels =
        first(analysis(TIMED.withDifference(1), MIXTURE), table(plant.withSignals(sums)))
            .table("predictions");

    for (String column : List.of("Prediction (y)", "Lower (y)", "Upper (y)")) {
      assertThat(levels.column(column).number(399))
          .isCloseTo(sums[0][398] + changes.column(column).number(398), within(1e-7));
    }
  }

  @Test
  void aGroupGetsTheSameResultAloneAndAmongOthersOnAnyThreads() {
    Table data =
        table(
            plant,
            Column.of(
                "site",
                ColumnType.TEXT,
                IntStream.range(0, 400).mapToObj(row -> "s" + row / 100).toList()));
    ArmmaxOptions options = Records.plantOrders().nc(2).build();

    Result all = first(analysis(TIMED.withGroup("site").withThreads(4), options), data);
    Result alone =
        first(analysis(TIMED.withGroup("site").withThreads(1), options), rows(data, 300, 400));

    assertSame(rows(all.table("predictions"), 300, 400), alone.table("predictions"));
  }

  @Test
  void saysWhatWasDoneAboutGaps() {
    plant.output(0)[100] = Double.NaN;
    plant.input(0)[200] = Double.NaN;

    assertThat(first(analysis(TIMED, MIXTURE), table(plant)).warnings())
        .singleElement()
        .asString()
        .contains("2 rows", "bridge the gaps in 'y'", "a gap in 'u'", "393 rows");
  }

  @Test
  void cancellingStopsARunThatReadsAState() {
    Analysis analysis = analysis(TIMED, MIXTURE);
    Map<String, Table> inputs =
        Map.of(DATA, table(plant), STATE, first(analysis, table(plant)).table(STATE));

    assertThatThrownBy(
            () ->
                analysis.run(
                    inputs,
                    () -> {
                      throw new CancelledException();
                    }))
        .isInstanceOf(CancelledException.class);
  }

  @Test
  void awkwardRecordsGiveFiniteResultsOrNamedErrors() {
    int trials = Integer.getInteger("backshift.awkward", Effort.of(40, 100));
    int fitted = 0;
    for (int seed = 0; seed < trials; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      int rows = random.nextInt(2, 150);
      int cut = random.nextInt(rows / 2, rows + 1);
      Table data = Table.of(awkward("y", rows, random), awkward("u", rows, random));
      DataOptions settings =
          DataOptions.DEFAULT
              .withDifference(random.nextInt(5) / 3)
              .withSeason(random.nextInt(6) == 0 ? 4 : 0);
      Analysis analysis =
          new ArmmaxAnalysis(
              List.of("y"),
              random.nextBoolean() ? List.of("u") : List.of(),
              settings,
              anyOptions(random));
      try {
        Result start = first(analysis, rows(data, 0, cut));
        Runs.assertUsable(start, seed);
        Runs.assertUsable(next(analysis, rows(data, cut, rows), start.table(STATE)), seed);
        fitted++;
      } catch (FitException named) {
        assertThat(named.getMessage()).as("seed %d", seed).containsPattern("\\b[yu]\\b");
      }
    }
    assertThat(fitted).isGreaterThan(trials / 2);
  }

  private static ArmmaxOptions anyOptions(SplittableRandom random) {
    ArmmaxOptions.Builder options =
        ArmmaxOptions.builder()
            .forgetting(random.nextInt(4) == 0 ? 0.95 : 1)
            .intercept(random.nextInt(4) > 0);
    if (random.nextInt(8) > 0) {
      options.na(random.nextInt(3)).nb(random.nextInt(3)).delays(List.of(random.nextInt(3)));
    }
    return switch (random.nextInt(8)) {
      case 0 -> options.nc(1).mixtureSize(2).build();
      case 1 -> options.nc(1).search(SearchOptions.of(SearchMethod.PUBLISHED)).build();
      case 2, 3 ->
          options.components(List.of(MovingAverage.of(-2, 1), MovingAverage.of(3))).build();
      default -> options.nc(random.nextInt(3)).build();
    };
  }

  private static Column awkward(String name, int rows, SplittableRandom random) {
    List<IntToDoubleFunction> shapes =
        List.of(
            row -> random.nextGaussian(),
            row -> row,
            row -> Math.pow(1.2, row),
            row -> row % 2,
            row -> Math.sin(row),
            row -> row > rows / 3 ? 1 : 0,
            row -> row == rows / 4 ? 1e9 : random.nextGaussian(),
            row -> row * row + random.nextGaussian());
    IntToDoubleFunction shape = shapes.get(random.nextInt(shapes.size()));
    double scale = Math.pow(10, random.nextInt(-12, 13));
    double offset = random.nextInt(4) == 0 ? 1e9 * scale : 0;
    double missing = random.nextInt(3) == 0 ? 0.15 : 0;
    return Column.numbers(
        name,
        IntStream.range(0, rows)
            .mapToDouble(
                row ->
                    random.nextDouble() < missing
                        ? Double.NaN
                        : offset + scale * shape.applyAsDouble(row))
            .toArray());
  }
}
