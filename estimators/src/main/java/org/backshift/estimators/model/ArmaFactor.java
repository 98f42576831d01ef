package org.backshift.estimators.model;

import java.util.Arrays;

/**
 * One factor of a multiplicative noise model: AR and MA coefficients at lags period, 2 period and
 * so on, with R's signs. The ordinary factor has period 1.
 */
public final class ArmaFactor {
  private final int period;
  private final double[] ar;
  private final double[] ma;

  /** Throws {@link IllegalArgumentException} for a period under 1. */
  public ArmaFactor(int period, double[] ar, double[] ma) {
    if (period < 1) {
      throw new IllegalArgumentException("A factor's period must be 1 or more.");
    }
    this.period = period;
    this.ar = ar.clone();
    this.ma = ma.clone();
  }

  public int period() {
    return period;
  }

  public double[] ar() {
    return ar.clone();
  }

  public double[] ma() {
    return ma.clone();
  }

  @Override
  public String toString() {
    return "period " + period + ": ar " + Arrays.toString(ar) + ", ma " + Arrays.toString(ma);
  }
}
