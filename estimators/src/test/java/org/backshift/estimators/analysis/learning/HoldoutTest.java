package org.backshift.estimators.analysis.learning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.backshift.estimators.analysis.learning.Learners.coefficient;
import static org.backshift.estimators.analysis.learning.Learners.options;
import static org.backshift.estimators.analysis.learning.Learners.summary;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.backshift.estimators.FitException;
import org.backshift.estimators.InputException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.Analysis;
import org.backshift.estimators.analysis.DataOptions;
import org.backshift.estimators.analysis.LearnerOptions;
import org.backshift.estimators.analysis.Result;
import org.backshift.estimators.analysis.Tables;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Orders;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.table.Column;
import org.backshift.estimators.table.ModelTable;
import org.backshift.estimators.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The expected scores come from the models' own equations, written out here. */
class HoldoutTest {
  private static final double[] Y = Tables.autoregression(0.7, 100, 1);
  private static final DataOptions LAST_30 = options(LearnerOptions.builder().holdout(0.3));

  private static Table table(double[] values) {
    return Table.of(Column.numbers("y", values));
  }

  private static double missedBy(IntToDoubleFunction prediction) {
    return Math.sqrt(
        IntStream.range(70, 100)
                .mapToDouble(row -> Math.pow(Y[row] - prediction.applyAsDouble(row), 2))
                .sum()
            / 30);
  }

  @ParameterizedTest
  @EnumSource(Learners.class)
  void theModelIsThatOfTheFirstRowsAndIsScoredOnTheOthers(Learners learner) {
    Analysis analysis = learner.with(LAST_30);
    Result result = Tables.run(analysis, table(Y));
    Result first = Tables.run(learner.with(DataOptions.DEFAULT), table(Arrays.copyOf(Y, 70)));
    ArmaxModel model =
        ModelTable.read(first.table(Analysis.MODEL), Progress.NONE).models("").get(0).model();
    double ar = model.ar(1, 0, 0);
    double mean = model.intercept(0) / (1 - ar);
    double oneStep = missedBy(row -> mean + ar * (Y[row - 1] - mean));
    double centre = Arrays.stream(Y, 70, 100).average().orElseThrow();

    assertThat(coefficient(result, "ar")).isEqualTo(ar);
    assertThat(summary(result, "log_likelihood")).isEqualTo(summary(first, "log_likelihood"));
    Map.of(
            "holdout_rows",
            30.0,
            "holdout_one_step_rmse",
            oneStep,
            "holdout_one_step_fit",
            100 * (1 - oneStep / missedBy(row -> centre)),
            "holdout_one_step_naive_rmse",
            missedBy(row -> Y[row - 1]),
            "holdout_free_run_rmse",
            missedBy(row -> mean + Math.pow(ar, row - 69) * (Y[69] - mean)),
            "holdout_free_run_naive_rmse",
            missedBy(row -> Y[69]))
        .forEach(
            (column, value) ->
                assertThat(summary(result, column)).as(column).isCloseTo(value, within(1e-9)));
    assertThat(result.table("summary").spec().names())
        .isEqualTo(
            analysis.outputSpecs(Map.of(Analysis.DATA, table(Y).spec())).get("summary").names());
    assertThat(result.reading()).contains("The last 30 rows were held out");
    assertThat(result.report().toHtml()).contains("Scores on the held-out rows");
  }

  @Test
  void anArmmaxStateStillLearnsEveryRow() {
    Result result = Tables.run(Learners.ARMMAX.with(LAST_30), table(Y));
    Analysis plain = Learners.ARMMAX.with(DataOptions.DEFAULT);
    Result later =
        plain.run(
            Map.of(
                Analysis.DATA, table(new double[0]), Analysis.STATE, result.table(Analysis.STATE)),
            Progress.NONE);

    assertThat(summary(later, "total_rows"))
        .isEqualTo(summary(Tables.run(plain, table(Y)), "total_rows"));
  }

  /** y(t) = 0.5 y(t-1) + u(t), with the second experiment held out whole. */
  @Test
  void aLaterSegmentRunsFreeFromItsFirstRow() {
    ArmaxModel model =
        ArmaxModel.builder(List.of("y"), List.of("u"), new Orders(1, 1, 0, List.of(0)))
            .ar(1, 0, 0, 0.5)
            .input(0, 0, 0, 1)
            .covariance(0, 0, 1)
            .build();
    Series series =
        new Series(
            List.of("y"),
            new double[][] {{1, 2, 3, 8, 6, 7}},
            List.of("u"),
            new double[][] {{0, 1, 2, 0, 1, 2}},
            new int[] {0, 3});

    Holdout holdout = new Holdout(model, series, 3, Progress.NONE);

    assertThat(Arrays.copyOfRange(holdout.oneStep(0), 3, 6)).containsExactly(Double.NaN, 5, 5);
    assertThat(Arrays.copyOfRange(holdout.freeRun(0), 3, 6)).containsExactly(Double.NaN, 5, 4.5);
    assertThat(holdout.scores().outputs().get(0).freeRun().naiveError()).isEqualTo(Math.sqrt(2.5));
  }

  @Test
  void rowsThatWaitForAForecastAreNotCounted() {
    double[] longer = Arrays.copyOf(Y, 140);
    Arrays.fill(longer, 100, 140, Double.NaN);

    assertThat(summary(Tables.run(Learners.AR.with(LAST_30), table(longer)), "rows")).isEqualTo(70);
  }

  @Test
  void aModelThatLosesToTheLastValueIsWarnedOf() {
    double[] shifted = Y.clone();
    Arrays.setAll(shifted, row -> Y[row] + 0.5 * Math.max(0, row - 70));

    assertThat(Tables.run(Learners.AR.with(LAST_30), table(shifted)).warnings())
        .anyMatch(warning -> warning.contains("worse than repeating the last value"));
    assertThat(Tables.run(Learners.AR.with(LAST_30), table(Y)).warnings()).isEmpty();
  }

  @Test
  void oneRowLeavesNothingToFit() {
    assertThatThrownBy(() -> Tables.run(Learners.AR.with(LAST_30), table(new double[] {1})))
        .isInstanceOf(FitException.class)
        .hasMessageContaining("none is left to fit");
  }

  @ParameterizedTest
  @ValueSource(doubles = {-0.1, 1, 30, Double.NaN})
  void aShareOutOfRangeIsRefused(double share) {
    assertThatThrownBy(() -> LearnerOptions.builder().holdout(share).build())
        .isInstanceOf(InputException.class)
        .hasMessageContaining("0.3 for the last 30%");
  }
}
