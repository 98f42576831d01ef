package org.backshift.estimators.ld2;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The best coefficients so far of each candidate, all scored on the same rows. */
final class Standings {
  /** A candidate this far behind in BIC has a four-hundredth of the leader's weight. */
  private static final double CONTENTION = 12;

  private final NavigableMap<Order, Peak> peaks = new TreeMap<>();
  private final int rows;

  Standings(int rows) {
    this.rows = rows;
  }

  /** Keeps the peak unless its orders already have a higher one. */
  void offer(Peak peak) {
    peaks.merge(
        peak.order(), peak, (old, next) -> old.logLikelihood() > next.logLikelihood() ? old : next);
  }

  /** Leaves the candidate without a likelihood. */
  void withdraw(Peak peak) {
    peaks.put(peak.order(), Peak.without(peak.model()));
  }

  Optional<Peak> find(Order order) {
    return Optional.ofNullable(peaks.get(order));
  }

  Peak get(Order order) {
    return Objects.requireNonNull(peaks.get(order));
  }

  /** Smallest orders first. */
  List<Peak> peaks() {
    return List.copyOf(peaks.values());
  }

  /** The lowest BIC; of equals, the smallest orders. */
  Peak leader() {
    return Collections.min(peaks.values(), Comparator.comparingDouble(peak -> peak.score(rows)));
  }

  Optional<Peak> bestThat(Predicate<Peak> test) {
    return peaks.values().stream()
        .filter(test)
        .min(Comparator.comparingDouble(peak -> peak.score(rows)));
  }

  List<Peak> contenders() {
    double limit = leader().score(rows) + CONTENTION;
    return peaks.values().stream().filter(peak -> peak.score(rows) < limit).toList();
  }

  /** Whether the orders would contend if they reached this likelihood. */
  boolean wouldContend(Order order, double logLikelihood) {
    return order.size() * Math.log(rows) - 2 * logLikelihood
        < leader().score(rows) + CONTENTION / 2;
  }

  /**
   * The better of the two candidates with one coefficient fewer, if it beats the given likelihood.
   */
  Optional<Peak> nestedAbove(Order order, double logLikelihood) {
    return Stream.of(order.plus(-1, 0), order.plus(0, -1))
        .flatMap(smaller -> find(smaller).stream())
        .filter(peak -> peak.logLikelihood() > logLikelihood)
        .max(Comparator.comparingDouble(Peak::logLikelihood));
  }
}
