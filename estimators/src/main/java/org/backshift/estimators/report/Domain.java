package org.backshift.estimators.report;

import java.util.function.IntToDoubleFunction;

/**
 * Where the rows of a chart's arrays lie on its horizontal axis.
 *
 * @param position asked only for the few thousand rows that are drawn
 */
public record Domain(Axis axis, IntToDoubleFunction position) {
  /** Rows, counted from 1. */
  public static Domain rows() {
    return counting("Row", 1);
  }

  /** Whole numbers from the given one, such as lags. */
  public static Domain counting(String name, int first) {
    return new Domain(Axis.count(name), row -> (double) first + row);
  }

  public static Domain of(Axis axis, double[] positions) {
    return new Domain(axis, row -> positions[row]);
  }
}
