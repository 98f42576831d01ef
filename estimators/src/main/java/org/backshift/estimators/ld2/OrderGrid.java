package org.backshift.estimators.ld2;

import java.util.NavigableSet;
import java.util.TreeSet;

/** The candidates: every pair of orders within these limits on p, q and their sum. */
record OrderGrid(int highestP, int highestQ, int highestSum) {
  /** With fewer, the exact likelihood rewards poles and zeros that only trace the noise. */
  static final int VALUES_PER_COEFFICIENT = 4;

  private static final Order USUAL = new Order(8, 6);

  /** Wide enough for a yearly season in monthly data. */
  private static final Order WIDE = new Order(16, 14);

  static OrderGrid usual(Ld2Options options, int rows) {
    return of(options, USUAL, rows);
  }

  /** Widens only the limits that the user left out. */
  static OrderGrid wide(Ld2Options options, int rows) {
    return of(options, WIDE, rows);
  }

  private static OrderGrid of(Ld2Options options, Order defaults, int rows) {
    int p = options.maxNa().orElse(defaults.p());
    int q = options.maxNc().orElse(defaults.q());
    int sum = Math.min(p + q, sumAllowedBy(rows));
    if (options.rule() == Ld2Options.Rule.THRESHOLD && options.filterOrder().isPresent()) {
      // At p + q = N the MA system has no equation to spare, so d tests little.
      sum = Math.min(sum, options.filterOrder().getAsInt() - 1);
    }
    return new OrderGrid(Math.min(p, sum), Math.min(q, sum), sum);
  }

  static int sumAllowedBy(int rows) {
    return (rows - 2) / VALUES_PER_COEFFICIENT;
  }

  /** The paper's N, unless the user sets one. */
  int filterOrder() {
    return highestSum + 2;
  }

  NavigableSet<Order> orders() {
    NavigableSet<Order> orders = new TreeSet<>();
    for (int p = 0; p <= highestP; p++) {
      for (int q = 0; q <= Math.min(highestQ, highestSum - p); q++) {
        orders.add(new Order(p, q));
      }
    }
    return orders;
  }

  boolean hasOnArEdge(Order order) {
    return order.p() > 0 && order.p() == highestP;
  }

  boolean hasOnMaEdge(Order order) {
    return order.q() > 0 && order.q() == highestQ;
  }
}
