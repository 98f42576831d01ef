package org.backshift.estimators.analysis.ar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.backshift.estimators.analysis.DataOptions;
import org.backshift.estimators.analysis.Result;
import org.backshift.estimators.analysis.Tables;
import org.backshift.estimators.exactar.ExactArOptions;
import org.backshift.estimators.table.Column;
import org.backshift.estimators.table.ColumnType;
import org.backshift.estimators.table.Table;
import org.junit.jupiter.api.Test;

class ArAnalysisTest {
  private static Result run(
      Table data, DataOptions options, ExactArOptions.Builder method, String... outputs) {
    return Tables.run(new ArAnalysis(List.of(outputs), options, method.build()), data);
  }

  private static Result automatic(double[] values) {
    return run(
        Table.of(Column.numbers("y", values)), DataOptions.DEFAULT, ExactArOptions.builder(), "y");
  }

  @Test
  void tablesHoldTheEstimatesOfR() {
    // R 4.2.2: arima(lh, c(3, 0, 0), method = "ML"), which has the lowest AIC, 64.18482.
    String column = "luteinizing_hormone";
    Result result =
        run(
            Tables.shared("lh.csv", column),
            DataOptions.DEFAULT,
            ExactArOptions.builder().criterion(ExactArOptions.Criterion.AIC),
            column);

    Table summary = result.table("summary");
    assertThat(Tables.first(summary, "mean")).isCloseTo(2.393119, within(1e-5));
    assertThat(Tables.first(summary, "mean_std_error")).isCloseTo(0.0963, within(1e-4));
    assertThat(Tables.texts(summary, "status")).containsExactly("ok");
    Table chosen = Tables.where(result.table("candidates"), "chosen", "true");
    assertThat(Tables.first(chosen, "aic")).isCloseTo(64.18482, within(1e-4));
    assertThat(Tables.first(chosen, "aicc")).isCloseTo(64.18482 + 2 * 5 * 6 / 42.0, within(1e-4));
    assertThat(result.variables()).containsEntry("backshift_na", 3);
    assertThat(result.report().toHtml()).contains("Which order fits best", "Spectrum");
  }

  @Test
  void agreesWithTheArmaxAnalysisOnSegmentsAndGaps() {
    double[] values = Tables.autoregression(0.7, 150, 1);
    for (int pass = 0; pass < 2; pass++) {
      Table data =
          Table.of(
              Column.numbers("y", values),
              Tables.column("run", ColumnType.TEXT, 150, row -> row < 40 ? "a" : "b"));
      DataOptions options = DataOptions.DEFAULT.withSegment("run");

      assertThat(
              Tables.first(
                  run(data, options, ExactArOptions.builder().order(2), "y").table("summary"),
                  "bic"))
          .isCloseTo(
              Tables.first(Tables.run(Tables.arma(2, 0, options), data).table("summary"), "bic"),
              within(1e-6));
      values[70] = Double.NaN;
    }
  }

  @Test
  void fitsEachColumnAloneAndGoesOnAfterAShortGroup() {
    Table data =
        Table.of(
            Column.numbers("y", Tables.autoregression(0.5, 105, 2)),
            Column.numbers("z", Tables.autoregression(-0.5, 105, 3)),
            Tables.column("site", ColumnType.TEXT, 105, row -> row < 5 ? "new" : "old"));

    Table summary =
        run(
                data,
                DataOptions.DEFAULT.withGroup("site"),
                ExactArOptions.builder().order(2),
                "y",
                "z")
            .table("summary");

    assertThat(Tables.texts(summary, "status")).containsExactly("failed", "failed", "ok", "ok");
    assertThat(summary.column("message").text(1)).contains("'z'", "at least 6");
  }

  @Test
  void suggestsDifferencingWhereItWouldHelp() {
    assertThat(automatic(Tables.autoregression(1, 300, 4)).warnings())
        .anyMatch(each -> each.contains("--difference 1"));
    assertThat(automatic(Tables.autoregression(1.03, 300, 5)).warnings())
        .anyMatch(each -> each.contains("--difference 1"));
    assertThat(automatic(IntStream.range(0, 50).mapToDouble(row -> row % 2).toArray()).warnings())
        .anyMatch(each -> each.contains("--season 2"));
    assertThat(automatic(Tables.autoregression(0.5, 300, 6)).warnings()).isEmpty();
  }

  @Test
  void aSeriesWithoutNoiseStillGetsItsPage() {
    for (int power = 1; power < 4; power++) {
      int exponent = power;
      Result result =
          automatic(IntStream.range(0, 80).mapToDouble(row -> Math.pow(row, exponent)).toArray());
      assertThat(result.report().toHtml()).contains("without error", "Spectrum");
    }
  }

  @Test
  void twoDifferencesHoldTheMeanAtZero() {
    Table data = Table.of(Column.numbers("y", Tables.autoregression(1, 200, 7)));

    Table summary =
        run(data, DataOptions.DEFAULT.withDifference(2), ExactArOptions.builder().order(1), "y")
            .table("summary");

    assertThat(Tables.first(summary, "mean")).isZero();
    assertThat(Tables.first(summary, "rows")).isEqualTo(198);
  }
}
