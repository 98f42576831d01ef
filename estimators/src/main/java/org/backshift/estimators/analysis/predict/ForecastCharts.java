package org.backshift.estimators.analysis.predict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.backshift.estimators.predict.PredictOptions;
import org.backshift.estimators.predict.Prediction;
import org.backshift.estimators.report.Axis;
import org.backshift.estimators.report.Block;
import org.backshift.estimators.report.Domain;
import org.backshift.estimators.report.Plot;
import org.backshift.estimators.report.Plot.Tone;

/** One output's forecast with its interval, and its predictions against the measured values. */
final class ForecastCharts {
  private static final int CLOSE_UP_ROWS = 150;
  private static final int LONG_RECORD = 600;

  private final String name;
  private final Domain domain;
  private final PredictOptions options;
  private final double[] measured;
  private final double[] values;
  private final double[] lower;
  private final double[] upper;
  private final int start;

  ForecastCharts(Prediction prediction, int output, Domain domain, PredictOptions options) {
    this.domain = domain;
    this.options = options;
    name = prediction.series().outputNames().get(output);
    measured = prediction.series().output(output);
    values = prediction.values(output);
    lower = prediction.lower(output);
    upper = prediction.upper(output);
    start = prediction.forecastStart();
  }

  List<Block> blocks() {
    List<Block> blocks = new ArrayList<>();
    int end = values.length;
    while (end > start && Double.isNaN(values[end - 1])) {
      end--;
    }
    if (end > start) {
      blocks.add(forecast(end));
    }
    if (Arrays.stream(values, 0, start).anyMatch(Double::isFinite)) {
      blocks.add(comparison(name + ": measured and predicted (" + options.label() + ")", 0));
      if (start > LONG_RECORD && end == start) {
        blocks.add(
            comparison(name + ": the last " + CLOSE_UP_ROWS + " rows", start - CLOSE_UP_ROWS));
      }
    }
    return blocks;
  }

  private Block forecast(int end) {
    Plot plot =
        plot(name + ": forecast")
            .caption(
                "The interval allows for the noise to come, and takes the model and the inputs as exact.");
    if (start > 0) {
      int shown = Math.max(CLOSE_UP_ROWS / 3, 3 * (end - start));
      plot.window(start - shown, start)
          .line("Measured", Tone.MEASURED, measured)
          .moment("Last measured row", start - 1);
    }
    // A lone forecast has no line or band of its own, so these set out from the last measured
    // value.
    boolean joined = start > 0 && end - start == 1;
    plot.window(joined ? start - 1 : start, end)
        .line("Forecast", Tone.MODEL, joined ? anchored(values) : values);
    return (joined
            ? withBand(plot, anchored(lower), anchored(upper))
            : withBand(plot, lower, upper))
        .build();
  }

  private double[] anchored(double[] column) {
    double[] copy = column.clone();
    copy[start - 1] = measured[start - 1];
    return copy;
  }

  private Block comparison(String title, int from) {
    Plot plot =
        plot(title)
            .window(from, start)
            .line("Measured", Tone.MEASURED, measured)
            .line("Predicted", Tone.MODEL, values);
    return withBand(plot, lower, upper).build();
  }

  private Plot plot(String title) {
    return Plot.over(title, domain, Axis.linear(name));
  }

  private Plot withBand(Plot plot, double[] from, double[] to) {
    return Arrays.stream(lower).anyMatch(Double::isFinite)
        ? plot.band(PredictFinding.level(options) + " interval", Tone.MODEL, from, to)
        : plot;
  }
}
