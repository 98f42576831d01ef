package org.backshift.estimators.multistage;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.backshift.estimators.FitException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Fit;
import org.backshift.estimators.model.Likelihood;
import org.backshift.estimators.model.Orders;
import org.backshift.estimators.model.Refinement;
import org.backshift.estimators.model.Refinement.Summit;
import org.backshift.estimators.model.Runs;
import org.backshift.estimators.model.Series;
import org.jspecify.annotations.Nullable;

/**
 * Decides among the screened orders by really fitting the best of them, then the winner's
 * neighbours, all on the same rows. Screening alone asks for too many terms when MA roots lie near
 * the circle.
 */
final class Finalists {
  /** In log-likelihood: far finer than any difference in BIC that matters. */
  private static final double TOLERANCE = 0.01;

  private static final int MOST_ITERATIONS = 40;
  private static final int TRIAL_ITERATIONS = 10;
  private static final int ALWAYS_FITTED = 4;

  /** Of a standardised output: less noise is rounding, which must not choose the orders. */
  private static final double SMALLEST_DEVIATION = 1e-6;

  /**
   * In rows times coefficients times passes. Counting work, not time, keeps the result repeatable.
   */
  private static final double WORK_BUDGET = 6e7;

  private final Screening screening;
  private final SearchSpace space;
  private final Optional<ArmaxModel> scanned;
  private final Refinement refinement;
  private final Series series;
  private final MultiStageOptions options;
  private final Progress progress;
  private final CommonRows common;
  private final Runs runs;
  private final Map<Orders, Summit> fitted = new LinkedHashMap<>();

  /** Those that score but would predict badly. They win only if there is no other. */
  private final Map<Orders, Summit> setAside = new LinkedHashMap<>();

  private double work;
  private @Nullable FitException failure;

  Finalists(
      Screening screening,
      SearchSpace space,
      Refinement refinement,
      int leadRows,
      MultiStageOptions options,
      Progress progress) {
    this.screening = screening;
    this.refinement = refinement;
    this.series = refinement.standardised();
    this.options = options;
    this.progress = progress;
    this.space = space;
    scanned =
        space
            .scanned
            .poles()
            .filter(model -> Double.isFinite(screening.score(model.orders())))
            .filter(model -> CommonRows.suffice(series, model.orders()));
    List<Orders> shortlist = shortlist();
    boolean stationary =
        leadRows == 0
            && shortlist.stream().allMatch(orders -> orders.nb() == 0)
            && (options.holdStable()
                || screening.model(shortlist.get(0)).isStable()
                || !CommonRows.suffice(series, shortlist.get(0)));
    common =
        stationary ? CommonRows.all(series) : CommonRows.of(series, shortlist, space, leadRows);
    runs = common.runs();
    Capacity.requireRows(series, space.smallest(), runs);
    shortlist.forEach(this::fit);
    fit(space.smallest());
    Orders centre;
    do {
      centre = winner();
      neighbours(centre).forEach(this::fit);
    } while (!winner().equals(centre));
  }

  /**
   * The best overall, the delay scan's, the best plain ARX, the runners-up, and the best at each MA
   * order.
   */
  private List<Orders> shortlist() {
    List<Orders> ranking =
        !series.hasGaps()
            ? screening.ranking()
            : screening.ranking().stream()
                .filter(orders -> orders.nb() == 0 || CommonRows.suffice(series, orders))
                .limit(200)
                .toList();
    Set<Orders> shortlist =
        new LinkedHashSet<>(List.of(ranking.isEmpty() ? space.smallest() : ranking.get(0)));
    scanned.ifPresent(model -> shortlist.add(model.orders()));
    ranking.stream()
        .filter(orders -> orders.nc() == 0 && orders.delays().equals(space.lags.delays()))
        .findFirst()
        .filter(orders -> ShortRecord.isShortFor(orders, series.outputCount(), series.rows() / 2))
        .ifPresent(shortlist::add);
    for (int nc : space.nc.values()) {
      ranking.stream().filter(orders -> orders.nc() == nc).findFirst().ifPresent(shortlist::add);
      if (nc == space.nc.clamp(2)) {
        ranking.stream().limit(3).forEach(shortlist::add);
      }
    }
    return List.copyOf(shortlist);
  }

  /** One step in any orders, or in one delay; the most promising first. */
  private List<Orders> neighbours(Orders centre) {
    int[][] steps = {
      {-1, 0, 0},
      {0, -1, 0},
      {0, 0, -1},
      {1, 0, 0},
      {0, 1, 0},
      {0, 0, 1},
      {-1, 0, -1},
      {-1, -1, 0},
      {-1, -1, -1},
      {-1, 0, 1},
      {1, 0, -1},
      {-1, -1, 1},
      {1, 0, 1},
      {1, 1, 1}
    };
    Set<Orders> neighbours = new LinkedHashSet<>();
    for (int[] step : steps) {
      neighbours.add(
          new Orders(
              Math.max(0, centre.na() + step[0]),
              Math.max(0, centre.nb() + step[1]),
              Math.max(0, centre.nc() + step[2]),
              centre.delays()));
    }
    for (int shift = -1; shift <= 1 && centre.nb() > 0; shift += 2) {
      int change = shift;
      List<Integer> shifted =
          centre.delays().stream().map(delay -> Math.max(0, delay + change)).toList();
      neighbours.add(new Orders(centre.na(), centre.nb() - shift, centre.nc(), shifted));
      for (int input = 0; input < shifted.size(); input++) {
        List<Integer> delays = new ArrayList<>(centre.delays());
        delays.set(input, shifted.get(input));
        neighbours.add(new Orders(centre.na(), centre.nb(), centre.nc(), delays));
      }
    }
    return neighbours.stream().sorted(Comparator.comparingDouble(screening::score)).toList();
  }

  private void fit(Orders orders) {
    boolean affordable =
        work < WORK_BUDGET || (fitted.size() < ALWAYS_FITTED && !screening.isSurelyBeaten(orders));
    if (!affordable
        || fitted.containsKey(orders)
        || setAside.containsKey(orders)
        || !common.serve(orders)
        || !Double.isFinite(screening.score(orders))
        || runs.rowsPresent(series) < Capacity.rowsNeeded(orders, series.outputCount())) {
      return;
    }
    progress.report(
        0.2 + 0.6 * Math.min(1, Math.max(work / WORK_BUDGET, fitted.size() / 30.0)),
        "Comparing candidate orders");
    Summit summit = options.refine() ? climb(orders) : unrefined(orders);
    work += (summit.iterations() + 10.0) * runs.length() * summit.model().coefficients().length;
    if (Double.isFinite(summit.likelihood().value())) {
      (predictsBadly(summit) ? setAside : fitted).put(orders, summit);
    }
  }

  /** Steps beside the circle are dear, so a climb that is bound for it ends early. */
  private Summit climb(Orders orders) {
    ArmaxModel start = start(orders);
    if (orders.nc() > 0 && ShortRecord.isShortFor(orders, series.outputCount(), runs.length())) {
      Summit trial = refinement.climb(start, runs, TOLERANCE, TRIAL_ITERATIONS);
      if (trial.converged() || predictsBadly(trial)) {
        return trial;
      }
      start = trial.model();
    }
    return refinement.climb(start, runs, TOLERANCE, MOST_ITERATIONS);
  }

  private boolean predictsBadly(Summit summit) {
    return ShortRecord.predictsBadly(summit.model(), summit.likelihood().rows());
  }

  /** Sets the winner aside, unless it is the last, and says whether it did. */
  boolean setWinnerAside() {
    if (fitted.size() < 2) {
      return false;
    }
    Orders winner = winner();
    setAside.put(winner, fitted.remove(winner));
    return true;
  }

  /** Whether a model that scores better than the winner was set aside. */
  boolean passedOverBetter() {
    double winning = contenders().values().stream().mapToDouble(this::score).min().orElseThrow();
    return setAside.values().stream().anyMatch(summit -> score(summit) < winning);
  }

  private Map<Orders, Summit> contenders() {
    return fitted.isEmpty() ? setAside : fitted;
  }

  /** The most likely of the screening's estimate, the scan's, and the winner so far cut to size. */
  private ArmaxModel start(Orders orders) {
    List<ArmaxModel> starts = new ArrayList<>(List.of(screening.model(orders)));
    scanned
        .filter(model -> model.orders().equals(orders))
        .ifPresent(model -> starts.add(screening.filteredBy(model)));
    if (!fitted.isEmpty()) {
      starts.add(winningModel().withOrders(orders));
    }
    ArmaxModel best = refinement.admissible(starts.get(0), runs);
    double highest = starts.size() == 1 ? 0 : likelihood(best).value();
    for (ArmaxModel start : starts.subList(1, starts.size())) {
      ArmaxModel model = refinement.admissible(start, runs);
      double value = likelihood(model).value();
      if (value > highest) {
        best = model;
        highest = value;
      }
    }
    return best;
  }

  private Summit unrefined(Orders orders) {
    try {
      ArmaxModel model = new Stages(series, orders, options, progress).best().model();
      return new Summit(model, likelihood(model), true, 0);
    } catch (FitException tooFewRowsOrSingular) {
      if (failure == null) {
        failure = tooFewRowsOrSingular;
      }
      return new Summit(
          screening.model(orders), new Likelihood(Double.NEGATIVE_INFINITY, 0, false), false, 0);
    }
  }

  private Likelihood likelihood(ArmaxModel model) {
    return Likelihood.on(model, series, runs, progress);
  }

  private double score(Summit summit) {
    Orders orders = summit.model().orders();
    return summit
            .likelihood()
            .bic(Fit.parameterCount(orders, series.outputCount(), options.intercept()))
        + penalty(orders);
  }

  /** What a candidate is charged on top of its BIC. */
  double penalty(Orders orders) {
    Summit summit = contenders().get(orders);
    return space.scanned.price(orders) + (summit == null ? 0 : wonByRounding(summit));
  }

  private double wonByRounding(Summit summit) {
    int outputs = series.outputCount();
    double perRow = 0;
    for (int output = 0; output < outputs; output++) {
      double variance = summit.model().covariance(output, output);
      perRow += Math.max(0, Math.log(SMALLEST_DEVIATION * SMALLEST_DEVIATION / variance));
    }
    return perRow * summit.likelihood().rows();
  }

  /** Those that were fitted, best first. */
  List<Orders> ranking() {
    return contenders().values().stream()
        .sorted(Comparator.comparingDouble(this::score))
        .map(summit -> summit.model().orders())
        .toList();
  }

  Orders winner() {
    return winningModel().orders();
  }

  ArmaxModel winningModel() {
    return contenders().values().stream()
        .min(Comparator.comparingDouble(this::score))
        .orElseThrow(
            () ->
                failure != null
                    ? failure
                    : new FitException(
                        "No candidate model could be fitted to "
                            + String.join(", ", series.outputNames())
                            + ". Use more rows, or set low orders yourself."))
        .model();
  }

  /** A finalist's likelihood on the common rows, in the standardised series. */
  Optional<Likelihood> likelihoodOf(Orders orders) {
    return Optional.ofNullable(contenders().get(orders)).map(Summit::likelihood);
  }

  Runs runs() {
    return runs;
  }
}
