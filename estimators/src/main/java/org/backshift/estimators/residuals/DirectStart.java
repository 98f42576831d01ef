package org.backshift.estimators.residuals;

import java.util.List;

/** The same tests on the residuals that most software computes, for comparison. */
public final class DirectStart {
  private final double[][] values;
  private final TestBattery battery;

  DirectStart(double[][] values, TestBattery battery) {
    this.values = values;
    this.battery = battery;
  }

  /** In the series' own rows and the output's unit. The array is shared: do not change it. */
  public double[] values(int output) {
    return values[output];
  }

  public List<Correlations> correlations() {
    return List.copyOf(battery.correlations);
  }

  /** As {@link Verdict#pValue()}. */
  public double pValue() {
    return battery.overallPValue();
  }
}
