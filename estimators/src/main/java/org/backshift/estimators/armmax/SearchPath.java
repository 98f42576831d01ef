package org.backshift.estimators.armmax;

import java.util.List;

/**
 * The course of the search from one start.
 *
 * @param steps the best vertex at the start, after each iteration, and after the polish if there is
 *     one
 */
public record SearchPath(List<Step> steps, Stop stop) {
  /** The MA parts at a vertex, and its log-likelihood. */
  public record Step(List<MovingAverage> parts, double score) {}

  /** The paper's three stopping rules. */
  public enum Stop {
    SIMPLEX_SIZE,
    ITERATIONS,
    LIKELIHOOD_GAIN
  }

  public SearchPath {
    steps = List.copyOf(steps);
  }

  public Step end() {
    return steps.get(steps.size() - 1);
  }
}
