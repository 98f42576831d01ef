package org.backshift.estimators.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.backshift.estimators.reference.PeerAnswers.R;
import static org.backshift.estimators.reference.PeerAnswers.STATSMODELS;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.Analysis;
import org.backshift.estimators.analysis.DataOptions;
import org.backshift.estimators.analysis.armax.ArmaxAnalysis;
import org.backshift.estimators.exactar.ExactAr;
import org.backshift.estimators.exactar.ExactArOptions;
import org.backshift.estimators.exactar.ExactArResult;
import org.backshift.estimators.ld2.Ld2Options;
import org.backshift.estimators.ld2.Ld2OrderSelect;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Differencing;
import org.backshift.estimators.model.Fit;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.multistage.MultiStageArmax;
import org.backshift.estimators.multistage.MultiStageOptions;
import org.backshift.estimators.predict.PredictOptions;
import org.backshift.estimators.predict.Prediction;
import org.backshift.estimators.predict.Predictor;
import org.backshift.estimators.table.Column;
import org.backshift.estimators.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each kind of comparison with R and statsmodels, on series that travel with the project. */
class SameAsPeersTest {
  private static Series series(String name) {
    return Series.of("y", R.column(name));
  }

  /** R lists the AR and MA coefficients, then the mean if there is one. */
  private static void assertSameFit(Fit fit, String name) {
    ArmaxModel model = fit.model();
    int count = model.orders().na() + model.orders().nc();
    double[] expected = R.answer(name + " coefficients");
    assertThat(Arrays.copyOfRange(model.coefficients(), 1, count + 1))
        .containsExactly(Arrays.copyOf(expected, count), within(2e-5));
    double mean = expected.length > count ? expected[count] : 0;
    assertThat(
            model.intercept(0)
                / (1 - Arrays.stream(model.coefficients(), 1, 1 + model.orders().na()).sum()))
        .isCloseTo(mean, within(1e-4));
    assertThat(Arrays.copyOfRange(fit.standardErrors(), 1, count + 1))
        .containsExactly(Arrays.copyOf(R.answer(name + " errors"), count), within(1e-4));
    assertThat(model.covariance()).containsExactly(R.answer(name + " variance"), within(1e-5));
    assertThat(new double[] {fit.likelihood().value(), fit.aic(), fit.bic()})
        .containsExactly(R.answer(name + " criteria"), within(1e-5));
  }

  private static void assertSameForecast(ArmaxModel model, String name) {
    Series series = series(name);
    Prediction forecast =
        Predictor.predict(model, series, PredictOptions.builder().horizon(24).build());
    assertThat(Arrays.copyOfRange(forecast.values(0), series.rows(), series.rows() + 24))
        .containsExactly(R.answer(name + " forecast"), within(2e-4));
    assertThat(Arrays.copyOfRange(forecast.standardErrors(0), series.rows(), series.rows() + 24))
        .containsExactly(R.answer(name + " forecast errors"), within(2e-4));
  }

  @ParameterizedTest
  @CsvSource({"ar, 3, 0", "ar_gaps, 3, 0", "arma, 2, 1", "arma_gaps, 2, 1"})
  void armaxFitsAndForecastsAsR(String name, int na, int nc) {
    Fit fit =
        MultiStageArmax.fit(series(name), MultiStageOptions.builder().na(na).nc(nc).build()).fit();
    assertSameFit(fit, name);
    assertSameForecast(fit.model(), name);
  }

  @ParameterizedTest
  @ValueSource(strings = {"ar", "ar_gaps"})
  void everyArSolverFitsAsR(String name) {
    for (ExactArOptions.Solver solver : ExactArOptions.Solver.values()) {
      ExactArOptions options = ExactArOptions.builder().order(3).solver(solver).build();
      ExactArResult result = ExactAr.fit(series(name), options, Progress.NONE);
      assertSameFit(result.fit(), name);
      assertThat(result.meanStandardError()).isCloseTo(R.answer(name + " errors")[3], within(1e-4));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"ar", "ar_gaps", "arma", "arma_gaps"})
  void theArSearchHasTheLikelihoodsOfR(String name) {
    ExactArResult result =
        ExactAr.fit(series(name), ExactArOptions.builder().maxOrder(8).build(), Progress.NONE);
    assertThat(
            result.candidates().stream().mapToDouble(each -> each.likelihood().value()).toArray())
        .containsExactly(R.answer(name + " likelihood by AR order"), within(1e-5));
  }

  @ParameterizedTest
  @ValueSource(strings = {"ar", "ar_gaps", "arma", "arma_gaps"})
  void ld2RanksAsRDoesOverTheGrid(String name) {
    Ld2Options options = Ld2Options.builder().maxNa(4).maxNc(2).build();
    assertThat(
            Ld2OrderSelect.fit(series(name), options, Progress.NONE).candidates().stream()
                .limit(2)
                .flatMapToDouble(each -> DoubleStream.of(each.na(), each.nc(), each.bic()))
                .toArray())
        .containsExactly(R.answer(name + " two best orders"), within(5e-3));
  }

  @Test
  void aNodeDifferencesAndScoresAsR() {
    Analysis analysis =
        new ArmaxAnalysis(
            List.of("y"),
            List.of(),
            DataOptions.DEFAULT.withDifference(1).withSeason(12),
            MultiStageOptions.builder().na(1).nc(1).intercept(false).build());
    Table data = Table.of(Column.numbers("y", R.column("seasonal")));
    Table summary = analysis.run(Map.of(Analysis.DATA, data), Progress.NONE).table("summary");
    assertThat(
            Stream.of("log_likelihood", "aic", "bic")
                .mapToDouble(column -> summary.column(column).number(0))
                .toArray())
        .containsExactly(R.answer("seasonal criteria"), within(1e-5));
  }

  @ParameterizedTest
  @ValueSource(strings = {"seasonal", "seasonal_gaps"})
  void aDifferencedModelForecastsAsR(String name) {
    double variance = R.answer(name + " given variance")[0];
    assertSameForecast(
        ArmaxModel.arma("y", 0, new double[] {0.5}, new double[] {0.3}, variance).toBuilder()
            .differencing(new Differencing(1, 12))
            .build(),
        name);
  }

  @Test
  void theUnrefinedFitIsTheVarOfStatsmodels() {
    List<String> names = List.of("a", "b", "c");
    double[][] columns = names.stream().map(STATSMODELS::column).toArray(double[][]::new);
    Series series = Series.of(names, columns, List.of(), new double[0][]);
    Fit fit =
        MultiStageArmax.fit(series, MultiStageOptions.builder().na(2).nc(0).refine(false).build())
            .fit();
    assertThat(fit.model().coefficients())
        .containsExactly(STATSMODELS.answer("var coefficients"), within(1e-9));
    assertThat(fit.standardErrors())
        .containsExactly(STATSMODELS.answer("var errors"), within(1e-8));
    assertThat(fit.model().covariance())
        .containsExactly(STATSMODELS.answer("var covariance"), within(1e-9));
    Prediction forecast =
        Predictor.predict(fit.model(), series, PredictOptions.builder().horizon(6).build());
    assertThat(
            IntStream.range(0, 3)
                .boxed()
                .flatMapToDouble(
                    output -> Arrays.stream(forecast.values(output)).skip(series.rows()))
                .toArray())
        .containsExactly(STATSMODELS.answer("var forecast"), within(1e-8));
  }
}
