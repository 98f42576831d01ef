package org.backshift.estimators.process;

import java.util.Locale;

/** How an input moves an output, after its dead time. K is the gain, and T a time constant. */
public enum ProcessForm {
  /** Not at all. */
  NONE(0),
  /** K. */
  GAIN(0),
  /** K / (T s + 1). */
  FIRST_ORDER(1),
  /** K / (T^2 s^2 + 2 damping T s + 1), which oscillates at a damping under 1. */
  SECOND_ORDER(2),
  /** The same times (Tz s + 1). A negative Tz gives an inverse response. */
  SECOND_ORDER_ZERO(2),
  /** K / s. */
  INTEGRATING(0),
  /** K / (s (T s + 1)). */
  INTEGRATING_LAG(1);

  private final int lags;

  ProcessForm(int lags) {
    this.lags = lags;
  }

  /** How many time constants its denominator has. */
  public int lags() {
    return lags;
  }

  public boolean isIntegrating() {
    return this == INTEGRATING || this == INTEGRATING_LAG;
  }

  /** Whether the response takes time, so that a dead time between two rows shows in it. */
  public boolean isDynamic() {
    return lags > 0 || isIntegrating();
  }

  /** As tables and commands spell it, such as "first-order". */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
