package org.backshift.estimators.multistage;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.Admissible;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Fit;
import org.backshift.estimators.model.Orders;
import org.backshift.estimators.model.Runs;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.screening.Interpolation;

/**
 * Ranks orders and delays by the BIC of regressions on one table of moments, so on the same rows.
 */
final class Screening {
  private static final int MOST_ROUNDS = 4;

  /** In BIC. With the noise known, a fit by likelihood gains far less on its regression. */
  private static final double SURE_LEAD = 100;

  private final SearchSpace space;
  private final Series series;
  private final Runs runs;
  private final LagTable table;
  private final int outputs;
  private final boolean intercept;
  private final Progress progress;
  private final Map<Orders, Double> scores = new LinkedHashMap<>();
  private Orders best;

  /** Whether the long ARX model leaves nothing, so that its errors are the noise itself. */
  private boolean noiseIsKnown = true;

  Screening(Series standardised, SearchSpace space, boolean intercept, Progress progress) {
    this.space = space;
    this.intercept = intercept;
    this.progress = progress;
    outputs = standardised.outputCount();
    series = Interpolation.ifTooFewComplete(standardised, space.lags);
    runs = Runs.complete(series, space.lags);
    best = space.smallest();
    Capacity.requireRows(series, best, runs, space.lags.longestLag());
    table = withNoise(LagTable.of(series, space.lags, runs, intercept, progress), space);
    search();
  }

  private LagTable withNoise(LagTable table, SearchSpace space) {
    if (space.nc.highest() == 0) {
      return table;
    }
    // AIC cuts off a slowly fading tail that still carries the MA part, hence the two further lags.
    int order = Math.min(space.longOrder, table.longOrderByAic(space.longOrder, space.lags) + 2);
    noiseIsKnown = 2 * order <= space.longOrder;
    Orders arx = new Orders(order, space.lags.nb() == 0 ? 0 : order + 1, 0, space.lags.delays());
    return table.withErrorsOf(table.fit(arx), space.nc.highest());
  }

  /** Alternates between the delays, found anew for each nb, and the whole grid of orders. */
  private void search() {
    score(best);
    Orders centre =
        new Orders(
            space.na.clamp(Math.min(4, table.rows() / (10 * outputs))),
            best.nb(),
            best.nc(),
            best.delays());
    for (int round = 0; round < MOST_ROUNDS; round++) {
      for (int nb : space.nb.values()) {
        List<Integer> delays = nb == 0 ? centre.delays() : bestDelays(centre.na(), nb, centre.nc());
        for (int na : space.na.values()) {
          for (int nc : space.nc.values()) {
            score(new Orders(na, nb, nc, delays));
          }
          // Inputs that move together can hold a search of one delay at a time far from these.
          score(new Orders(na, nb, space.nc.lowest(), space.lags.delays()));
        }
      }
      if (best.na() == centre.na() && best.nc() == centre.nc()) {
        return;
      }
      centre = best;
    }
  }

  private List<Integer> bestDelays(int na, int nb, int nc) {
    List<Integer> delays = new ArrayList<>(space.lags.delays());
    for (int pass = 0; pass < Math.min(2, delays.size()); pass++) {
      for (int input = 0; input < delays.size(); input++) {
        int bestDelay = delays.get(input);
        double lowest = Double.POSITIVE_INFINITY;
        for (int delay : space.delays.get(input).values()) {
          delays.set(input, delay);
          double score = score(new Orders(na, nb, nc, delays));
          if (score < lowest) {
            lowest = score;
            bestDelay = delay;
          }
        }
        delays.set(input, bestDelay);
      }
    }
    return delays;
  }

  /**
   * The BIC with the delays' price; infinite for orders outside the search, or too many for the
   * rows.
   */
  double score(Orders orders) {
    Double known = scores.get(orders);
    if (known != null) {
      return known;
    }
    int terms = orders.termsPerOutput(outputs);
    boolean bearable =
        4 * terms <= table.rows()
            && !(space.nc.searched() && ShortRecord.isHopeless(orders, outputs, series.rows()))
            && 2 * outputs * terms <= Capacity.MOST_COEFFICIENTS;
    if (!orders.equals(space.smallest()) && !(bearable && space.contains(orders))) {
      return Double.POSITIVE_INFINITY;
    }
    progress.checkCancelled();
    double bic =
        table.deviance(orders)
            + Fit.parameterCount(orders, outputs, intercept) * Math.log(table.rows())
            + space.scanned.price(orders);
    if (bic < scores.getOrDefault(best, Double.POSITIVE_INFINITY)) {
      best = orders;
    }
    scores.put(orders, bic);
    return bic;
  }

  /** Whether no refinement could make these orders the best. */
  boolean isSurelyBeaten(Orders orders) {
    return noiseIsKnown && score(orders) > score(best) + SURE_LEAD;
  }

  int rows() {
    return table.rows();
  }

  /** All that were scored, best first. */
  List<Orders> ranking() {
    return scores.entrySet().stream()
        .sorted(Comparator.comparingDouble(Map.Entry::getValue))
        .map(Map.Entry::getKey)
        .toList();
  }

  /** Stage 3 with the MA part of the given model, as a start for its orders. */
  ArmaxModel filteredBy(ArmaxModel poles) {
    return new FilteredRegression(series, runs.sample(Stages.START_ROWS), intercept, progress)
        .fit(Admissible.withMaRootsWithin(poles, 0.999), true).toBuilder()
            .covariance(model(poles.orders()).covariance())
            .build();
  }

  /** The standardised model behind a score. */
  ArmaxModel model(Orders orders) {
    return table.fit(orders);
  }
}
