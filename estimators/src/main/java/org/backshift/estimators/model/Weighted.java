package org.backshift.estimators.model;

/** A candidate or a member, with its share of a weighted average. */
public record Weighted<T>(T value, double weight) {
  /** Throws {@link IllegalArgumentException} for a weight that is negative or not finite. */
  public Weighted {
    if (!(weight >= 0 && Double.isFinite(weight))) {
      throw new IllegalArgumentException("A weight must be 0 or more, not " + weight + ".");
    }
  }
}
