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
import org.jspecify.annotations.Nullable;

/** The best coefficients so far of each candidate, all scored on the same rows. */
final class BestFits {
  /** A candidate this far behind in BIC has a four-hundredth of the leader's weight. */
  private static final double CONTENTION = 12;

  private final NavigableMap<Order, CandidateFit> byOrder = new TreeMap<>();
  private final int rows;
  private @Nullable CandidateFit leader;

  BestFits(int rows) {
    this.rows = rows;
  }

  /** Keeps the fit unless its orders already have a higher one. */
  void offer(CandidateFit fitted) {
    byOrder.merge(
        fitted.order(),
        fitted,
        (old, next) -> old.logLikelihood() > next.logLikelihood() ? old : next);
    CandidateFit kept = get(fitted.order());
    leader = leader != null && leader.score(rows) < kept.score(rows) ? leader : null;
  }

  /** Puts the fit in place of that of its orders, even if it is less likely. */
  void replace(CandidateFit fitted) {
    byOrder.put(fitted.order(), fitted);
    leader = null;
  }

  Optional<CandidateFit> find(Order order) {
    return Optional.ofNullable(byOrder.get(order));
  }

  CandidateFit get(Order order) {
    return Objects.requireNonNull(byOrder.get(order));
  }

  /** Smallest orders first. */
  List<CandidateFit> all() {
    return List.copyOf(byOrder.values());
  }

  /** The lowest BIC; of equals, the smallest orders. */
  CandidateFit leader() {
    if (leader == null) {
      leader =
          Collections.min(
              byOrder.values(), Comparator.comparingDouble(fitted -> fitted.score(rows)));
    }
    return leader;
  }

  Optional<CandidateFit> bestThat(Predicate<CandidateFit> test) {
    return byOrder.values().stream()
        .filter(test)
        .min(Comparator.comparingDouble(fitted -> fitted.score(rows)));
  }

  List<CandidateFit> contenders() {
    double limit = leader().score(rows) + CONTENTION;
    return byOrder.values().stream().filter(fitted -> fitted.score(rows) < limit).toList();
  }

  /** The log-likelihood at which the orders would contend with the leader and with this score. */
  double likelihoodToContend(Order order, double rivalScore) {
    double lowest = byOrder.isEmpty() ? rivalScore : Math.min(rivalScore, leader().score(rows));
    return (order.size() * Math.log(rows) - lowest - CONTENTION) / 2;
  }

  /** Whether the orders would contend if they reached this likelihood. */
  boolean wouldContend(Order order, double logLikelihood) {
    return order.size() * Math.log(rows) - 2 * logLikelihood
        < leader().score(rows) + CONTENTION / 2;
  }

  /**
   * The better of the two candidates with one coefficient fewer, if it beats the given likelihood.
   */
  Optional<CandidateFit> nestedAbove(Order order, double logLikelihood) {
    return Stream.of(order.plus(-1, 0), order.plus(0, -1))
        .flatMap(smaller -> find(smaller).stream())
        .filter(fitted -> fitted.logLikelihood() > logLikelihood)
        .max(Comparator.comparingDouble(CandidateFit::logLikelihood));
  }
}
