package org.backshift.estimators.search;

import java.util.OptionalInt;

/** The values that a search may give an order or a delay, both ends included. */
public record OrderRange(int lowest, int highest) {
  public static final OrderRange ZERO = new OrderRange(0, 0);

  /** The user's value alone if there is one, else all from lowest to highest. */
  public static OrderRange of(OptionalInt given, int lowest, int highest) {
    return new OrderRange(given.orElse(lowest), given.orElse(Math.max(lowest, highest)));
  }

  public boolean contains(int value) {
    return value >= lowest && value <= highest;
  }

  public int nearest(int value) {
    return Math.max(lowest, Math.min(highest, value));
  }

  public boolean isFixed() {
    return lowest == highest;
  }
}
