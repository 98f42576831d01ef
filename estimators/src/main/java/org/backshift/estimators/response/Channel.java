package org.backshift.estimators.response;

import java.util.OptionalInt;

/** The way from one source to one output, in the signals' own units. NaN means no finite value. */
public final class Channel {
  private static final double SETTLED = 0.02;

  private final int output;
  private final Source source;
  private final OptionalInt deadTime;
  private final double[] impulse;
  private final double gain;
  private final double[] magnitude;
  private final double[] phase;

  Channel(
      int output,
      Source source,
      OptionalInt deadTime,
      double[] impulse,
      double gain,
      double[] magnitude,
      double[] phase) {
    this.output = output;
    this.source = source;
    this.deadTime = deadTime;
    this.impulse = impulse;
    this.gain = gain;
    this.magnitude = magnitude;
    this.phase = phase;
  }

  public int output() {
    return output;
  }

  public Source source() {
    return source;
  }

  /** The first lag at which the output moves, or nothing if it never does. */
  public OptionalInt deadTime() {
    return deadTime;
  }

  /** From lag 0, after the source was 1 higher for one row. */
  public double[] impulse() {
    return impulse.clone();
  }

  /** From lag 0, after the source rose by 1 for good. */
  public double[] step() {
    double[] step = new double[impulse.length];
    double sum = 0;
    for (int lag = 0; lag < step.length; lag++) {
      sum += impulse[lag];
      step[lag] = Double.isFinite(sum) ? sum : Double.NaN;
    }
    return step;
  }

  /** Where the step response ends. */
  public double gain() {
    return gain;
  }

  /** The lag from which the step response stays within 2% of the gain, if the horizon shows one. */
  public OptionalInt settlingLag() {
    double[] step = step();
    int lag = step.length;
    while (lag > 0 && Math.abs(step[lag - 1] - gain) < SETTLED * Math.abs(gain)) {
      lag--;
    }
    // A slow swing may only be passing through the band as the horizon ends.
    return step.length - lag > 0.2 * (lag - deadTime.orElse(0)) && lag < step.length
        ? OptionalInt.of(lag)
        : OptionalInt.empty();
  }

  /** At each of the response's frequencies, the output's amplitude over the source's. */
  public double[] magnitude() {
    return magnitude.clone();
  }

  /** In degrees, unwrapped from the lowest frequency; negative where the output lags. */
  public double[] phase() {
    return phase.clone();
  }
}
