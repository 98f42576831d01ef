package org.backshift.estimators.structured;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.Differencing;
import org.backshift.estimators.model.GeneralFit;
import org.backshift.estimators.model.GeneralTerm;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.model.Transform;
import org.backshift.estimators.multistage.MultiStageOptions;
import org.backshift.estimators.predict.PredictOptions;
import org.backshift.estimators.predict.Prediction;
import org.backshift.estimators.predict.Predictor;
import org.backshift.estimators.structured.StructureOptions.Structure;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Simulated series, and what R 4.2.2's arima makes of them: seasonal.R wrote both. */
class SeasonalFitsOfRTest {
  private static final int FITTED_ROWS = 180;

  @ParameterizedTest
  @CsvSource({
    "airline,    LOG,  0, 1, 1, 0, 1, 1, 12",
    "gapped,     NONE, 1, 0, 1, 1, 0, 0, 4",
    "regression, NONE, 1, 0, 0, 0, 1, 1, 7"
  })
  void coefficientsErrorsLikelihoodAndForecastsAreRs(
      String name,
      Transform transform,
      int ar,
      int differences,
      int ma,
      int seasonalAr,
      int seasonalDifferences,
      int seasonalMa,
      int period)
      throws IOException {
    List<String> inputs = name.equals("regression") ? List.of("price", "holiday") : List.of();
    Series series =
        Series.of(
                List.of("airline", "gapped", "regression"),
                columns(0, 3),
                List.of("price", "holiday"),
                columns(3, 5))
            .select(List.of(name), inputs);
    Differencing differencing = new Differencing(differences, seasonalDifferences * period);
    StructuredArmax estimator =
        new StructuredArmax(
            StructureOptions.builder()
                .structure(Structure.REGRESSION)
                .seasonalOrders(seasonalAr, seasonalMa)
                .build(),
            MultiStageOptions.builder()
                .na(ar)
                .nc(ma)
                .nb(1)
                .delays(List.of(0))
                .intercept(differencing.isNone())
                .build(),
            transform,
            differencing,
            period);

    GeneralFit fit = (GeneralFit) estimator.estimate(series, Progress.NONE).get(0).value();

    // R puts the mean last.
    List<GeneralTerm> terms = new ArrayList<>(fit.model().terms());
    terms.remove(GeneralTerm.CONSTANT);
    if (fit.hasConstant()) {
      terms.add(GeneralTerm.CONSTANT);
    }
    assertThat(terms.stream().mapToDouble(fit.model()::value).toArray())
        .containsExactly(answer(name, "coefficients"), within(1e-4));
    assertThat(terms.stream().mapToDouble(fit::standardError).toArray())
        .containsExactly(answer(name, "errors"), within(2e-4));
    assertThat(fit.likelihood().value()).isCloseTo(answer(name, "likelihood")[0], within(1e-3));
    Prediction prediction =
        Predictor.predict(fit.model(), series, PredictOptions.defaults(), Progress.NONE);
    double[] forecasts = answer(name, "forecasts");
    double[] errors = answer(name, "forecast_errors");
    for (int lead = 0; lead < forecasts.length; lead++) {
      assertThat(prediction.values(0)[FITTED_ROWS + lead])
          .isCloseTo(transform.undo(forecasts[lead]), within(1e-3));
      assertThat(prediction.lower(0)[FITTED_ROWS + lead])
          .isCloseTo(transform.undo(forecasts[lead] - 1.959964 * errors[lead]), within(1e-3));
    }
  }

  private static double[][] columns(int from, int to) throws IOException {
    List<String[]> rows =
        lines("seasonal.csv").stream().skip(1).map(line -> line.split(",", -1)).toList();
    double[][] columns = new double[to - from][];
    Arrays.setAll(
        columns,
        column ->
            rows.stream()
                .map(cells -> cells[from + column])
                .mapToDouble(cell -> cell.isEmpty() ? Double.NaN : Double.parseDouble(cell))
                .toArray());
    return columns;
  }

  private static double[] answer(String series, String kind) throws IOException {
    return lines("seasonal-answers.csv").stream()
        .filter(line -> line.startsWith(series + "," + kind + ","))
        .flatMap(line -> Arrays.stream(line.split(",", -1)).skip(2))
        .mapToDouble(Double::parseDouble)
        .toArray();
  }

  private static List<String> lines(String file) throws IOException {
    try (InputStream stream = SeasonalFitsOfRTest.class.getResourceAsStream(file)) {
      return new String(stream.readAllBytes(), UTF_8).lines().toList();
    }
  }
}
