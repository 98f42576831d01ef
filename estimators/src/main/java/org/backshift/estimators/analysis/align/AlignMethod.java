package org.backshift.estimators.analysis.align;

/** How a signal's values become one for each step. */
public enum AlignMethod {
  /** Averages a signal that has several values in nearly every step, and holds any other. */
  AUTOMATIC,
  /** The mean of the values in the step. */
  AVERAGE,
  /** The mean over the step, in which each value counts for as long as it was the latest. */
  TIME_AVERAGE,
  /** The sum of the values in the step. */
  SUM,
  /** The latest value at the step's end. */
  HOLD,
  /** On the straight line between the values before and after the row's time. */
  INTERPOLATE
}
