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
record ForecastCharts(Prediction prediction, int output, Domain domain, PredictOptions options) {
  List<Block> blocks() {
    double[] values = prediction.values(output);
    PredictionCharts charts =
        new PredictionCharts(
            prediction.series().outputNames().get(output),
            domain,
            prediction.series().output(output),
            values,
            prediction.lower(output),
            prediction.upper(output),
            options.level());
    int start = prediction.forecastStart();
    int end = values.length;
    while (end > start && Double.isNaN(values[end - 1])) {
      end--;
    }
    List<Block> blocks = new ArrayList<>();
    if (end > start) {
      blocks.add(
          charts.forecast(
              start,
              end,
              "The interval allows for the noise to come, and takes the model and any inputs as exact."));
    }
    if (Arrays.stream(values, 0, start).anyMatch(Double::isFinite)) {
      blocks.addAll(charts.blocks(start, "These are the " + options.label() + " predictions."));
    }
    return blocks;
  }
}
