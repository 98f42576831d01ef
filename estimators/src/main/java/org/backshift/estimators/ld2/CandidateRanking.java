package org.backshift.estimators.ld2;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.backshift.estimators.ld2.Candidate.Scoring;
import org.backshift.estimators.model.Fit;
import org.backshift.estimators.model.Likelihood;
import org.backshift.estimators.model.Orders;

/** Collects the candidates' likelihoods, in the user's units, and weighs them. */
final class CandidateRanking {
  private record Entry(Order order, Likelihood likelihood, int parameters, Scoring scoring) {
    double bic() {
      return likelihood.bic(parameters);
    }
  }

  private final List<Entry> entries = new ArrayList<>();
  private final Fit fit;
  private final Order chosen;

  /** Starts with the chosen model, whose figures are those of its summary. */
  CandidateRanking(Fit fit, Scoring scoring) {
    this.fit = fit;
    chosen = Arma.of(fit.model()).order();
    entries.add(new Entry(chosen, fit.likelihood(), fit.parameterCount(), scoring));
  }

  void addOthers(BestFits bestFits, Observations observations) {
    double shift = observations.logLikelihoodShift();
    for (CandidateFit fitted : bestFits.all()) {
      Order order = fitted.order();
      if (!order.equals(chosen)) {
        Likelihood likelihood =
            new Likelihood(fitted.logLikelihood() + shift, observations.rows(), true);
        int parameters =
            Fit.parameterCount(Orders.arma(order.p(), order.q()), 1, fit.hasIntercept());
        entries.add(new Entry(order, likelihood, parameters, fitted.scoring()));
      }
    }
  }

  List<Candidate> candidates(Map<Order, DualEstimate> estimates) {
    entries.sort(Comparator.comparingDouble(Entry::bic));
    double lowest = entries.get(0).bic();
    double total =
        entries.stream().mapToDouble(entry -> Math.exp((lowest - entry.bic()) / 2)).sum();
    List<Candidate> candidates = new ArrayList<>(entries.size());
    for (Entry entry : entries) {
      DualEstimate estimate = estimates.get(entry.order());
      candidates.add(
          new Candidate(
              entry.order().p(),
              entry.order().q(),
              estimate == null ? Double.NaN : finite(estimate.arMismatch()),
              estimate == null ? Double.NaN : finite(estimate.maMismatch()),
              finite(entry.likelihood().value()),
              finite(entry.likelihood().aic(entry.parameters())),
              finite(entry.bic()),
              Math.exp((lowest - entry.bic()) / 2) / total,
              entry.scoring(),
              entry.order().equals(chosen)));
    }
    return candidates;
  }

  private static double finite(double value) {
    return Double.isFinite(value) ? value : Double.NaN;
  }
}
