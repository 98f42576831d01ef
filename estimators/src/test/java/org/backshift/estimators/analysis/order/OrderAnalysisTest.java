package org.backshift.estimators.analysis.order;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.backshift.estimators.analysis.Analysis;
import org.backshift.estimators.analysis.DataOptions;
import org.backshift.estimators.analysis.Result;
import org.backshift.estimators.analysis.Tables;
import org.backshift.estimators.ld2.Ld2Options;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Simulation;
import org.backshift.estimators.table.Column;
import org.backshift.estimators.table.ColumnType;
import org.backshift.estimators.table.Table;
import org.junit.jupiter.api.Test;

class OrderAnalysisTest {
  private static final double[] ARMA_2_1 =
      Simulation.draw(
              ArmaxModel.arma("y", 3, new double[] {1.2, -0.7}, new double[] {0.6}, 1),
              600,
              new SplittableRandom(1))
          .output(0);
  private static final Table DATA = Table.of(List.of(Column.numbers("y", ARMA_2_1)));

  private static Analysis analysis(DataOptions options, String... outputs) {
    return new OrderAnalysis(List.of(outputs), options, Ld2Options.defaults());
  }

  @Test
  void tablesHaveTheAnnouncedColumnsAndAgree() {
    Analysis analysis = analysis(DataOptions.DEFAULT, "y");
    Result result = Tables.run(analysis, DATA);
    Table candidates = result.tables().get("candidates");
    Table summary = result.tables().get("summary");
    assertThat(candidates.spec().names())
        .containsExactly(
            "group",
            "output",
            "na",
            "nc",
            "d",
            "d_ar",
            "d_ma",
            "log_likelihood",
            "aic",
            "bic",
            "weight",
            "scored_at",
            "chosen");
    assertThat(analysis.outputSpecs(Map.of(Analysis.DATA, DATA.spec())).get("candidates").names())
        .isEqualTo(candidates.spec().names());
    assertThat(candidates.rows()).isEqualTo(63);
    assertThat(Tables.first(candidates, "d"))
        .isEqualTo(Tables.first(candidates, "d_ar") + Tables.first(candidates, "d_ma"));
    for (String column : List.of("na", "nc", "log_likelihood", "aic", "bic", "weight")) {
      assertThat(Tables.first(candidates, column))
          .as(column)
          .isEqualTo(Tables.first(summary, column));
    }
    assertThat(result.warnings()).isEmpty();
  }

  @Test
  void flowVariablesLeadTheArmaxAnalysisToTheSameFit() {
    Result result = Tables.run(analysis(DataOptions.DEFAULT, "y"), DATA);
    Map<String, Object> variables = result.variables();
    assertThat(variables).containsEntry("backshift_na", 2).containsEntry("backshift_nc", 1);
    Result driven =
        Tables.run(
            Tables.arma(
                (Integer) variables.get("backshift_na"),
                (Integer) variables.get("backshift_nc"),
                DataOptions.DEFAULT),
            DATA);
    assertThat(Tables.first(driven.tables().get("summary"), "bic"))
        .isCloseTo(Tables.first(result.tables().get("summary"), "bic"), within(1e-5));
  }

  @Test
  void fitsEachColumnAndGroupAloneAndGoesOnPastAShortGroup() {
    Table data =
        Tables.with(
            DATA,
            Column.numbers("noise", Tables.autoregression(0, 600, 1)),
            Tables.column("site", ColumnType.TEXT, 600, row -> row < 596 ? "long" : "short"));
    Table summary =
        Tables.run(analysis(DataOptions.DEFAULT.withGroup("site"), "y", "noise"), data)
            .tables()
            .get("summary");
    assertThat(Tables.texts(summary, "status")).containsExactly("ok", "ok", "failed", "failed");
    assertThat(Tables.texts(summary, "na")).startsWith("2", "0");
    assertThat(Tables.texts(summary, "nc")).startsWith("1", "0");
    assertThat(Tables.texts(summary, "message").get(2)).contains("'y'", "at least 6");
  }

  @Test
  void aTrendIsNamedAndDifferencingFindsTheOrdersBeneathIt() {
    double[] summed = ARMA_2_1.clone();
    Arrays.parallelPrefix(summed, Double::sum);
    Table data = Table.of(List.of(Column.numbers("y", summed)));
    assertThat(Tables.run(analysis(DataOptions.DEFAULT, "y"), data).warnings())
        .anyMatch(warning -> warning.contains("--difference 1"));
    assertThat(Tables.run(analysis(DataOptions.DEFAULT.withDifference(1), "y"), data).variables())
        .containsEntry("backshift_na", 2)
        .containsEntry("backshift_nc", 1);
  }

  @Test
  void reportShowsTheRankingAndBothMaps() {
    assertThat(Tables.run(analysis(DataOptions.DEFAULT, "y"), DATA).report().toHtml())
        .contains(
            "ARMA(2, 1) leads",
            "BIC for each pair of orders",
            "mismatch d for each pair of orders");
  }
}
