package org.backshift.estimators.analysis.predict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.backshift.estimators.predict.PredictOptions;
import org.backshift.estimators.predict.Prediction;
import org.backshift.estimators.report.Block;
import org.backshift.estimators.report.Domain;
import org.backshift.estimators.report.PredictionCharts;

/** One output's forecast with its interval, and its predictions against the measured values. */
record ForecastCharts(PredictionRun run, int output, PredictOptions options) {

  List<Block> blocks() {
    List<Block> blocks = new ArrayList<>();
    // The training data's last rows give a forecast something to be seen against.
    double[] values = run.withLeadIn.values(output);
    int start = run.withLeadIn.forecastStart();
    int end = values.length;
    while (end > start && Double.isNaN(values[end - 1])) {
      end--;
    }
    if (end > start) {
      blocks.add(
          charts(run.withLeadIn, run.placed.domain())
              .forecast(
                  start,
                  end,
                  "The interval allows for the noise to come, and takes the model and any inputs as exact."));
    }
    int measured = run.prediction.forecastStart();
    if (Arrays.stream(run.prediction.values(output), 0, measured).anyMatch(Double::isFinite)) {
      blocks.addAll(
          charts(run.prediction, run.placed.sample().domain())
              .blocks(measured, "These are the " + options.label() + " predictions."));
    }
    return blocks;
  }

  private PredictionCharts charts(Prediction prediction, Domain domain) {
    return new PredictionCharts(
        prediction.series().outputNames().get(output),
        domain,
        prediction.series().output(output),
        prediction.values(output),
        prediction.lower(output),
        prediction.upper(output),
        options.level());
  }
}
