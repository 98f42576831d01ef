package org.backshift.estimators.armmax;

import java.util.List;
import org.backshift.estimators.model.Differencing;
import org.backshift.estimators.model.Orders;

/** All that stays fixed from run to run, apart from the MA parts themselves. */
public record Structure(
    String output,
    List<String> inputs,
    Orders orders,
    Differencing differencing,
    boolean intercept,
    double forgetting,
    Weighting weighting) {
  /**
   * Bridging a gap costs the square of this per row. It covers weeks of a year and half-hours of a
   * day.
   */
  private static final int LONGEST_BRIDGED_LAG = 64;

  public Structure {
    inputs = List.copyOf(inputs);
  }

  /** How many earlier raw rows one equation reads. */
  public int historyRows() {
    return differencing.lostRows() + orders.longestLag();
  }

  /**
   * Whether a missing output is replaced by its prediction, so that the rows after it still count.
   */
  public boolean bridgesGaps() {
    return outputMemory() <= LONGEST_BRIDGED_LAG;
  }

  /** The longest lag at which the raw output enters its own equation. */
  int outputMemory() {
    return differencing.lostRows() + orders.na();
  }

  int firstAr() {
    return intercept ? 1 : 0;
  }

  int regressors() {
    return firstAr() + orders.na() + inputs.size() * orders.nb();
  }

  /** The length of a data vector: the regressors, then the output. */
  int width() {
    return regressors() + 1;
  }

  Structure withWeighting(Weighting other) {
    return new Structure(output, inputs, orders, differencing, intercept, forgetting, other);
  }
}
