package org.backshift.estimators.analysis.residuals;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.backshift.estimators.analysis.DataOptions;
import org.backshift.estimators.analysis.Result;
import org.backshift.estimators.analysis.Tables;
import org.backshift.estimators.residuals.ResidualOptions;
import org.backshift.estimators.residuals.ResidualOptions.Fitted;
import org.backshift.estimators.table.Column;
import org.backshift.estimators.table.ColumnType;
import org.backshift.estimators.table.ModelTable;
import org.backshift.estimators.table.Table;
import org.junit.jupiter.api.Test;

class ResidualAnalysisTest {
  private static final Table DATA = record(1);
  private static final Table FITTED =
      Tables.run(Tables.arma(1, 1, DataOptions.DEFAULT), DATA).table("model");
  private static final Table TYPED = Tables.parse("term,output,source,lag,value\nar,y,y,1,0.7");

  private static Table record(int seed) {
    return Table.of(Column.numbers("y", Tables.autoregression(0.7, 400, seed)));
  }

  private static Result test(Table model, Table data, Fitted fitted) {
    return Tables.run(
        new ResidualAnalysis(DataOptions.DEFAULT, ResidualOptions.builder().fitted(fitted).build()),
        model,
        data);
  }

  private static double degrees(Table model, Table data, Fitted fitted) {
    return Tables.first(
        Tables.where(test(model, data, fitted).table("tests"), "test", "ljung-box"), "df");
  }

  @Test
  void degreesOfFreedomKnowWhetherTheModelWasFittedOnTheseRows() {
    assertThat(degrees(FITTED, DATA, Fitted.AUTOMATIC)).isEqualTo(18);
    assertThat(degrees(FITTED, record(2), Fitted.AUTOMATIC)).isEqualTo(20);
    assertThat(degrees(TYPED, DATA, Fitted.AUTOMATIC)).isEqualTo(20);
    assertThat(degrees(FITTED, DATA, Fitted.NO)).isEqualTo(20);
    assertThat(degrees(TYPED, DATA, Fitted.YES)).isEqualTo(19);
  }

  @Test
  void aTypedModelWithoutCovarianceGetsItsResidualsAndPasses() {
    Result result = test(TYPED, DATA, Fitted.AUTOMATIC);
    Column measured = DATA.column("y");
    Column residuals = result.table("residuals").column("Residual (y)");
    assertThat(residuals.isMissing(0)).isTrue();
    assertThat(residuals.number(9)).isEqualTo(measured.number(9) - 0.7 * measured.number(8));
    assertThat(Tables.texts(result.table("tests"), "test"))
        .containsExactly("ljung-box", "zero-mean", "normality", "verdict");
    assertThat(result.table("correlations").rows()).isEqualTo(20);
    assertThat(result.variables())
        .containsEntry("backshift_passed", true)
        .containsEntry("backshift_method", "backforecast");
    assertThat(result.warnings()).isEmpty();
  }

  @Test
  void aRejectionReachesTheWarningsTheVariablesAndThePage() {
    Result result =
        test(
            Tables.run(Tables.arma(0, 0, DataOptions.DEFAULT), DATA).table("model"),
            DATA,
            Fitted.AUTOMATIC);
    assertThat(result.variables())
        .containsEntry("backshift_passed", false)
        .containsEntry("backshift_verdict", "rejected")
        .containsEntry("backshift_cause", "noise-order");
    assertThat(result.warnings()).singleElement().asString().contains("rejects", "noise order");
    assertThat(result.report().toHtml()).contains("follow their own past at lag 1");
  }

  @Test
  void aGroupThatCannotBeTestedDoesNotPass() {
    Table data =
        Tables.with(
            DATA, Tables.column("g", ColumnType.TEXT, 400, row -> row < 396 ? "long" : "short"));
    Result result =
        Tables.run(
            new ResidualAnalysis(DataOptions.DEFAULT.withGroup("g"), ResidualOptions.defaults()),
            TYPED,
            data);
    Table verdicts = Tables.where(result.table("tests"), "test", "verdict");
    assertThat(Tables.texts(verdicts, "passed")).containsExactly("true", "false");
    assertThat(Tables.texts(verdicts, "status")).containsExactly("ok", "failed");
    assertThat(result.variables())
        .containsEntry("backshift_passed", false)
        .containsEntry("backshift_verdict", "untested");
  }

  @Test
  void warnsOfNoiseThatHasGrownThoughItIsStillWhite() {
    Table model = Tables.parse("term,output,source,lag,value\nar,y,y,1,0.7\ncovariance,y,y,0,0.25");
    assertThat(test(model, DATA, Fitted.AUTOMATIC).warnings())
        .singleElement()
        .asString()
        .contains("too narrow");
  }

  @Test
  void specsAndVariablesAreKnownBeforeARun() {
    ResidualAnalysis analysis =
        new ResidualAnalysis(DataOptions.DEFAULT, ResidualOptions.defaults());
    Result result = Tables.run(analysis, FITTED, DATA);
    assertThat(
            analysis.outputSpecs(
                Map.of("model", ModelTable.spec(List.of("y")), "data", DATA.spec())))
        .hasSize(3)
        .allSatisfy(
            (name, spec) -> assertThat(result.table(name).spec().names()).isEqualTo(spec.names()));
    assertThat(result.variables().keySet()).isEqualTo(analysis.variables().keySet());
  }
}
