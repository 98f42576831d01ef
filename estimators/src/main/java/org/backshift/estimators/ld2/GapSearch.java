package org.backshift.estimators.ld2;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.backshift.estimators.ld2.Candidate.Scoring;

/**
 * Carries a search on the stretches between gaps over to the exact likelihood of all values
 * present. That needs the Kalman filter, so only candidates that might win are refined again.
 */
final class GapSearch {
  /** A shorter record, or shorter stretches on average, say too little about who might win. */
  private static final int TELLING_RECORD = 500;

  private static final int TELLING_STRETCH = 20;

  private static final double TOLERANCE = 1e-3;
  private static final int MOST_ITERATIONS = 100;

  private final Observations observations;
  private final BestFits bestFits;
  private final Set<Order> refined = new HashSet<>();

  private GapSearch(Observations observations) {
    this.observations = observations;
    bestFits = new BestFits(observations.rows());
  }

  static BestFits from(BestFits betweenGaps, Observations observations) {
    GapSearch search = new GapSearch(observations);
    betweenGaps
        .all()
        .forEach(
            fitted ->
                search.bestFits.offer(
                    observations.scored(fitted.withScoring(Scoring.BETWEEN_GAPS, 0))));
    boolean telling =
        observations.rows()
            >= Math.max(TELLING_RECORD, TELLING_STRETCH * observations.stretches().size());
    Set<Order> next = orders(telling ? betweenGaps.contenders() : betweenGaps.all());
    while (!next.isEmpty()) {
      next.forEach(search::refine);
      next = search.unrefinedRivals();
    }
    return search.bestFits;
  }

  private void refine(Order order) {
    CandidateFit own = bestFits.get(order);
    CandidateFit start =
        bestFits
            .nestedAbove(order, own.logLikelihood())
            .map(nested -> nested.padded(order))
            .orElse(own);
    bestFits.offer(observations.climb(start, TOLERANCE, MOST_ITERATIONS));
    refined.add(order);
  }

  /** The contenders, and the leader's neighbours. */
  private Set<Order> unrefinedRivals() {
    Set<Order> rivals = orders(bestFits.contenders());
    Order leader = bestFits.leader().order();
    for (CandidateFit fitted : bestFits.all()) {
      if (Math.abs(fitted.order().p() - leader.p()) <= 1
          && Math.abs(fitted.order().q() - leader.q()) <= 1) {
        rivals.add(fitted.order());
      }
    }
    rivals.removeAll(refined);
    return rivals;
  }

  private static Set<Order> orders(List<CandidateFit> fits) {
    return new TreeSet<>(fits.stream().map(CandidateFit::order).toList());
  }
}
