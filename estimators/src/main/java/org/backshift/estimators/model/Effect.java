package org.backshift.estimators.model;

import java.util.Arrays;

/**
 * What one regressor r adds to an output, B(q) / F(q) r(t - delay), with the signs of an equation:
 *
 * <pre>x(t) = sum numerator[k] r(t - delay - k) + sum denominator[k] x(t - 1 - k)</pre>
 *
 * <p>An integrating effect is the running sum of that x.
 */
public final class Effect {
  private final Regressor regressor;
  private final int delay;
  private final double[] numerator;
  private final double[] denominator;
  private final boolean integrating;

  /** Throws {@link IllegalArgumentException} for a negative delay or an empty numerator. */
  public Effect(
      Regressor regressor,
      int delay,
      double[] numerator,
      double[] denominator,
      boolean integrating) {
    if (delay < 0 || numerator.length == 0) {
      throw new IllegalArgumentException("An effect needs a weight, and a delay of 0 or more.");
    }
    this.regressor = regressor;
    this.delay = delay;
    this.numerator = numerator.clone();
    this.denominator = denominator.clone();
    this.integrating = integrating;
  }

  /** A regression coefficient: the regressor acts in its own row only. */
  public static Effect of(Regressor regressor, double weight) {
    return new Effect(regressor, 0, new double[] {weight}, new double[0], false);
  }

  public Regressor regressor() {
    return regressor;
  }

  /** The first lag at which the regressor acts. */
  public int delay() {
    return delay;
  }

  /** The last lag at which the numerator reads the regressor. */
  public int longestLag() {
    return delay + numerator.length - 1;
  }

  /** The regressor's weights, from lag {@link #delay()} on. */
  public double[] numerator() {
    return numerator.clone();
  }

  /** The weights of the effect's own past, from lag 1 on. */
  public double[] denominator() {
    return denominator.clone();
  }

  public boolean isIntegrating() {
    return integrating;
  }

  /** Whether the effect outlasts the lags of its numerator. */
  public boolean hasMemory() {
    return integrating || denominator.length > 0;
  }

  /**
   * The lasting change per unit of the regressor, or the slope per row of an integrating effect. It
   * has a meaning only for a stable denominator.
   */
  public double gain() {
    return Arrays.stream(numerator).sum() / (1 - Arrays.stream(denominator).sum());
  }

  public Effect withNumerator(double[] weights) {
    return new Effect(regressor, delay, weights, denominator, integrating);
  }

  @Override
  public String toString() {
    return "%s at lag %s: %s over %s%s"
        .formatted(
            regressor,
            delay,
            Arrays.toString(numerator),
            Arrays.toString(denominator),
            integrating ? ", integrating" : "");
  }
}
