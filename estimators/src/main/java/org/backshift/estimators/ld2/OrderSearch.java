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
  private static final double FINE = 1e-6;

  /**
   * A climb may also leave this share of its distance behind, which keeps the time linear in rows.
   */
  private static final double SHARE_OF_DISTANCE = 1e-4;

  private final ProfileLikelihood likelihood;
  private final double attainable;
  private final Set<Order> startedFromEstimate = new HashSet<>();
  private final Standings standings;
  private final Progress progress;

  /** Takes a log-likelihood that some model is known to attain. */
  OrderSearch(ProfileLikelihood likelihood, double attainable, Progress progress) {
    this.attainable = attainable;
    this.likelihood = likelihood;
    this.progress = progress;
    standings = new Standings(likelihood.rows());
  }

  /** A later call with more candidates builds on the earlier ones. */
  Standings run(NavigableMap<Order, DualEstimate> estimates) {
    int done = 0;
    for (DualEstimate estimate : estimates.values()) {
      progress.report((double) done++ / estimates.size(), "Fitting the candidates");
      if (standings.find(estimate.model().order()).isEmpty()) {
        fitFirst(estimate.model().admissible());
      }
    }
    estimates.descendingMap().values().forEach(estimate -> fitAgain(estimate.model().admissible()));
    standings.contenders().forEach(peak -> climb(peak.model(), FINE));
    for (Order order : estimates.keySet()) {
      standings
          .nestedAbove(order, standings.get(order).logLikelihood())
          .ifPresent(nested -> climb(nested.model().padded(order), ROUGH));
    }
    return standings;
  }

  private void fitFirst(Arma estimate) {
    Order order = estimate.order();
    standings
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
    standings
        .find(order.plus(1, 1))
        .or(() -> standings.find(order.plus(1, 0)))
        .or(() -> standings.find(order.plus(0, 1)))
        .filter(larger -> order.size() > 0 && standings.wouldContend(order, larger.logLikelihood()))
        .ifPresent(
            larger -> {
              climbOnceFrom(estimate);
              climb(Sylvester.reduce(larger.model(), order), ROUGH);
            });
  }

  private void climb(Arma start, double tolerance) {
    standings.offer(
        Climb.from(
            start,
            likelihood,
            reached -> Math.max(tolerance, SHARE_OF_DISTANCE * (attainable - reached))));
  }
}
