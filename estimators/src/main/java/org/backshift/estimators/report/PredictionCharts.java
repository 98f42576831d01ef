package org.backshift.estimators.report;

import java.util.Arrays;
import java.util.List;
import org.backshift.estimators.model.Innovations;
import org.backshift.estimators.report.Plot.Tone;

/** One output, measured against predicted one row ahead. */
final class PredictionCharts {
  private static final int LONG_RECORD = 600;
  private static final int CLOSE_UP_ROWS = 150;

  private final String name;
  private final Domain domain;
  private final double[] measured;
  private final double[] errors;
  private final double[] variances;
  private final double[] predicted;

  PredictionCharts(
      String name, Domain domain, double[] measured, Innovations innovations, int output) {
    this.name = name;
    this.domain = domain;
    this.measured = measured;
    errors = innovations.errors(output);
    variances = innovations.variances(output);
    predicted = new double[measured.length];
    Arrays.setAll(predicted, row -> measured[row] - errors[row]);
  }

  /** A long record gets a close-up too, since in the whole of it the lines cannot be told apart. */
  List<Block> blocks() {
    int end = measured.length;
    while (end > 0 && Double.isNaN(predicted[end - 1])) {
      end--;
    }
    Plot whole = plot(name + ": measured and predicted").caption(accuracy());
    if (end <= LONG_RECORD) {
      return List.of(withLines(withBand(whole, 0, end)).build());
    }
    int from = end - CLOSE_UP_ROWS;
    Plot closeUp = plot(name + ": the last " + CLOSE_UP_ROWS + " rows").window(from, end);
    return List.of(
        withLines(whole.halfWidth()).build(),
        withLines(withBand(closeUp.halfWidth(), from, end)).build());
  }

  private Plot plot(String title) {
    return Plot.over(title, domain, Axis.linear(name));
  }

  private Plot withLines(Plot plot) {
    return plot.line("Measured", Tone.MEASURED, measured).line("Predicted", Tone.MODEL, predicted);
  }

  private Plot withBand(Plot plot, int from, int to) {
    double[] lower = new double[to];
    double[] upper = new double[to];
    for (int row = from; row < to; row++) {
      double margin = LastingEffects.Z95 * Math.sqrt(variances[row]);
      lower[row] = predicted[row] - margin;
      upper[row] = predicted[row] + margin;
    }
    return plot.band("95% interval", Tone.MODEL, lower, upper);
  }

  /** Compares with the naive forecast, which any smooth signal makes look good too. */
  private String accuracy() {
    double model = 0;
    double naive = 0;
    int count = 0;
    for (int row = 1; row < measured.length; row++) {
      double change = measured[row] - measured[row - 1];
      if (Double.isFinite(change + errors[row])) {
        model += errors[row] * errors[row];
        naive += change * change;
        count++;
      }
    }
    String text = "Each row is predicted from the rows before it, on the data used for the fit.";
    return count == 0
        ? text
        : text
            + " The root mean square error is "
            + Words.number(Math.sqrt(model / count), 3)
            + ", against "
            + Words.number(Math.sqrt(naive / count), 3)
            + " for repeating the last value.";
  }
}
