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
  private static final int ALWAYS_FITTED = 4;

  /**
   * In rows times coefficients times passes. Counting work, not time, keeps the result repeatable.
   */
  private static final double WORK_BUDGET = 6e7;

  private final Screening screening;
  private final Refinement refinement;
  private final Series series;
  private final MultiStageOptions options;
  private final Progress progress;
  private final CommonRows common;
  private final Runs runs;
  private final Map<Orders, Summit> fitted = new LinkedHashMap<>();
  private double work;
  private @Nullable FitException failure;

  Finalists(
      Screening screening,
      SearchSpace space,
      Refinement refinement,
      MultiStageOptions options,
      Progress progress) {
    this.screening = screening;
    this.refinement = refinement;
    this.series = refinement.standardised();
    this.options = options;
    this.progress = progress;
    List<Orders> shortlist = shortlist(space);
    boolean stationary =
        shortlist.stream().allMatch(orders -> orders.nb() == 0)
            && (options.holdStable()
                || screening.model(shortlist.get(0)).isStable()
                || !CommonRows.suffice(series, shortlist.get(0)));
    common = stationary ? CommonRows.all(series) : CommonRows.of(series, shortlist, space);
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

  /** The best overall, the best plain ARX, the runners-up, and the best at each MA order. */
  private List<Orders> shortlist(SearchSpace space) {
    List<Orders> ranking =
        !series.hasGaps()
            ? screening.ranking()
            : screening.ranking().stream()
                .filter(orders -> orders.nb() == 0 || CommonRows.suffice(series, orders))
                .limit(200)
                .toList();
    Set<Orders> shortlist =
        new LinkedHashSet<>(List.of(ranking.isEmpty() ? space.smallest() : ranking.get(0)));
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
    boolean affordable = fitted.size() < ALWAYS_FITTED || work < WORK_BUDGET;
    if (!affordable
        || fitted.containsKey(orders)
        || !common.serve(orders)
        || !Double.isFinite(screening.score(orders))
        || runs.rowsPresent(series) < Capacity.rowsNeeded(orders, series.outputCount())) {
      return;
    }
    progress.report(
        0.2 + 0.6 * Math.min(1, Math.max(work / WORK_BUDGET, fitted.size() / 30.0)),
        "Comparing candidate orders");
    Summit summit =
        options.refine()
            ? refinement.climb(start(orders), runs, TOLERANCE, MOST_ITERATIONS)
            : unrefined(orders);
    work += (summit.iterations() + 10.0) * runs.length() * summit.model().coefficients().length;
    if (Double.isFinite(summit.likelihood().value())) {
      fitted.put(orders, summit);
    }
  }

  /** The screening's estimate, or the winner so far cut to size if that is more likely. */
  private ArmaxModel start(Orders orders) {
    ArmaxModel screened = refinement.admissible(screening.model(orders), runs);
    if (fitted.isEmpty()) {
      return screened;
    }
    ArmaxModel inherited = refinement.admissible(winningModel().withOrders(orders), runs);
    return likelihood(inherited).value() > likelihood(screened).value() ? inherited : screened;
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

  private double bic(Summit summit) {
    return summit
        .likelihood()
        .bic(
            Fit.parameterCount(summit.model().orders(), series.outputCount(), options.intercept()));
  }

  /** Those that were fitted, best first. */
  List<Orders> ranking() {
    return fitted.values().stream()
        .sorted(Comparator.comparingDouble(this::bic))
        .map(summit -> summit.model().orders())
        .toList();
  }

  Orders winner() {
    return winningModel().orders();
  }

  ArmaxModel winningModel() {
    return fitted.values().stream()
        .min(Comparator.comparingDouble(this::bic))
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
    return Optional.ofNullable(fitted.get(orders)).map(Summit::likelihood);
  }

  Runs runs() {
    return runs;
  }
}
