package org.backshift.estimators.analysis.predict;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.DataOptions;
import org.backshift.estimators.analysis.ModelUseOptions;
import org.backshift.estimators.analysis.Result;
import org.backshift.estimators.analysis.applying.PlacedSeries;
import org.backshift.estimators.analysis.shared.Application;
import org.backshift.estimators.analysis.shared.Batch;
import org.backshift.estimators.analysis.shared.ModelApplier;
import org.backshift.estimators.analysis.shared.Outcome;
import org.backshift.estimators.predict.PredictOptions;
import org.backshift.estimators.predict.Prediction;
import org.backshift.estimators.predict.Score;
import org.backshift.estimators.table.ColumnSpec;
import org.backshift.estimators.table.Table;
import org.backshift.estimators.table.TableSpec;

/** The ARMAX Predictor node and the predict command. */
public final class PredictAnalysis extends ModelApplier<PredictFinding> {
  public static final String PREDICTIONS = "predictions";
  public static final String SCORES = "scores";

  private static final TableSpec SCORE_COLUMNS =
      TableSpec.of(
          ColumnSpec.text("group"),
          ColumnSpec.text("output"),
          ColumnSpec.text("kind"),
          ColumnSpec.integer("rows"),
          ColumnSpec.number("rmse"),
          ColumnSpec.number("mae"),
          ColumnSpec.number("fit_percent"),
          ColumnSpec.number("coverage"),
          ColumnSpec.number("level"),
          ColumnSpec.flag("in_sample"),
          ColumnSpec.integer("forecast_rows"),
          ColumnSpec.integer("empty_forecast_rows"),
          ColumnSpec.text("status"),
          ColumnSpec.text("message"),
          ColumnSpec.integer("new_rows"),
          ColumnSpec.number("new_rmse"),
          ColumnSpec.number("new_fit_percent"));

  private final PredictOptions options;
  private final boolean keepWildValues;

  public PredictAnalysis(DataOptions data, PredictOptions options) {
    this(data, options, ModelUseOptions.defaults());
  }

  /** With a horizon, a run needs no data table: it then forecasts from the training data's end. */
  public PredictAnalysis(DataOptions data, PredictOptions options, ModelUseOptions use) {
    super("ARMAX Predictor", data, use, options.horizon());
    keepWildValues = data.keepsWildValues();
    // The shared layer adds the horizon's rows, since it also gives them their times.
    this.options = options.toBuilder().horizon(0).build();
  }

  @Override
  protected String rowTableName() {
    return PREDICTIONS;
  }

  @Override
  protected List<String> addedColumns(String output) {
    return List.of(
        "Prediction (" + output + ")", "Lower (" + output + ")", "Upper (" + output + ")");
  }

  @Override
  protected boolean outputsOptional() {
    return true;
  }

  @Override
  protected PredictFinding apply(Application application, Progress progress) {
    Function<PlacedSeries, PredictionRun> predictor =
        placed -> new PredictionRun(placed, options, keepWildValues, progress);
    PredictionRun run = predictor.apply(application.placed());
    Prediction prediction = run.prediction;
    for (int output = 0; output < prediction.series().outputCount(); output++) {
      application.put(output, 0, prediction.values(output));
      application.put(output, 1, prediction.lower(output));
      application.put(output, 2, prediction.upper(output));
    }
    Supplier<PlacedSeries> reload = application.reloadPlaced();
    return new PredictFinding(run, options, () -> predictor.apply(reload.get()));
  }

  @Override
  protected Map<String, TableSpec> otherSpecs() {
    return Map.of(SCORES, SCORE_COLUMNS);
  }

  @Override
  protected void finish(Batch<PredictFinding> batch, Result.Builder result) {
    Table.Builder scores = Table.builder(SCORE_COLUMNS);
    batch.outcomes().forEach(outcome -> addScores(outcome, scores));
    result
        .table(SCORES, scores.build())
        .variables(
            ownVariables(
                batch.findings().stream().flatMap(finding -> finding.outputs.stream()).toList()));
  }

  private void addScores(Outcome<PredictFinding> outcome, Table.Builder table) {
    List<OutputSummary> outputs =
        outcome
            .finding()
            .map(finding -> finding.outputs)
            .orElse(OutputSummary.ofFailed(outcome.job()));
    for (OutputSummary output : outputs) {
      Score score = output.score();
      table.row(
          outcome.job().group(),
          output.name(),
          options.label(),
          score.rows(),
          score.rmse(),
          score.mae(),
          score.fitPercent(),
          score.coverage(),
          options.level(),
          outcome.finding().map(finding -> finding.inSample).orElse(null),
          output.forecastRows(),
          output.emptyForecastRows(),
          outcome.statusText(),
          outcome.message(),
          output.newScore().rows(),
          output.newScore().rmse(),
          output.newScore().fitPercent());
    }
  }

  @Override
  public Map<String, Object> variables() {
    Map<String, Object> variables = new LinkedHashMap<>(super.variables());
    variables.putAll(ownVariables(List.of()));
    return variables;
  }

  private static Map<String, Object> ownVariables(List<OutputSummary> outputs) {
    Map<String, Object> variables = new LinkedHashMap<>();
    variables.put(
        "backshift_scored_values",
        outputs.stream().mapToInt(output -> output.score().rows()).sum());
    variables.put("backshift_fit_percent", mean(outputs, Score::fitPercent));
    variables.put("backshift_coverage", mean(outputs, Score::coverage));
    variables.put(
        "backshift_forecasts", outputs.stream().mapToInt(OutputSummary::forecastRows).sum());
    variables.put(
        "backshift_empty_forecasts",
        outputs.stream().mapToInt(OutputSummary::emptyForecastRows).sum());
    return variables;
  }

  /** Zero if no output has the figure, since a flow variable cannot be missing. */
  private static double mean(List<OutputSummary> outputs, ToDoubleFunction<Score> figure) {
    return outputs.stream()
        .map(OutputSummary::score)
        .mapToDouble(figure)
        .filter(Double::isFinite)
        .average()
        .orElse(0);
  }
}
