package org.backshift.estimators.analysis.armax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.backshift.estimators.FitException;
import org.backshift.estimators.InputException;
import org.backshift.estimators.SharedData;
import org.backshift.estimators.analysis.Analysis;
import org.backshift.estimators.analysis.DataOptions;
import org.backshift.estimators.analysis.Result;
import org.backshift.estimators.analysis.Tables;
import org.backshift.estimators.multistage.MultiStageOptions;
import org.backshift.estimators.table.Column;
import org.backshift.estimators.table.Table;
import org.backshift.estimators.table.TableSpec;
import org.junit.jupiter.api.Test;

class ArmaxAnalysisTest {
  private static Result automatic(Table data, List<String> outputs, List<String> inputs) {
    return Tables.run(
        new ArmaxAnalysis(outputs, inputs, DataOptions.DEFAULT, MultiStageOptions.defaults()),
        data);
  }

  private static Table lh() {
    return Table.of(Column.numbers("y", SharedData.column("lh.csv", "luteinizing_hormone")));
  }

  private static Table plant() {
    double[] input = Tables.autoregression(0, 400, 101);
    double[] output = Tables.autoregression(0, 400, 20_002);
    for (int row = 2; row < output.length; row++) {
      output[row] += 0.5 * output[row - 1] + 3 * input[row - 2];
    }
    return Table.of(Column.numbers("u", input), Column.numbers("y", output));
  }

  @Test
  void tablesHoldTheEstimatesOfR() {
    // R 4.2.2: arima(lh, c(3, 0, 0), method = "ML"); its AIC is 64.18.
    Result result = Tables.run(Tables.arma(3, 0, DataOptions.DEFAULT), lh());

    Table ar = Tables.where(result.table("model"), "term", "ar");
    assertThat(ar.column("value").toNumbers())
        .containsExactly(new double[] {0.644802, -0.063382, -0.219797}, within(1e-4));
    assertThat(ar.column("std_error").toNumbers())
        .containsExactly(new double[] {0.1394, 0.1668, 0.1421}, within(0.005));
    // 2 * pnorm(-0.219797 / 0.1421), and the estimate less qnorm(0.975) standard errors.
    assertThat(ar.column("p_value").number(2)).isCloseTo(0.122, within(0.01));
    assertThat(ar.column("lower_95").number(0)).isCloseTo(0.3716, within(0.01));
    Table summary = result.table("summary");
    assertThat(Tables.first(summary, "log_likelihood")).isCloseTo(-27.09241, within(1e-4));
    assertThat(Tables.first(summary, "aic")).isCloseTo(64.18, within(0.01));
    assertThat(Tables.texts(summary, "likelihood")).containsExactly("exact");
    assertThat(Tables.texts(summary, "status")).containsExactly("ok");
  }

  @Test
  void findsTheDelayAndHandsItOn() {
    Result result = automatic(plant(), List.of("y"), List.of("u"));

    assertThat(result.variables())
        .containsEntry("backshift_delay", 2)
        .containsEntry("backshift_status", "ok");
    assertThat(Tables.texts(result.table("summary"), "likelihood")).containsExactly("conditional");
    assertThat(Tables.texts(Tables.where(result.table("candidates"), "chosen", "true"), "delay"))
        .containsExactly("2");
    assertThat(result.reading()).contains("2 rows later");
    assertThat(result.report().toHtml()).contains("Which orders fit best");
  }

  @Test
  void specsAndVariablesAreKnownWithoutData() {
    Analysis analysis =
        new ArmaxAnalysis(
            List.of(" Y"), List.of("u"), DataOptions.DEFAULT, MultiStageOptions.defaults());
    Map<String, TableSpec> specs = analysis.outputSpecs(Map.of(Analysis.DATA, plant().spec()));
    Result result = Tables.run(analysis, plant());

    assertThat(specs.keySet()).containsExactlyElementsOf(result.tables().keySet());
    specs.forEach(
        (name, spec) -> assertThat(result.table(name).spec().names()).isEqualTo(spec.names()));
    assertThat(result.variables().keySet()).isEqualTo(analysis.variables().keySet());
    assertThat(List.of("y", "u", "other")).filteredOn(analysis::reads).containsExactly("y", "u");
  }

  @Test
  void aMissingColumnIsNamedBesideThoseThatExist() {
    assertThatThrownBy(() -> automatic(plant(), List.of("y"), List.of("valve")))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("input column 'valve'", "'u', 'y'", "Choose");
  }

  @Test
  void textInASignalIsNamedWithItsRow() {
    assertThatThrownBy(
            () -> automatic(Tables.parse("y\n1\n\n2\n2.5.1\n3"), List.of("y"), List.of()))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("'y'", "'2.5.1'", "row 4", "Correct");
  }

  @Test
  void tooFewRowsSayHowManyAreNeeded() {
    assertThatThrownBy(
            () -> Tables.run(Tables.arma(4, 2, DataOptions.DEFAULT), plant().select(0, 1, 2, 3, 4)))
        .isInstanceOf(FitException.class)
        .hasMessageFindingMatch("(?i)at least \\d+");
  }
}
