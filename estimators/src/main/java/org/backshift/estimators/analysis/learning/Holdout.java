package org.backshift.estimators.analysis.learning;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.backshift.estimators.FitException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.DynamicModel;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.predict.PredictOptions;
import org.backshift.estimators.predict.Predictor;

/**
 * A model's predictions of the rows that its fit did not see, in the outputs' own units.
 *
 * <p>The free run starts at the split and sees the inputs only. In a later segment it starts from
 * as few measured rows as the model needs.
 */
public final class Holdout {
  private final Series series;
  private final int split;

  /** The outputs that the free run may see. */
  private final double[][] visible;

  private final double[][] oneStep;
  private final double[][] freeRun;

  /** Takes all rows, of which the model was fitted to those before the split. */
  public Holdout(DynamicModel model, Series whole, int split, Progress progress) {
    series = whole.select(model.outputNames(), model.inputNames());
    this.split = split;
    oneStep = predict(model, series, PredictOptions.defaults(), progress);
    double[][] signals = series.signals();
    visible = new double[series.outputCount()][];
    for (int output = 0; output < visible.length; output++) {
      visible[output] = series.output(output).clone();
      signals[output] = visible[output];
    }
    for (int segment = 0; segment < series.segmentCount(); segment++) {
      int end = series.segmentEnd(segment);
      for (double[] column : visible) {
        Arrays.fill(column, Math.min(end, freeRunStart(segment)), end, Double.NaN);
      }
    }
    PredictOptions held = PredictOptions.builder().holdInputs(true).build();
    freeRun = predict(model, series.withSignals(signals), held, progress);
    for (int output = 0; output < visible.length; output++) {
      for (int row = 0; row < series.rows(); row++) {
        if (row < split || !Double.isNaN(visible[output][row])) {
          freeRun[output][row] = Double.NaN;
        }
      }
      Arrays.fill(oneStep[output], 0, split, Double.NaN);
    }
  }

  private int freeRunStart(int segment) {
    int start = series.segmentStart(segment);
    if (start < split) {
      return split;
    }
    return IntStream.range(start + 1, series.segmentEnd(segment))
        .filter(row -> Arrays.stream(oneStep).noneMatch(column -> Double.isNaN(column[row])))
        .findFirst()
        .orElse(series.segmentEnd(segment));
  }

  private static double[][] predict(
      DynamicModel model, Series series, PredictOptions options, Progress progress) {
    double[][] values = new double[series.outputCount()][series.rows()];
    try {
      Arrays.setAll(values, Predictor.predict(model, series, options, progress)::values);
    } catch (FitException nothingPredicted) {
      // The scores then count no rows, and warn of that.
      Arrays.stream(values).forEach(column -> Arrays.fill(column, Double.NaN));
    }
    return values;
  }

  /** The model's own columns. */
  Series series() {
    return series;
  }

  int split() {
    return split;
  }

  double[] oneStep(int output) {
    return oneStep[output];
  }

  /** NaN before the split. */
  public double[] freeRun(int output) {
    return freeRun[output];
  }

  public HoldoutScores scores() {
    List<HoldoutScores.OfOutput> outputs =
        IntStream.range(0, series.outputCount())
            .mapToObj(
                output ->
                    new HoldoutScores.OfOutput(
                        series.outputNames().get(output),
                        compare(series.output(output), oneStep[output], series.output(output)),
                        compare(series.output(output), freeRun[output], visible[output])))
            .toList();
    long rows =
        IntStream.range(split, series.rows()).filter(row -> series.outputsPresent(row) > 0).count();
    return new HoldoutScores((int) rows, outputs);
  }

  /** Against repeating the last visible value, on the rows that both predict. */
  private HoldoutScores.Comparison compare(double[] measured, double[] predicted, double[] seen) {
    int rows = 0;
    double model = 0;
    double naive = 0;
    double mean = 0;
    double spread = 0;
    for (int segment = 0; segment < series.segmentCount(); segment++) {
      double last = Double.NaN;
      for (int row = series.segmentStart(segment); row < series.segmentEnd(segment); row++) {
        double error = measured[row] - predicted[row];
        double change = measured[row] - last;
        if (!Double.isNaN(error + change)) {
          model += error * error;
          naive += change * change;
          double deviation = measured[row] - mean;
          mean += deviation / ++rows;
          spread += deviation * (measured[row] - mean);
        }
        last = Double.isNaN(seen[row]) ? last : seen[row];
      }
    }
    return new HoldoutScores.Comparison(
        rows, Math.sqrt(model / rows), Math.sqrt(naive / rows), Math.sqrt(spread / rows));
  }
}
