package org.backshift.estimators.residuals;

/** The correlations of an output's residuals with their own past, or with an input, by lag. */
public final class Correlations {
  private final String output;
  private final String source;
  private final int firstLag;
  private final double[] values;
  private final double[] bands;

  Correlations(String output, String source, int firstLag, double[] values, double[] bands) {
    this.output = output;
    this.source = source;
    this.firstLag = firstLag;
    this.values = values;
    this.bands = bands;
  }

  public String output() {
    return output;
  }

  /** The input, or empty for the residuals' own past. */
  public String source() {
    return source;
  }

  public int firstLag() {
    return firstLag;
  }

  /** From the first lag on; NaN at a lag that no two rows span. */
  public double[] values() {
    return values.clone();
  }

  /** The size that chance exceeds at each lag as often as the significance level says. */
  public double[] bands() {
    return bands.clone();
  }

  /** The place of the value that is largest against its band. */
  int peak() {
    int peak = 0;
    double highest = 0;
    for (int index = 0; index < values.length; index++) {
      if (Math.abs(values[index]) / bands[index] > highest) {
        highest = Math.abs(values[index]) / bands[index];
        peak = index;
      }
    }
    return peak;
  }
}
