package org.backshift.estimators.exactar;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.backshift.estimators.Progress;
import org.backshift.estimators.exactar.ExactArOptions.Criterion;
import org.backshift.estimators.exactar.ExactArOptions.Solver;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Likelihood;
import org.backshift.estimators.model.Orders;
import org.backshift.estimators.model.Refinement;
import org.backshift.estimators.model.Refinement.Summit;
import org.backshift.estimators.model.Runs;
import org.backshift.estimators.model.Series;

/**
 * Fits orders to a standardised record with gaps, by the exact likelihood of the values present.
 * The normal equations do not hold there, so fits to complete stand-ins only supply starts and
 * likely orders.
 */
final class GappedRecord {
  /** Up to this many rows times orders, every order is fitted, from every start. */
  private static final int SMALL_SEARCH = 5000;

  private static final Comparator<Summit> BY_HEIGHT =
      Comparator.comparingDouble(summit -> summit.likelihood().value());

  private final Refinement refinement;
  private final Runs runs;
  private final boolean intercept;
  private final Progress progress;
  private final int highest;
  private final List<CompleteRecord> standIns = new ArrayList<>();
  private final NavigableMap<Integer, Summit> summits = new TreeMap<>();

  GappedRecord(Series series, Runs runs, boolean intercept, int highest, Progress progress) {
    this.refinement = new Refinement(series, intercept, true, progress);
    this.runs = runs;
    this.intercept = intercept;
    this.progress = progress;
    this.highest = highest;
    double[] y = refinement.standardised().output(0);
    addStandIn(y, Runs.complete(series, Orders.arma(0, 0)));
    addStandIn(heldThroughGaps(y), runs);
  }

  private void addStandIn(double[] y, Runs segments) {
    Statistic statistic = Statistic.of(y, segments.list(), highest, progress);
    String name = refinement.standardised().signalName(0);
    standIns.add(new CompleteRecord(name, intercept, statistic, progress));
  }

  private static double[] heldThroughGaps(double[] y) {
    double[] held = y.clone();
    for (int row = 1; row < held.length; row++) {
      held[row] = Double.isNaN(held[row]) ? held[row - 1] : held[row];
    }
    return held;
  }

  /** The orders from the lowest on; of a long record, only those around the likely ones. */
  List<Trial> fit(int lowest, Criterion criterion) {
    if (lowest == highest || isSmall()) {
      IntStream.rangeClosed(lowest, highest).forEach(this::climb);
    } else {
      standIns.stream()
          .mapToInt(standIn -> likelyOrder(standIn, lowest, highest, criterion))
          .sorted()
          .forEach(this::climb);
      for (int fitted = 0; fitted < summits.size(); ) {
        fitted = summits.size();
        int best = Trial.best(trials(), criterion).order();
        IntStream.rangeClosed(Math.max(lowest, best - 2), Math.min(highest, best + 2))
            .forEach(this::climb);
      }
    }
    return trials();
  }

  private boolean isSmall() {
    return (long) runs.length() * highest <= SMALL_SEARCH;
  }

  private static int likelyOrder(
      CompleteRecord standIn, int lowest, int highest, Criterion criterion) {
    return Trial.best(standIn.fit(lowest, highest, Solver.AUTOMATIC), criterion).order();
  }

  private void climb(int order) {
    if (summits.containsKey(order)) {
      return;
    }
    List<ArmaxModel> starts = new ArrayList<>();
    standIns.forEach(standIn -> starts.add(standIn.maximise(order, Solver.AUTOMATIC).model()));
    if (summits.containsKey(order - 1)) {
      ArmaxModel lower = summits.lowerEntry(order).getValue().model();
      starts.add(
          ArmaxModel.builder(lower.outputNames(), List.of(), Orders.arma(order, 0))
              .coefficients(Arrays.copyOf(lower.coefficients(), order + 1))
              .covariance(lower.covariance())
              .build());
    }
    Summit best =
        starts.stream()
            .map(
                start ->
                    new Summit(
                        start,
                        Likelihood.on(start, refinement.standardised(), runs, progress),
                        false,
                        0))
            .sorted(BY_HEIGHT.reversed())
            .limit(isSmall() ? starts.size() : 1)
            .map(
                start ->
                    refinement.climb(
                        start.model(),
                        runs,
                        Refinement.FINAL_TOLERANCE,
                        Refinement.MOST_ITERATIONS))
            .max(BY_HEIGHT)
            .orElseThrow();
    summits.put(order, best);
    progress.report(summits.size() / (highest + 1.0), "AR order " + order);
  }

  private List<Trial> trials() {
    return summits.values().stream()
        .map(
            summit ->
                Trial.of(
                    summit.model(),
                    intercept,
                    summit.likelihood(),
                    Solver.AUTOMATIC,
                    () -> refinement.finish(summit, true)))
        .toList();
  }
}
