package org.backshift.estimators.analysis.shared;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.backshift.estimators.InputException;
import org.backshift.estimators.analysis.Analysis;
import org.backshift.estimators.analysis.DataOptions;
import org.backshift.estimators.analysis.Result;
import org.backshift.estimators.analysis.Tables;
import org.backshift.estimators.analysis.ar.ArAnalysis;
import org.backshift.estimators.analysis.predict.PredictAnalysis;
import org.backshift.estimators.exactar.ExactArOptions;
import org.backshift.estimators.predict.PredictOptions;
import org.backshift.estimators.table.Column;
import org.backshift.estimators.table.ColumnType;
import org.backshift.estimators.table.Table;
import org.backshift.estimators.table.TableSpec;
import org.junit.jupiter.api.Test;

/** Each model is y(t) = a y(t-1) + e(t), so that a prediction can be worked out by eye. */
class ModelApplierTest {
  private static final DataOptions GROUPED = DataOptions.DEFAULT.withGroup("g");
  private static final Table DATA = Tables.parse("g,t,y\n007,2,20\n=b,5,300\n007,1,10\n=b,7,400");

  /** From "group:a" pairs. */
  private static Table models(String... slopes) {
    return Tables.parse(
        "group,term,output,source,lag,value\n"
            + Arrays.stream(slopes)
                .map(pair -> pair.split(":", -1))
                .map(
                    pair ->
                        "%s,ar,y,y,1,%s\n%s,covariance,y,y,0,1\n"
                            .formatted(pair[0], pair[1], pair[0]))
                .collect(Collectors.joining()));
  }

  private static Analysis predictor(DataOptions options, int horizon) {
    return new PredictAnalysis(options, PredictOptions.builder().horizon(horizon).build());
  }

  @Test
  void rowsKeepTheirOrderAndForecastsFollowByGroup() {
    Table data = Tables.with(DATA, Column.missing("image", ColumnType.OTHER, 4));

    Table table =
        Tables.run(predictor(GROUPED.withTime("t"), 2), models("007:0.5", "=b:0.1"), data)
            .table("predictions");

    assertThat(table.spec().carried()).isEqualTo(4);
    assertThat(Tables.texts(table, "g"))
        .containsExactly("007", "=b", "007", "=b", "007", "007", "=b", "=b");
    assertThat(Tables.texts(table, "t")).containsExactly("2", "5", "1", "7", "3", "4", "9", "11");
    assertThat(table.column("Prediction (y)").toNumbers())
        .containsExactly(new double[] {5, 0, 0, 30, 10, 5, 40, 4}, within(1e-9));
  }

  @Test
  void groupsMatchAfterASpreadsheetHasAlteredTheirNames() {
    Table table =
        Tables.run(predictor(GROUPED, 0), models("7:0.5", "'=b:0.1"), DATA).table("predictions");

    assertThat(table.select(2, 3).column("Prediction (y)").toNumbers())
        .containsExactly(new double[] {10, 30}, within(1e-9));
  }

  @Test
  void namesThatLookAlikeAreNotGuessed() {
    Result result =
        Tables.run(predictor(GROUPED, 0), models("7:0.5"), Tables.parse("g,y\n007,1\n07,1"));

    assertThat(result.allFailed()).isTrue();
    assertThat(result.warnings()).anyMatch(warning -> warning.contains("as text"));
  }

  @Test
  void aGroupWithoutAModelIsReportedAndKeepsItsRows() {
    Result result = Tables.run(predictor(GROUPED, 1), models("007:0.5"), DATA);

    assertThat(result.warnings())
        .anyMatch(warning -> warning.startsWith("Group '=b': The model table has no model"));
    assertThat(Tables.texts(Tables.where(result.table("predictions"), "g", "=b"), "Prediction (y)"))
        .containsExactly("", "");
    assertThat(Tables.texts(Tables.where(result.table("scores"), "status", "failed"), "group"))
        .containsExactly("=b");
  }

  @Test
  void aModelWithoutAGroupServesTheOthers() {
    Table table =
        Tables.run(predictor(GROUPED, 0), models("007:0.5", ":0.2"), DATA).table("predictions");

    assertThat(table.select(2, 3).column("Prediction (y)").toNumbers())
        .containsExactly(new double[] {10, 60}, within(1e-9));
  }

  @Test
  void modelsOfSeveralGroupsNeedAGroupColumn() {
    assertThatThrownBy(
            () -> Tables.run(predictor(DataOptions.DEFAULT, 0), models("a:0.5", "b:0.1"), DATA))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("2 groups", "--group");
  }

  @Test
  void columnsFittedAloneArePredictedSideBySideUnderTheAnnouncedNames() {
    Table data =
        Table.of(
            Column.numbers("a", Tables.autoregression(0.5, 50, 1)),
            Column.numbers("b", Tables.autoregression(0.5, 50, 20_002)),
            Column.missing("Lower (a)", ColumnType.NUMBER, 50));
    Analysis learner =
        new ArAnalysis(
            List.of("b", "a"), DataOptions.DEFAULT, ExactArOptions.builder().order(1).build());
    Analysis predictor = predictor(DataOptions.DEFAULT, 1);
    TableSpec modelSpec =
        learner.outputSpecs(Map.of(Analysis.DATA, data.spec())).get(Analysis.MODEL);

    Table table =
        Tables.run(predictor, Tables.run(learner, data).table(Analysis.MODEL), data)
            .table("predictions");

    assertThat(table.spec())
        .isEqualTo(
            predictor
                .outputSpecs(Map.of(Analysis.MODEL, modelSpec, Analysis.DATA, data.spec()))
                .get("predictions"));
    assertThat(table.rows()).isEqualTo(51);
    assertThat(List.of("Lower (a) (#1)", "Upper (b)"))
        .noneMatch(name -> table.column(name).isMissing(50));
  }
}
