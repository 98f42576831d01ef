package org.backshift.estimators.analysis.learning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.backshift.estimators.analysis.learning.Learners.coefficient;
import static org.backshift.estimators.analysis.learning.Learners.monthly;
import static org.backshift.estimators.analysis.learning.Learners.options;
import static org.backshift.estimators.analysis.learning.Learners.summary;

import java.util.List;
import java.util.Map;
import org.backshift.estimators.FitException;
import org.backshift.estimators.InputException;
import org.backshift.estimators.SharedData;
import org.backshift.estimators.analysis.Analysis;
import org.backshift.estimators.analysis.DataOptions;
import org.backshift.estimators.analysis.LearnerOptions;
import org.backshift.estimators.analysis.Result;
import org.backshift.estimators.analysis.Tables;
import org.backshift.estimators.analysis.armax.ArmaxAnalysis;
import org.backshift.estimators.analysis.order.OrderAnalysis;
import org.backshift.estimators.analysis.predict.PredictAnalysis;
import org.backshift.estimators.ld2.Ld2Options;
import org.backshift.estimators.model.Transform;
import org.backshift.estimators.multistage.MultiStageOptions;
import org.backshift.estimators.predict.PredictOptions;
import org.backshift.estimators.structured.StructureOptions;
import org.backshift.estimators.structured.StructureOptions.Structure;
import org.backshift.estimators.table.Column;
import org.backshift.estimators.table.Table;
import org.junit.jupiter.api.Test;

class StructuredLearnerTest {
  private static final List<String> Y = List.of("y");
  private static final StructureOptions SEASONAL_AR =
      StructureOptions.builder().seasonalOrders(1, 0).build();
  private static final MultiStageOptions NO_ORDERS =
      MultiStageOptions.builder().na(0).nc(0).build();

  /** R's arima and predict, on Box and Jenkins's Series G. */
  @Test
  void theAirlineModelComesBackWithNothingButTheLogarithmGiven() {
    Table data = monthly(SharedData.column("air_passengers.csv", "passengers"));
    DataOptions options = options(Learners.automatic().transform(Transform.LOG)).withTime("month");
    StructureOptions automatic = StructureOptions.builder().automaticSeasonalOrders().build();

    Result result =
        Tables.run(OrderAnalysis.of(Y, options, Ld2Options.defaults(), automatic), data);
    Column forecast =
        Tables.run(
                new PredictAnalysis(
                    DataOptions.DEFAULT, PredictOptions.builder().horizon(12).build()),
                result.table(Analysis.MODEL),
                data)
            .table("predictions")
            .column("Prediction (y)");

    assertThat(coefficient(result, "ma")).isCloseTo(-0.40183, within(1e-4));
    assertThat(coefficient(result, "seasonal_ma")).isCloseTo(-0.55695, within(1e-4));
    assertThat(summary(result, "log_likelihood")).isCloseTo(244.70, within(0.01));
    assertThat(forecast.number(144)).isCloseTo(450.42, within(0.01));
    assertThat(forecast.number(155)).isCloseTo(477.24, within(0.01));
    assertThat(result.reading())
        .contains("(1 − B)(1 − B¹²) log y(t) = (1 − 0.4018 B)(1 − 0.5569 B¹²) e(t)");
  }

  private static double period(DataOptions options) {
    Table noise = monthly(Tables.autoregression(0, 60, 1));
    return summary(
        Tables.run(ArmaxAnalysis.of(Y, List.of(), options, NO_ORDERS, SEASONAL_AR), noise),
        "period");
  }

  @Test
  void thePeriodIsTheGivenOneThenTheSeasonsThenTheTimeSteps() {
    DataOptions months = DataOptions.DEFAULT.withTime("month");

    assertThat(period(months.withSeason(4).withLearner(LearnerOptions.builder().period(6).build())))
        .isEqualTo(6);
    assertThat(period(months.withSeason(4))).isEqualTo(4);
    assertThat(period(months)).isEqualTo(12);
    assertThatThrownBy(() -> period(options(LearnerOptions.builder().period(60))))
        .isInstanceOf(FitException.class)
        .hasMessageContaining("more than 60 steps");
    assertThatThrownBy(() -> period(DataOptions.DEFAULT))
        .isInstanceOf(FitException.class)
        .hasMessageContaining("(--period 12)");
  }

  @Test
  void eachOutputOfABoxJenkinsFitHasItsOwnRowsAndTheSimulatedDynamics() {
    double[] u = Tables.autoregression(0, 200, 1);
    double[] y = Tables.autoregression(0.5, 200, 2_000);
    double effect = 0;
    for (int row = 2; row < y.length; row++) {
      effect = 0.8 * effect + 10 * u[row - 2];
      y[row] += effect;
    }
    Table data =
        Table.of(
            Column.numbers("y", y),
            Column.numbers("z", Tables.autoregression(0.5, 200, 3_000)),
            Column.numbers("u", u));
    Analysis analysis =
        ArmaxAnalysis.of(
            List.of("y", "z"),
            List.of("u"),
            DataOptions.DEFAULT,
            MultiStageOptions.builder().na(1).nb(1).nc(0).delays(List.of(2)).build(),
            StructureOptions.builder()
                .structure(Structure.BOX_JENKINS)
                .denominatorOrders(List.of(1))
                .build());

    Result result = Tables.run(analysis, data);

    assertThat(coefficient(result, "effect")).isCloseTo(10, within(0.3));
    assertThat(coefficient(result, "denominator")).isCloseTo(0.8, within(0.01));
    assertThat(Tables.texts(result.table("summary"), "output")).containsExactly("y", "z");
    assertThat(summary(result, "largest_ar_root")).isEqualTo(coefficient(result, "denominator"));
    assertThat(result.variables())
        .containsEntry("backshift_delay", 2)
        .containsEntry("backshift_nfs", "1")
        .containsOnlyKeys(analysis.variables().keySet());
    analysis
        .outputSpecs(Map.of(Analysis.DATA, data.spec()))
        .forEach(
            (name, spec) -> assertThat(result.table(name).spec().names()).isEqualTo(spec.names()));
  }

  @Test
  void settingsThatCannotApplyAreRefusedBeforeAnyRowIsRead() {
    DataOptions data = DataOptions.DEFAULT;
    MultiStageOptions unrefined = MultiStageOptions.builder().refine(false).build();
    Ld2Options threshold = Ld2Options.builder().rule(Ld2Options.Rule.THRESHOLD).build();
    StructureOptions.Builder outputError =
        StructureOptions.builder().structure(Structure.OUTPUT_ERROR);

    assertThatThrownBy(() -> ArmaxAnalysis.of(Y, List.of(), data, unrefined, SEASONAL_AR))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("--no-refine");
    assertThatThrownBy(() -> OrderAnalysis.of(Y, data, threshold, SEASONAL_AR))
        .hasMessageContaining("--rule bic");
    assertThatThrownBy(() -> ArmaxAnalysis.of(Y, List.of(), data, NO_ORDERS, outputError.build()))
        .hasMessageContaining("--inputs");
    assertThatThrownBy(
            () ->
                ArmaxAnalysis.of(
                    Y,
                    List.of("u"),
                    data,
                    NO_ORDERS,
                    outputError.inputOrders(List.of(1, 2)).build()))
        .hasMessageContaining("2 input orders for 1 input");
  }
}
