package org.backshift.estimators.ld2;

import java.util.Collection;
import java.util.Comparator;
import java.util.Optional;
import org.backshift.estimators.Progress;

/** The published decision, equations (57) to (59). */
final class ThresholdRule {
  private ThresholdRule() {}

  /**
   * The fewest coefficients whose d is under the threshold for every N from p + q up to the
   * filters' order; of equals, the one with the smallest d. Nothing if no candidate passes.
   */
  static Optional<Order> choose(
      FilterMatrices filters,
      Collection<DualEstimate> estimates,
      double threshold,
      Progress progress) {
    return estimates.stream()
        .sorted(
            Comparator.comparingInt((DualEstimate estimate) -> estimate.model().order().size())
                .thenComparingDouble(DualEstimate::mismatch))
        .map(estimate -> estimate.model().order())
        .filter(order -> passes(filters, order, threshold, progress))
        .findFirst();
  }

  private static boolean passes(
      FilterMatrices filters, Order order, double threshold, Progress progress) {
    for (int longest = filters.order; longest >= order.size(); longest--) {
      progress.checkCancelled();
      if (!(DualEstimate.of(filters, longest, order).mismatch() < threshold)) {
        return false;
      }
    }
    return true;
  }
}
