package org.backshift.estimators.response;

import java.util.Arrays;
import java.util.OptionalInt;

/**
 * The way from one source to one output, on the model's transformed scale. NaN means no finite
 * value.
 */
public final class Channel {
  /** The curves of a channel. */
  public enum Curve {
    IMPULSE,
    STEP,
    MAGNITUDE,
    PHASE
  }

  private final int output;
  private final Source source;
  private final OptionalInt firstLag;
  private final double gain;
  private final double[][] curves;
  private final double[][] errors;

  /** Curves and their standard errors are in the order of {@link Curve}; errors may be absent. */
  Channel(
      int output,
      Source source,
      OptionalInt firstLag,
      double gain,
      double[][] curves,
      double[][] errors) {
    this.output = output;
    this.source = source;
    this.firstLag = firstLag;
    this.gain = gain;
    this.curves = curves;
    this.errors = errors;
  }

  public int output() {
    return output;
  }

  public Source source() {
    return source;
  }

  /** The first lag at which the output moves, or nothing if it never does. */
  public OptionalInt firstLag() {
    return firstLag;
  }

  /**
   * The same as {@link #firstLag()}, which is one row more than the physical dead time of {@link
   * LastingChange#deadTime()}.
   */
  public OptionalInt deadTime() {
    return firstLag;
  }

  /** From lag 0, after the source was 1 higher for one row. */
  public double[] impulse() {
    return values(Curve.IMPULSE);
  }

  /** From lag 0, after the source rose by 1 for good. */
  public double[] step() {
    return values(Curve.STEP);
  }

  /** Where the step response ends. */
  public double gain() {
    return gain;
  }

  /** The lag from which the step response stays within 2% of the gain, if the horizon shows one. */
  public OptionalInt settlingLag() {
    return StepTimes.settlingLag(step(), gain);
  }

  /** At each of the response's frequencies, the output's amplitude over the source's. */
  public double[] magnitude() {
    return values(Curve.MAGNITUDE);
  }

  /** In degrees, unwrapped from the lowest frequency; negative where the output lags. */
  public double[] phase() {
    return values(Curve.PHASE);
  }

  @SuppressWarnings("EnumOrdinal")
  public double[] values(Curve curve) {
    return curves[curve.ordinal()].clone();
  }

  public boolean hasBands() {
    return errors.length > 0;
  }

  /** The lower edge of the curve's pointwise 95% band; NaN where it is not known. */
  public double[] lower(Curve curve) {
    return edge(curve, -1);
  }

  /** The upper edge of that band. */
  public double[] upper(Curve curve) {
    return edge(curve, 1);
  }

  @SuppressWarnings("EnumOrdinal")
  private double[] edge(Curve curve, int side) {
    double[] edge = values(curve);
    if (!hasBands()) {
      return Uncertainty.unknown(edge.length);
    }
    double widest = curve == Curve.PHASE ? 180 : Double.POSITIVE_INFINITY;
    double lowest = curve == Curve.MAGNITUDE ? 0 : Double.NEGATIVE_INFINITY;
    double[] error = errors[curve.ordinal()];
    Arrays.setAll(edge, at -> edge[at] + side * Math.min(widest, Quantity.Z95 * error[at]));
    Arrays.setAll(edge, at -> Double.isFinite(edge[at]) ? Math.max(lowest, edge[at]) : Double.NaN);
    return edge;
  }
}
