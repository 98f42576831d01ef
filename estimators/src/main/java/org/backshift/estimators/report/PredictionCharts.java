package org.backshift.estimators.report;

import java.util.Arrays;
import java.util.List;
import org.backshift.estimators.report.Plot.Tone;

/** One output, measured against predicted. All arrays hold a value per row, or NaN. */
public final class PredictionCharts {
  private static final int LONG_RECORD = 600;
  private static final int CLOSE_UP_ROWS = 150;

  private final String name;
  private final Domain domain;
  private final double[] measured;
  private final double[] predicted;
  private final double[] lower;
  private final double[] upper;
  private final double level;

  /** The level is that of the interval from lower to upper, such as 0.95. */
  public PredictionCharts(
      String name,
      Domain domain,
      double[] measured,
      double[] predicted,
      double[] lower,
      double[] upper,
      double level) {
    this.name = name;
    this.domain = domain;
    this.measured = measured;
    this.predicted = predicted;
    this.lower = lower;
    this.upper = upper;
    this.level = level;
  }

  /**
   * The rows before the given one. A long record gets a close-up too, since in the whole of it the
   * lines cannot be told apart.
   */
  public List<Block> blocks(int rows, String caption) {
    int end = rows;
    while (end > 0 && Double.isNaN(predicted[end - 1])) {
      end--;
    }
    Plot whole = plot("measured and predicted").caption(caption).window(0, rows);
    if (end <= LONG_RECORD) {
      return List.of(withBand(withLines(whole), lower, upper).build());
    }
    Plot closeUp = plot("the last " + CLOSE_UP_ROWS + " rows").window(end - CLOSE_UP_ROWS, end);
    return List.of(
        withLines(whole.halfWidth()).build(),
        withBand(withLines(closeUp.halfWidth()), lower, upper).build());
  }

  /** The rows from start up to end, after enough measured rows to set them against. */
  public Block forecast(int start, int end, String caption) {
    Plot plot = plot("forecast").caption(caption);
    if (start > 0) {
      int shown = Math.max(CLOSE_UP_ROWS / 3, 3 * (end - start));
      plot.window(start - shown, start).line("Measured", Tone.MEASURED, measured);
    }
    plot.window(start - 1, end).line("Forecast", Tone.MODEL, anchored(predicted, start));
    withBand(plot, anchored(lower, start), anchored(upper, start));
    return (start > 0 ? plot.moment("Last measured row", start - 1) : plot).build();
  }

  /** Sets a forecast's line and band out from the last measured value. */
  private double[] anchored(double[] column, int start) {
    double[] copy = column.clone();
    if (start > 0) {
      copy[start - 1] = measured[start - 1];
    }
    return copy;
  }

  /**
   * A sentence on the error of predictions one row ahead. It gives that of the naive forecast too,
   * since on a smooth signal any such prediction looks good.
   */
  public String oneStepAccuracy() {
    double model = 0;
    double naive = 0;
    int count = 0;
    for (int row = 1; row < measured.length; row++) {
      double error = measured[row] - predicted[row];
      double change = measured[row] - measured[row - 1];
      if (Double.isFinite(change + error)) {
        model += error * error;
        naive += change * change;
        count++;
      }
    }
    return count == 0
        ? ""
        : (Double.isFinite(measured[0] - predicted[0]) ? "After the first row, the" : "The")
            + " root mean square error is "
            + Words.number(Math.sqrt(model / count), 3)
            + ", against "
            + Words.number(Math.sqrt(naive / count), 3)
            + " for repeating the last value.";
  }

  private Plot plot(String subject) {
    return Plot.over(name + ": " + subject, domain, Axis.linear(name));
  }

  private Plot withLines(Plot plot) {
    return plot.line("Measured", Tone.MEASURED, measured).line("Predicted", Tone.MODEL, predicted);
  }

  private Plot withBand(Plot plot, double[] from, double[] to) {
    return Arrays.stream(lower).anyMatch(Double::isFinite)
        ? plot.band(Words.number(100 * level, 6) + "% interval", Tone.MODEL, from, to)
        : plot;
  }
}
