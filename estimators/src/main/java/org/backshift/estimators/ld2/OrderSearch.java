package org.backshift.estimators.ld2;

import java.util.HashSet;
import java.util.NavigableMap;
import java.util.Set;
import org.backshift.estimators.Progress;

/**
 * Refines every candidate on the stretches without gaps. An ARMA likelihood can have several
 * maxima, so candidates also start from their smaller and larger neighbours.
 */
final class OrderSearch {
  /** The gain in log-likelihood that a climb may leave. */
  private static final double ROUGH = 0.01;

  /** The same for a candidate with a weight worth reading. */
  private static final double FINE = 1e-4;

  /**
   * A climb may also leave this share of what it lacks to contend. Most of the time would otherwise
   * go to candidates that cannot win, and would grow faster than the rows.
   */
  private static final double SHARE_OF_DISTANCE = 0.1;

  private final ProfileLikelihood likelihood;
  private final double attainableScore;
  private final Set<Order> startedFromEstimate = new HashSet<>();
  private final BestFits bestFits;
  private final Progress progress;

  /** Takes a fit whose BIC some candidate is likely to reach. */
  OrderSearch(ProfileLikelihood likelihood, CandidateFit attainable, Progress progress) {
    attainableScore = attainable.score(likelihood.rows());
    this.likelihood = likelihood;
    this.progress = progress;
    bestFits = new BestFits(likelihood.rows());
  }

  /** A later call with more candidates builds on the earlier ones. */
  BestFits run(NavigableMap<Order, DualEstimate> estimates) {
    int done = 0;
    for (DualEstimate estimate : estimates.values()) {
      progress.report((double) done++ / estimates.size(), "Fitting the candidates");
      if (bestFits.find(estimate.model().order()).isEmpty()) {
        fitFirst(estimate.model().admissible());
      }
    }
    estimates.descendingMap().values().forEach(estimate -> fitAgain(estimate.model().admissible()));
    bestFits.contenders().forEach(fitted -> climb(fitted.model(), FINE));
    for (Order order : estimates.keySet()) {
      bestFits
          .nestedAbove(order, bestFits.get(order).logLikelihood())
          .ifPresent(nested -> climb(nested.model().padded(order), ROUGH));
    }
    return bestFits;
  }

  private void fitFirst(Arma estimate) {
    Order order = estimate.order();
    bestFits
        .nestedAbove(order, likelihood.evaluate(estimate).logLikelihood())
        .ifPresentOrElse(
            nested -> climb(nested.model().padded(order), ROUGH), () -> climbOnceFrom(estimate));
  }

  private void climbOnceFrom(Arma estimate) {
    if (startedFromEstimate.add(estimate.order())) {
      climb(estimate, ROUGH);
    }
  }

  /**
   * Tries more starts where a larger model shows that a better maximum could change the ranking.
   */
  private void fitAgain(Arma estimate) {
    Order order = estimate.order();
    bestFits
        .find(order.plus(1, 1))
        .or(() -> bestFits.find(order.plus(1, 0)))
        .or(() -> bestFits.find(order.plus(0, 1)))
        .filter(larger -> order.size() > 0 && bestFits.wouldContend(order, larger.logLikelihood()))
        .ifPresent(
            larger -> {
              climbOnceFrom(estimate);
              climb(DerivativeMoments.reduce(larger.model(), order), ROUGH);
            });
  }

  private void climb(Arma start, double tolerance) {
    double needed = bestFits.likelihoodToContend(start.order(), attainableScore);
    bestFits.offer(
        CandidateOptimiser.from(
            start,
            likelihood,
            reached -> Math.max(tolerance, SHARE_OF_DISTANCE * (needed - reached))));
  }
}
