package org.backshift.estimators.exactar;

import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.backshift.estimators.Progress;
import org.backshift.estimators.exactar.ExactArOptions.Criterion;
import org.backshift.estimators.exactar.ExactArOptions.Solver;
import org.backshift.estimators.model.Orders;
import org.backshift.estimators.model.Runs;
import org.backshift.estimators.model.Series;

/**
 * Fits orders to a standardised record with gaps. Two complete stand-ins supply starts and likely
 * orders: the stretches between the gaps, and the record with each value held through its gap.
 */
final class GappedRecord {
  /** Up to this many rows times orders, every order is fitted. */
  private static final int SMALL_SEARCH = 5000;

  private final Series series;
  private final Runs runs;
  private final boolean intercept;
  private final int highest;
  private final Progress progress;
  private final SufficientStatistic stretches;
  private final SufficientStatistic held;

  GappedRecord(Series series, Runs runs, boolean intercept, int highest, Progress progress) {
    this.series = series;
    this.runs = runs;
    this.intercept = intercept;
    this.highest = highest;
    this.progress = progress;
    double[] y = series.output(0);
    stretches =
        SufficientStatistic.of(
            y, Runs.complete(series, Orders.arma(0, 0)).list(), highest, progress);
    held = SufficientStatistic.of(heldThroughGaps(y), runs.list(), highest, progress);
  }

  private static double[] heldThroughGaps(double[] y) {
    double[] held = y.clone();
    for (int row = 1; row < held.length; row++) {
      held[row] = Double.isNaN(held[row]) ? held[row - 1] : held[row];
    }
    return held;
  }

  /** The orders from the lowest on; of a long record, only those around the likely ones. */
  List<OrderFit> fit(int lowest, Criterion criterion) {
    OrderFitter fitter = new OrderFitter(series.signalName(0), intercept, this::deviance, progress);
    if (lowest == highest || (long) runs.length() * highest <= SMALL_SEARCH) {
      return fitter.fit(lowest, highest, Solver.AUTOMATIC, criterion);
    }
    NavigableMap<Integer, OrderFit> trials = new TreeMap<>();
    // Where most values were filled in, the filled record cannot suggest an order.
    List<SufficientStatistic> standIns =
        4L * stretches.rows() < held.rows() ? List.of(stretches) : List.of(stretches, held);
    int[] orders =
        standIns.stream().mapToInt(standIn -> likelyOrder(standIn, lowest, criterion)).toArray();
    while (orders.length > 0) {
      for (int order : orders) {
        trials.computeIfAbsent(order, absent -> fitter.fit(absent, Solver.AUTOMATIC));
      }
      int best = OrderFit.best(List.copyOf(trials.values()), criterion).order();
      orders =
          IntStream.rangeClosed(Math.max(lowest, best - 2), Math.min(highest, best + 2))
              .filter(order -> !trials.containsKey(order))
              .toArray();
    }
    return List.copyOf(trials.values());
  }

  @SuppressWarnings("UnnecessaryMethodReference") // It keeps the stand-ins from reporting progress.
  private int likelyOrder(SufficientStatistic standIn, int lowest, Criterion criterion) {
    OrderFitter fitter =
        OrderFitter.complete(series.signalName(0), intercept, standIn, progress::checkCancelled);
    int reach =
        IntStream.rangeClosed(0, highest)
            .filter(lags -> standIn.segmentsReaching(lags) > 0)
            .max()
            .orElse(0);
    return OrderFit.best(
            fitter.fit(lowest, Math.max(lowest, reach), Solver.AUTOMATIC, criterion), criterion)
        .order();
  }

  private Deviance deviance(int order, double floor) {
    SufficientStatistic between = stretches.atOrder(order);
    GapRows rows = new GapRows(series.output(0), runs.list(), between, progress);
    return new GappedDeviance(rows, between, held.atOrder(order), intercept, floor);
  }
}
