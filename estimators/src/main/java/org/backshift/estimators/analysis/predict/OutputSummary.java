package org.backshift.estimators.analysis.predict;

import java.util.List;
import org.backshift.estimators.analysis.shared.Job;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.predict.Prediction;
import org.backshift.estimators.predict.Score;

/**
 * What is kept of one output's predictions.
 *
 * @param newScore that of the rows that the model is not known to have been fitted to
 * @param forecastRows the rows after the last measured one that have a forecast
 * @param last the forecast furthest ahead, with its interval; NaN if there is none
 */
record OutputSummary(
    String name,
    Score score,
    Score newScore,
    int forecastRows,
    int emptyForecastRows,
    double last,
    double lastLower,
    double lastUpper) {
  private static final double NONE = Double.NaN;

  static OutputSummary of(PredictionRun run, int output) {
    Prediction prediction = run.prediction;
    int fitted = run.placed.fittedSteps();
    Score score = prediction.score(output);
    double[] values = prediction.values(output);
    // A wild last value is left out, but its row is no forecast.
    Series measured = run.placed.sample().series();
    int start = measured.measuredEnd(measured.segmentCount() - 1);
    int count = 0;
    int lastRow = 0;
    for (int row = start; row < values.length; row++) {
      if (!Double.isNaN(values[row])) {
        count++;
        lastRow = row;
      }
    }
    double last = count == 0 ? NONE : values[lastRow];

    return new OutputSummary(
        run.placed.sample().job().outputs().get(output),
        score,
        fitted == 0 ? score : prediction.score(output, fitted),
        count,
        values.length - start - count,
        last,
        last - prediction.margin(output, lastRow, false),
        last + prediction.margin(output, lastRow, true));
  }

  /** A group without a model names no output, and still needs its row. */
  static List<OutputSummary> ofFailed(Job job) {
    Score none = new Score(0, NONE, NONE, NONE, NONE);
    return (job.outputs().isEmpty() ? List.of("") : job.outputs())
        .stream().map(name -> new OutputSummary(name, none, none, 0, 0, NONE, NONE, NONE)).toList();
  }
}
