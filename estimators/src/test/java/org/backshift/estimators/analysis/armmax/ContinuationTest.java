package org.backshift.estimators.analysis.armmax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.backshift.estimators.analysis.Analysis.MODEL;
import static org.backshift.estimators.analysis.Analysis.STATE;
import static org.backshift.estimators.analysis.Tables.texts;
import static org.backshift.estimators.analysis.Tables.where;
import static org.backshift.estimators.analysis.armmax.Runs.MIXTURE;
import static org.backshift.estimators.analysis.armmax.Runs.TIMED;
import static org.backshift.estimators.analysis.armmax.Runs.analysis;
import static org.backshift.estimators.analysis.armmax.Runs.assertSame;
import static org.backshift.estimators.analysis.armmax.Runs.assertSameModel;
import static org.backshift.estimators.analysis.armmax.Runs.first;
import static org.backshift.estimators.analysis.armmax.Runs.next;
import static org.backshift.estimators.analysis.armmax.Runs.rows;
import static org.backshift.estimators.analysis.armmax.Runs.shuffledText;
import static org.backshift.estimators.analysis.armmax.Runs.table;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.backshift.estimators.Effort;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.Analysis;
import org.backshift.estimators.analysis.DataOptions;
import org.backshift.estimators.analysis.Result;
import org.backshift.estimators.armmax.ArmmaxOptions;
import org.backshift.estimators.armmax.MovingAverage;
import org.backshift.estimators.armmax.Records;
import org.backshift.estimators.armmax.Weighting;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.table.Column;
import org.backshift.estimators.table.ColumnType;
import org.backshift.estimators.table.ModelTable;
import org.backshift.estimators.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs through the saved state, against one pass over the same rows. */
class ContinuationTest {
  private final Series plant = Records.plant(200, 1);

  static IntStream seeds() {
    return IntStream.range(0, Effort.of(20, 60));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void piecesEqualOnePass(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int rows = seed % 20 == 0 ? 1300 : 200;
    Series series = Records.plant(rows, seed);
    for (int gap = random.nextInt(3) * 10; gap > 0; gap--) {
      series.signals()[random.nextInt(4) % 3][random.nextInt(40, rows)] = Double.NaN;
    }
    int length = random.nextInt(40, 90);
    Table data =
        table(
            series,
            Column.of(
                "batch",
                ColumnType.TEXT,
                IntStream.range(0, rows).mapToObj(row -> "0" + row / length).toList()));
    Analysis analysis = analysis(randomSettings(random), randomOptions(random));
    Result whole = first(analysis, data);

    Result piece = first(analysis, rows(data, 0, 30));
    for (int from = 30, to; from < rows; from = to) {
      to =
          Math.min(
              rows, from + (random.nextBoolean() ? random.nextInt(3) : random.nextInt(rows / 4)));
      piece = next(analysis, rows(data, from, to), shuffledText(piece.table(STATE), text -> text));
      assertSame(piece.table("predictions"), rows(whole.table("predictions"), from, to));
    }

    assertSameModel(piece, whole);
  }

  private static DataOptions randomSettings(SplittableRandom random) {
    return DataOptions.DEFAULT
        .withTime(random.nextBoolean() ? "t" : null)
        .withSegment(random.nextBoolean() ? "batch" : null)
        .withDifference(random.nextInt(2))
        .withSeason(4 * random.nextInt(2));
  }

  private static ArmmaxOptions randomOptions(SplittableRandom random) {
    List<MovingAverage> parts =
        List.of(Records.PAPER, MovingAverage.of(1), MovingAverage.of(0, 0, -2));
    return Records.plantOrders()
        .components(parts.subList(0, random.nextInt(1, 4)))
        .forgetting(random.nextBoolean() ? 1 : 0.98)
        .weighting(random.nextBoolean() ? Weighting.TRACKING : Weighting.CONSTANT)
        .build();
  }

  @Test
  void aSearchedModelGoesOnWithTheOrdersAndPartsOfTheFirstRun() {
    Analysis automatic = analysis(TIMED, ArmmaxOptions.DEFAULT);
    Table data = table(Records.plant(700, 1));
    Result start = first(automatic, rows(data, 0, 500));

    Result later = next(automatic, rows(data, 500, 700), start.table(STATE));

    assertThat(later.variables()).isEqualTo(start.variables());
    assertThat(later.warnings()).isEmpty();
    assertThat(later.table("summary").column("new_rows").number(0)).isEqualTo(200);
    assertSame(where(later.table(MODEL), "term", "ma"), where(start.table(MODEL), "term", "ma"));
  }

  @Test
  void rowsAlreadySeenAreNotCountedTwiceAndAbsentStepsAreGaps() {
    Analysis analysis = analysis(TIMED, MIXTURE);
    Table data =
        table(plant)
            .select(IntStream.range(0, 200).filter(row -> row < 150 || row > 152).toArray());

    Result overlapping =
        next(analysis, rows(data, 80, 150), first(analysis, rows(data, 0, 100)).table(STATE));
    Result afterPause = next(analysis, rows(data, 150, 197), overlapping.table(STATE));

    assertThat(overlapping.table("summary").column("rows_already_seen").number(0)).isEqualTo(20);
    assertThat(overlapping.reading()).contains("seen in earlier runs: 20 rows");
    assertThat(overlapping.table("predictions").column("Prediction (y)").isMissing(19)).isTrue();
    assertThat(String.join(" ", afterPause.warnings())).contains("3 absent steps");
    assertSameModel(afterPause, first(analysis, data));
  }

  @Test
  void segmentsSentAgainAreNotCountedTwice() {
    Analysis analysis =
        analysis(DataOptions.DEFAULT.withTime("second").withSegment("trial"), MIXTURE);
    Table data =
        table(
            plant,
            Column.numbers(
                "second", IntStream.range(0, 200).mapToDouble(row -> row % 50).toArray()),
            Column.numbers(
                "trial", IntStream.range(0, 200).map(row -> row / 50).asDoubleStream().toArray()));

    Result again = next(analysis, data, first(analysis, rows(data, 0, 120)).table(STATE));

    assertThat(again.table("summary").column("rows_already_seen").number(0)).isEqualTo(120);
    assertSameModel(again, first(analysis, data));
  }

  @Test
  void oneNewMonthAfterAnAbsentOneLandsOnTheSavedGrid() {
    Analysis analysis =
        new ArmmaxAnalysis(
            List.of("y"),
            List.of(),
            DataOptions.DEFAULT.withTime("month"),
            ArmmaxOptions.builder().na(1).components(List.of(Records.PAPER)).build());
    Table data =
        table(
            plant,
            Column.of(
                "month",
                ColumnType.DATE,
                IntStream.range(0, 200)
                    .mapToObj(row -> LocalDate.of(2000, 1, 1).plusMonths(row))
                    .toList()));
    Result whole =
        first(analysis, data.select(IntStream.range(0, 102).filter(row -> row != 100).toArray()));

    Result one =
        next(analysis, rows(data, 101, 102), first(analysis, rows(data, 0, 100)).table(STATE));

    assertThat(one.table("predictions").column("Prediction (y)").number(0))
        .isCloseTo(whole.table("predictions").column("Prediction (y)").number(100), within(1e-9));
    assertSameModel(one, whole);
    assertThat(one.report().toHtml()).contains("1 of them new");
  }

  @Test
  void rowsToForecastStayOpenForTheirValues() {
    Analysis analysis = analysis(TIMED, MIXTURE);
    Series planned = plant.slice(0, 110);
    Arrays.fill(planned.output(0), 100, 110, Double.NaN);
    Result forecast = first(analysis, table(planned));
    Table predictions = forecast.table("predictions");

    Result measured = next(analysis, rows(table(plant), 100, 200), forecast.table(STATE));

    assertThat(
            predictions.column("Upper (y)").number(109)
                - predictions.column("Lower (y)").number(109))
        .isGreaterThan(
            predictions.column("Upper (y)").number(100)
                - predictions.column("Lower (y)").number(100));
    assertThat(forecast.warnings()).isEmpty();
    assertSameModel(measured, first(analysis, table(plant)));
    assertThat(first(analysis(DataOptions.DEFAULT, MIXTURE), table(planned)).warnings())
        .singleElement()
        .asString()
        .contains("10 rows", "choose a time column");
  }

  @Test
  void aRunWithNoNewRowsHandsTheStateOn() {
    Analysis analysis = analysis(TIMED, MIXTURE);
    Result start = first(analysis, table(plant));

    for (Table nothingNew : List.of(rows(table(plant), 0, 0), table(plant))) {
      Result again = next(analysis, nothingNew, start.table(STATE));

      assertSame(again.table(STATE), start.table(STATE));
      assertSameModel(again, start);
      assertThat(again.warnings()).singleElement().asString().contains("unchanged");
      assertThat(ModelTable.read(again.table(MODEL), Progress.NONE).models("")).hasSize(1);
      assertThat(again.report().toHtml()).contains("0 of them new");
    }
  }

  @Test
  void groupsThatAreAbsentOrFailKeepTheirStateAndNewOnesStartAfresh() {
    Analysis analysis = analysis(TIMED.withGroup("site"), MIXTURE);
    Series series = Records.plant(600, 1);
    List<String> sites =
        IntStream.range(0, 600)
            .mapToObj(
                row ->
                    row >= 300 && row % 3 == 1
                        ? "new"
                        : List.of("007", "absent", "fails").get(row % 3))
            .toList();
    series.output(0)[302] = Double.POSITIVE_INFINITY;
    Table data = table(series, Column.of("site", ColumnType.TEXT, sites));
    Table state = first(analysis, rows(data, 0, 300)).table(STATE);
    Table respelt =
        Table.of(
            state.columns().stream()
                .map(
                    column ->
                        column.name().equals("group")
                            ? Column.of(
                                "group",
                                ColumnType.TEXT,
                                texts(state, "group").stream()
                                    .map(name -> name.replace("007", "7"))
                                    .toList())
                            : column)
                .toList());

    Result later = next(analysis, rows(data, 300, 600), respelt);

    assertThat(texts(later.table("summary"), "group"))
        .containsExactly("007", "new", "fails", "absent");
    assertThat(texts(later.table("summary"), "total_rows")).containsExactly("196", "96", "", "96");
    assertThat(texts(later.table("summary"), "message").get(1)).contains("starts afresh");
    for (String kept : List.of("absent", "fails")) {
      assertSame(where(later.table(STATE), "group", kept), where(state, "group", kept));
    }
  }

  @Test
  void eachOutputGoesOnAloneWhateverTheOrderOfTheColumns() {
    Table data = table(plant, Column.numbers("z", Records.plant(200, 2).output(0)));
    Analysis analysis = new ArmmaxAnalysis(List.of("y", "z"), List.of("u", "v"), TIMED, MIXTURE);
    ArmmaxOptions swapped =
        Records.plantOrders().delays(List.of(3, 0)).components(MIXTURE.components()).build();

    Result later =
        next(
            new ArmmaxAnalysis(List.of("z", "y"), List.of("v", "u"), TIMED, swapped),
            rows(data, 100, 200),
            first(analysis, rows(data, 0, 100)).table(STATE));

    assertSame(
        later.table("predictions"), rows(first(analysis, data).table("predictions"), 100, 200));
  }
}
