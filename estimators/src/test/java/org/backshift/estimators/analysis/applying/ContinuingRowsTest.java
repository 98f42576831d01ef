package org.backshift.estimators.analysis.applying;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.backshift.estimators.FitException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.Analysis;
import org.backshift.estimators.analysis.DataOptions;
import org.backshift.estimators.analysis.LearnerOptions;
import org.backshift.estimators.analysis.ModelUseOptions;
import org.backshift.estimators.analysis.ModelUseOptions.Continuation;
import org.backshift.estimators.analysis.Result;
import org.backshift.estimators.analysis.Tables;
import org.backshift.estimators.analysis.ar.ArAnalysis;
import org.backshift.estimators.analysis.armax.ArmaxAnalysis;
import org.backshift.estimators.analysis.armmax.ArmmaxAnalysis;
import org.backshift.estimators.analysis.predict.PredictAnalysis;
import org.backshift.estimators.analysis.residuals.ResidualAnalysis;
import org.backshift.estimators.analysis.shared.Dataset;
import org.backshift.estimators.analysis.shared.Sample;
import org.backshift.estimators.armmax.ArmmaxOptions;
import org.backshift.estimators.exactar.ExactArOptions;
import org.backshift.estimators.model.Effect;
import org.backshift.estimators.model.GeneralModel;
import org.backshift.estimators.model.Regressor;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.model.Transform;
import org.backshift.estimators.multistage.MultiStageOptions;
import org.backshift.estimators.predict.PredictOptions;
import org.backshift.estimators.residuals.ResidualOptions;
import org.backshift.estimators.screening.PlantRecords;
import org.backshift.estimators.structured.StructureOptions;
import org.backshift.estimators.table.Column;
import org.backshift.estimators.table.ColumnType;
import org.backshift.estimators.table.ModelTable;
import org.backshift.estimators.table.ModelTableWriter;
import org.backshift.estimators.table.StoredModel;
import org.backshift.estimators.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Rows that follow the training data. The expected values are those of the whole table. */
class ContinuingRowsTest {
  private static final int ROWS = 300;
  private static final int TRAINED = 240;
  private static final DataOptions NONE = DataOptions.DEFAULT;
  private static final DataOptions TIMED = NONE.withTime("date");
  private static final List<String> Y = List.of("y");
  private static final List<String> U = List.of("u");
  private static final Table WHOLE = record();

  private static Table record() {
    Series plant = PlantRecords.plant(1, ROWS, 2);
    double[] noise = Tables.autoregression(0.6, ROWS, 2);
    double[] values = new double[ROWS];
    Arrays.setAll(
        values, row -> plant.output(0)[row] + 0.3 * noise[row] + Math.sin(row * Math.PI / 6));
    return Table.of(
        Tables.column(
            "date", ColumnType.DATE, ROWS, row -> LocalDate.of(2000, 1, 1).plusMonths(row)),
        Column.numbers("y", values),
        Column.numbers("u", plant.input(0)));
  }

  private static Table rows(Table table, int from, int to) {
    return table.select(IntStream.range(from, to).toArray());
  }

  private static Table columns(Table table, String... names) {
    return Table.of(Arrays.stream(names).map(table::column).toList());
  }

  private static Analysis learner(String kind, DataOptions data) {
    MultiStageOptions.Builder plant =
        MultiStageOptions.builder().na(1).nb(1).nc(1).delays(List.of(2));
    MultiStageOptions noise = MultiStageOptions.builder().na(0).nc(1).build();
    return switch (kind) {
      case "armax" -> new ArmaxAnalysis(Y, U, data, plant.build());
      case "ar" -> new ArAnalysis(Y, data, ExactArOptions.builder().order(3).build());
      case "armmax" ->
          new ArmmaxAnalysis(
              Y, U, data, ArmmaxOptions.builder().na(1).nb(1).nc(1).delays(List.of(2)).build());
      case "airline" ->
          ArmaxAnalysis.of(
              Y,
              List.of(),
              data.withDifference(1)
                  .withSeason(12)
                  .withLearner(LearnerOptions.builder().transform(Transform.LOG).build()),
              noise,
              StructureOptions.builder().seasonalOrders(0, 1).build());
      default ->
          ArmaxAnalysis.of(
              Y,
              U,
              data,
              plant.nc(0).build(),
              StructureOptions.builder()
                  .structure(StructureOptions.Structure.BOX_JENKINS)
                  .denominatorOrders(List.of(1))
                  .build());
    };
  }

  private static Table model(String kind, DataOptions data) {
    return Tables.run(learner(kind, data), rows(WHOLE, 0, TRAINED)).table("model");
  }

  private static Analysis predictor(int horizon, Continuation continuation) {
    return new PredictAnalysis(
        NONE,
        PredictOptions.builder().horizon(horizon).build(),
        ModelUseOptions.builder().continuation(continuation).build());
  }

  private static Result predict(Table model, Table data) {
    return Tables.run(predictor(0, Continuation.AUTOMATIC), model, data);
  }

  private static void assertEnds(Result part, Result whole, String table, String column) {
    double[] own = part.table(table).column(column).toNumbers();
    double[] all = whole.table(table).column(column).toNumbers();
    assertThat(own).doesNotContain(Double.NaN);
    assertThat(own)
        .containsExactly(
            Arrays.copyOfRange(all, all.length - own.length, all.length), within(1e-5));
  }

  private static void assertPredicts(Result part, Result whole) {
    assertEnds(part, whole, "predictions", "Prediction (y)");
    assertEnds(part, whole, "predictions", "Upper (y)");
  }

  @ParameterizedTest
  @ValueSource(strings = {"armax", "ar", "armmax", "airline", "box-jenkins"})
  void laterRowsArePredictedAndTestedAsIfTheTableWereWhole(String kind) {
    Table model = model(kind, TIMED);
    Result whole = predict(model, WHOLE);
    assertPredicts(predict(model, rows(WHOLE, TRAINED, ROWS)), whole);
    assertPredicts(predict(model, rows(WHOLE, TRAINED - 3, ROWS)), whole);
    assertPredicts(
        predict(model, rows(WHOLE, TRAINED, TRAINED + 1)),
        predict(model, rows(WHOLE, 0, TRAINED + 1)));
    Analysis test =
        new ResidualAnalysis(
            NONE, ResidualOptions.builder().method(ResidualOptions.Method.INNOVATIONS).build());
    Result tested = Tables.run(test, model, rows(WHOLE, TRAINED, ROWS));
    assertEnds(tested, Tables.run(test, model, WHOLE), "residuals", "Residual (y)");
    assertThat(Tables.first(tested.table("tests"), "rows")).isEqualTo(ROWS - TRAINED);
    assertThat(tested.report().toHtml()).contains("go on from the end of the training data");
  }

  @Test
  void newestFirstRowsAreOrderedByTheLearnersTimeColumn() {
    Table model = model("armax", TIMED);
    Table reversed = WHOLE.select(IntStream.range(0, ROWS).map(row -> ROWS - 1 - row).toArray());
    assertThat(Tables.cells(predict(model, reversed).table("scores")))
        .isEqualTo(Tables.cells(predict(model, WHOLE).table("scores")));
    assertThat(Tables.run(learner("ar", NONE), reversed).warnings())
        .anyMatch(warning -> warning.contains("'date' run from newest to oldest"));
    assertThat(Tables.run(learner("ar", NONE), WHOLE).warnings())
        .noneMatch(warning -> warning.contains("'date'"));
  }

  @Test
  void aPauseBeforeTheRowsCountsAsAbsentSteps() {
    Table model = model("ar", TIMED);
    Table lacking =
        WHOLE.select(
            IntStream.range(0, ROWS).filter(row -> row < TRAINED || row >= TRAINED + 4).toArray());
    assertPredicts(predict(model, rows(WHOLE, TRAINED + 4, ROWS)), predict(model, lacking));
  }

  @Test
  void futureRowsAloneAndAHorizonAloneForecast() {
    Table model = model("airline", TIMED);
    Analysis twelve = predictor(12, Continuation.AUTOMATIC);
    Result whole = Tables.run(twelve, model, rows(WHOLE, 0, TRAINED));
    Table dates = columns(rows(WHOLE, TRAINED, TRAINED + 12), "date");
    assertPredicts(predict(model, dates), whole);
    for (Result alone :
        List.of(
            twelve.run(Map.of("model", model), Progress.NONE),
            Tables.run(twelve, model, rows(WHOLE, 0, 0)))) {
      assertPredicts(alone, whole);
      assertThat(alone.table("predictions").column("date").value(11))
          .isEqualTo(dates.column("date").value(11));
      assertThat(alone.report().toHtml()).contains("y: forecast");
    }
  }

  @Test
  void withoutTimesAnOptionSaysThatTheRowsContinue() {
    Table model = model("armax", NONE);
    Table later = rows(WHOLE, TRAINED, ROWS);
    assertPredicts(Tables.run(predictor(0, Continuation.YES), model, later), predict(model, WHOLE));
    assertThat(predict(model, later).warnings())
        .anyMatch(warning -> warning.contains("(--continues)"));
    Result afresh = Tables.run(predictor(0, Continuation.NO), model, later);
    assertThat(afresh.warnings()).noneMatch(warning -> warning.contains("(--continues)"));
    assertThat(afresh.table("predictions").column("Prediction (y)").isMissing(0)).isTrue();
    assertThat(
            Tables.first(
                predict(model, columns(later, "u")).table("predictions"), "Prediction (y)"))
        .isCloseTo(
            predict(model, WHOLE).table("predictions").column("Prediction (y)").number(TRAINED),
            within(1e-5));
  }

  @Test
  void functionsOfTimeKeepTheirPlaceOrAreRefused() {
    GeneralModel line =
        GeneralModel.builder("y")
            .effects(List.of(Effect.of(new Regressor.Trend(), 2)))
            .variance(1e6)
            .build();
    Dataset data = Dataset.of(rows(WHOLE, 0, TRAINED), TIMED, Progress.NONE);
    Sample sample = data.load(data.jobs(Y, List.of(), false).get(0));
    ModelTableWriter writer = new ModelTableWriter();
    writer.add(
        "",
        line,
        Optional.empty(),
        TrainingMemory.of("Test", data, sample, sample.series(), line, List.of()));
    Table model = writer.build();
    for (int first : new int[] {0, 100, TRAINED, ROWS - 5}) {
      assertThat(
              Tables.first(
                  predict(model, rows(WHOLE, first, ROWS)).table("predictions"), "Prediction (y)"))
          .isCloseTo(2.0 * first, within(1e-9));
    }
    assertThatThrownBy(() -> predict(model, columns(rows(WHOLE, 100, ROWS), "y")))
        .isInstanceOf(FitException.class)
        .hasMessageContaining("nothing shows where these rows lie");
  }

  @Test
  void rowsAtAnotherStepAreRefused() {
    Table daily =
        Tables.with(
            columns(WHOLE, "y"),
            Tables.column(
                "date", ColumnType.DATE, ROWS, row -> LocalDate.of(2030, 1, 1).plusDays(row)));
    assertThatThrownBy(() -> predict(model("ar", TIMED), daily))
        .isInstanceOf(FitException.class)
        .hasMessageContaining("steps of 1 month, but these rows are 1 day apart");
  }

  @Test
  void aModelKeepsNoMoreRowsThanItNeeds() {
    StoredModel stored = ModelTable.read(model("ar", TIMED), Progress.NONE).models("").get(0);
    assertThat(stored.memory().lastRows().orElseThrow().rows())
        .isEqualTo(3 + ModelReach.SPARE_ROWS);
  }

  @Test
  void newRowsAreScoredApartFromFittedOnes() {
    Table model = model("ar", TIMED);
    Result whole = predict(model, WHOLE);
    assertThat(whole.reading())
        .contains("first 240 of them", "60 new rows")
        .doesNotContain("fitted on these rows");
    assertThat(Tables.texts(whole.table("scores"), "in_sample")).containsExactly("false");
    assertThat(Tables.first(whole.table("scores"), "new_rmse"))
        .isCloseTo(
            Tables.first(predict(model, rows(WHOLE, TRAINED, ROWS)).table("scores"), "rmse"),
            within(1e-9));
    assertThat(predict(model, rows(WHOLE, 0, TRAINED)).reading()).contains("fitted on these rows");
  }

  @Test
  void aFreeRunAndStepsAheadStartWhereTheTrainingEnded() {
    Table model = model("armax", TIMED);
    Table later = rows(WHOLE, TRAINED, ROWS);
    PredictOptions.Builder free = PredictOptions.builder().kind(PredictOptions.Kind.FREE_RUN);
    assertPredicts(
        Tables.run(new PredictAnalysis(NONE, free.build()), model, later),
        Tables.run(new PredictAnalysis(NONE, free.warmUpRows(TRAINED).build()), model, WHOLE));
    Analysis ahead =
        new PredictAnalysis(
            NONE, PredictOptions.builder().kind(PredictOptions.Kind.K_STEP).build());
    assertPredicts(Tables.run(ahead, model, later), Tables.run(ahead, model, WHOLE));
  }

  @Test
  void theLastSegmentGoesOnAndANewOneDoesNot() {
    Table whole =
        Tables.with(
            WHOLE,
            Tables.column(
                "run", ColumnType.TEXT, ROWS, row -> row < 100 ? "a" : row < 270 ? "b" : "c"));
    Table model =
        Tables.run(learner("ar", TIMED.withSegment("run")), rows(whole, 0, TRAINED)).table("model");
    assertPredicts(predict(model, rows(whole, TRAINED, ROWS)), predict(model, whole));
    assertPredicts(predict(model, rows(whole, 270, ROWS)), predict(model, whole));
  }

  @Test
  void theLearnersWarningsReachLaterNodes() {
    Result learned = Tables.run(learner("ar", NONE), rows(WHOLE, 0, 12));
    assertThat(learned.warnings()).isNotEmpty();
    assertThat(predict(learned.table("model"), rows(WHOLE, 0, 12)).warnings())
        .contains("The learner warned: " + learned.warnings().get(0));
  }
}
