package org.backshift.estimators.model;

import java.util.Arrays;
import org.backshift.estimators.FitException;

/** The scale on which a model describes its outputs. Inputs are never transformed. */
public enum Transform {
  NONE,
  /** The natural logarithm, for outputs whose swings grow with their level. */
  LOG;

  /**
   * The series with its outputs on this scale. Gaps stay gaps.
   *
   * @throws FitException if the logarithm meets an output of zero or less
   */
  public Series apply(Series series) {
    if (this == NONE) {
      return series;
    }
    double[][] signals = series.signals();
    for (int output = 0; output < series.outputCount(); output++) {
      long refused = Arrays.stream(signals[output]).filter(value -> value <= 0).count();
      if (refused > 0) {
        throw new FitException(
            "Column '%s' has %s of zero or less, and so no logarithm. Fit without the logarithm, or make those cells empty."
                .formatted(
                    series.signalName(output), refused == 1 ? "1 value" : refused + " values"));
      }
      signals[output] = Arrays.stream(signals[output]).map(Math::log).toArray();
    }
    return series.withSignals(signals);
  }

  /** A value on this scale, in the output's own units. */
  public double undo(double value) {
    return this == LOG ? Math.exp(value) : value;
  }
}
