package org.backshift.estimators.analysis.predict;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.backshift.estimators.analysis.DataOptions;
import org.backshift.estimators.analysis.Result;
import org.backshift.estimators.analysis.Tables;
import org.backshift.estimators.analysis.armax.ArmaxAnalysis;
import org.backshift.estimators.multistage.MultiStageOptions;
import org.backshift.estimators.predict.PredictOptions;
import org.backshift.estimators.table.Column;
import org.backshift.estimators.table.ModelTable;
import org.backshift.estimators.table.Table;
import org.junit.jupiter.api.Test;

class PredictAnalysisTest {
  private static final Table PLANT =
      Tables.parse(
          """
          group,term,output,source,lag,value
          a,ar,y,y,1,0.5
          a,input,y,u,1,2
          a,covariance,y,y,0,1
          """);

  private static Result predict(Table model, Table data, DataOptions options, int horizon) {
    return Tables.run(
        new PredictAnalysis(options, PredictOptions.builder().horizon(horizon).build()),
        model,
        data);
  }

  @Test
  void forecastRowsGetTheirTimesAndKeepTheDataRowsInPlace() {
    Table data =
        Tables.parse("month,y,u\n2024-11-30,4,1\n2024-09-30,2,0\n2024-10-31,2,1\n2024-12-31,,3");
    Result result = predict(PLANT, data, DataOptions.DEFAULT.withTime("month"), 2);
    Table rows = result.table("predictions");
    assertThat(Tables.texts(rows, "month"))
        .containsExactly(
            "2024-11-30", "2024-09-30", "2024-10-31", "2024-12-31", "2025-01-31", "2025-02-28");
    // By hand, from the equation.
    assertThat(Tables.texts(rows, "Prediction (y)")).containsExactly("3", "", "1", "4", "8", "");
    assertThat(rows.column("Upper (y)").number(4))
        .isCloseTo(8 + 1.959964 * Math.sqrt(1.25), within(1e-6));
    assertThat(result.warnings()).singleElement().asString().contains("future values of 'u'");
    assertThat(result.variables())
        .containsEntry("backshift_forecasts", 2)
        .containsEntry("backshift_empty_forecasts", 1)
        .containsEntry("backshift_status", "warning");
  }

  @Test
  void aGroupWithoutAModelIsReportedAndTheOthersGoOn() {
    Table data = Tables.parse("g,y,u\na,2,1\nb,2,1\na,4,1\nb,4,1\na,3,1");
    Result result = predict(PLANT, data, DataOptions.DEFAULT.withGroup("g"), 0);
    Table scores = result.table("scores");
    assertThat(Tables.texts(scores, "status")).containsExactly("ok", "failed");
    assertThat(Tables.texts(scores, "kind")).containsOnly("one-step");
    assertThat(Tables.texts(scores, "message").get(1)).contains("no model");
    assertThat(Tables.first(scores, "rmse")).isEqualTo(1);
    assertThat(Tables.texts(result.table("predictions"), "Prediction (y)"))
        .containsExactly("", "", "3", "", "4");
  }

  @Test
  void simulatesDataThatHoldsInputsAlone() {
    Result result = predict(PLANT, Tables.parse("u\n1\n2\n2"), DataOptions.DEFAULT, 0);
    assertThat(Tables.texts(result.table("predictions"), "Prediction (y)"))
        .containsExactly("4", "4", "6");
    assertThat(result.report().toHtml()).contains("y: forecast");
  }

  @Test
  void learnerAndPredictorTogetherGiveTheForecastOfRForAirPassengers() {
    Table data = Tables.shared("air_passengers.csv", "passengers");
    DataOptions differenced = DataOptions.DEFAULT.withDifference(1).withSeason(12);
    MultiStageOptions orders = MultiStageOptions.builder().na(1).nc(0).build();
    Table model =
        Tables.run(new ArmaxAnalysis(List.of("passengers"), List.of(), differenced, orders), data)
            .table("model");
    Result result = predict(model, data, DataOptions.DEFAULT, 24);
    Table rows = result.table("predictions");
    // R 4.2.2: predict(arima(y, c(1, 1, 0), list(order = c(0, 1, 0), period = 12), kappa = 1e10),
    // 24).
    assertThat(rows.column("Prediction (passengers)").number(167))
        .isCloseTo(486.4705, within(1e-3));
    assertThat(rows.column("Lower (passengers)").number(167)).isCloseTo(348.74436, within(1e-3));
    assertThat(Tables.texts(result.table("scores"), "in_sample")).containsExactly("true");
    assertThat(result.reading()).contains("forecast for 24 rows", "fitted on these rows");
  }

  @Test
  void specsAndVariablesAreKnownBeforeARun() {
    Table data = Table.of(Column.numbers("y", Tables.autoregression(0.7, 100, 1)));
    Table model = Tables.run(Tables.arma(1, 0, DataOptions.DEFAULT), data).table("model");
    PredictAnalysis analysis = new PredictAnalysis(DataOptions.DEFAULT, PredictOptions.defaults());
    Result result = Tables.run(analysis, model, data);
    assertThat(
            analysis.outputSpecs(
                Map.of("model", ModelTable.spec(List.of("y")), "data", data.spec())))
        .hasSize(2)
        .allSatisfy(
            (name, spec) -> assertThat(result.table(name).spec().names()).isEqualTo(spec.names()));
    assertThat(result.variables().keySet()).isEqualTo(analysis.variables().keySet());
  }
}
