package org.backshift.estimators.ld2;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import org.backshift.estimators.FitException;
import org.backshift.estimators.InputException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Fit;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.numerics.lattice.Burg;

/**
 * Chooses the AR and MA orders of one series, and fits that model.
 *
 * <p>M. I. Ribeiro and J. M. F. Moura, "LD²-ARMA Identification Algorithm", IEEE Transactions on
 * Signal Processing, 1991.
 */
public final class Ld2OrderSelect {
  /** Enough to compare white noise with one coefficient. */
  private static final int FEWEST_VALUES = 2 + OrderGrid.VALUES_PER_COEFFICIENT;

  private final Ld2Options options;
  private final Progress progress;
  private final Observations observations;
  private final OrderGrid usual;
  private final OrderGrid wide;

  private Ld2OrderSelect(Series series, Ld2Options options, Progress progress) {
    this.options = options;
    this.progress = progress;
    observations = new Observations(series, options.intercept(), progress);
    usual = OrderGrid.usual(options, observations.rows());
    wide = OrderGrid.wide(options, observations.rows());
  }

  /**
   * Chooses the orders of a series of one output and no inputs, already differenced. It may have
   * segments and gaps.
   *
   * @throws InputException if the series has inputs or several outputs
   * @throws FitException if the series is constant or too short
   */
  public static Ld2Result fit(Series series, Ld2Options options, Progress progress) {
    if (series.outputCount() != 1 || series.inputCount() != 0) {
      throw new InputException(
          "LD² takes one output and no inputs. Fit each column alone, or use Multi-Stage MIMO ARMAX.");
    }
    long values = Arrays.stream(series.output(0)).filter(value -> !Double.isNaN(value)).count();
    if (values < FEWEST_VALUES) {
      throw new FitException(
          "Column '%s' has too few values to compare orders: %s, where at least %s are needed after any differencing. Use more rows."
              .formatted(series.signalName(0), values, FEWEST_VALUES));
    }
    return new Ld2OrderSelect(series, options, progress).select();
  }

  private Ld2Result select() {
    Optional<ArmaxModel> recurrence =
        ExactRecurrence.find(
            observations.standardised(), wide.highestP(), options.intercept(), progress);
    if (recurrence.isPresent()) {
      Fit fit =
          observations
              .conditionalFit(recurrence.get())
              .withWarnings(List.of(OrderWarnings.predictable(observations.name())));
      return new Ld2Result(
          fit,
          new CandidateRanking(fit, Candidate.Scoring.ofClimb(fit.converged()))
              .candidates(Map.of()),
          filterOrder(usual));
    }
    ProfileLikelihood likelihood =
        new ProfileLikelihood(observations.stretches(), options.intercept(), progress);
    return options.rule() == Ld2Options.Rule.BIC ? byBic(likelihood) : byThreshold(likelihood);
  }

  private Ld2Result byBic(ProfileLikelihood likelihood) {
    CandidateFit longFilter = longFilter(likelihood);
    OrderSearch search = new OrderSearch(likelihood, longFilter, progress);
    OrderGrid grid = usual;
    NavigableMap<Order, DualEstimate> estimates = estimates(grid, grid.filterOrder());
    BestFits bestFits = search.run(estimates);
    if (asksForMore(bestFits.leader(), longFilter)) {
      grid = wide;
      estimates = estimates(grid, grid.filterOrder());
      bestFits = search.run(estimates);
    }
    bestFits = throughGaps(bestFits);
    if (filterOrder(grid) != grid.filterOrder()) {
      estimates = estimates(grid, filterOrder(grid));
    }
    return result(fitLeader(bestFits, likelihood), bestFits, grid, estimates);
  }

  /**
   * A leader with an MA root beside the circle competes again with that root held inside. One whose
   * likelihood is lost to rounding gives way to the next.
   */
  private Fit fitLeader(BestFits bestFits, ProfileLikelihood likelihood) {
    while (bestFits.leader().order().size() > 0) {
      CandidateFit leader = bestFits.leader();
      if (HeldInside.isNeeded(leader, observations.rows())) {
        bestFits.replace(heldInside(leader, likelihood));
        continue;
      }
      Optional<Fit> fit = observations.confirmedFit(leader, likelihood);
      if (fit.isEmpty()) {
        bestFits.replace(CandidateFit.without(leader.model()));
        continue;
      }
      // The last climb goes further than the search's, and may end on the circle.
      CandidateFit climbed = leader.movedTo(Arma.of(fit.get().model()));
      if (!HeldInside.isNeeded(climbed, observations.rows())) {
        return fit.get();
      }
      bestFits.replace(heldInside(climbed, likelihood));
    }
    return observations.refinedFit(bestFits.leader());
  }

  private CandidateFit heldInside(CandidateFit maximum, ProfileLikelihood likelihood) {
    CandidateFit held = HeldInside.fit(maximum.model(), likelihood);
    if (!observations.hasInnerGaps()) {
      return held;
    }
    // The stretches between many gaps can say much less than all the values did.
    CandidateFit scaled =
        maximum
            .movedTo(HeldInside.start(maximum.model(), observations.rows()))
            .withScoring(Candidate.Scoring.HELD_INSIDE, maximum.iterations());
    CandidateFit refitted = observations.scored(held);
    CandidateFit shrunk = observations.scored(scaled);
    // Holding a root inside costs less than 1.
    return refitted.logLikelihood() > shrunk.logLikelihood() - maximum.order().q()
        ? refitted
        : shrunk;
  }

  private CandidateFit longFilter(ProfileLikelihood likelihood) {
    double[] ar = Burg.polynomialByBic(reflections(wide.highestP()), observations.rows());
    return likelihood.evaluate(new Arma(ar, new double[0]));
  }

  /** Whether the leader is on an edge that may move, or an AR model beyond the edge beats it. */
  private boolean asksForMore(CandidateFit leader, CandidateFit longFilter) {
    int rows = observations.rows();

    return (usual.hasOnArEdge(leader.order()) && wide.highestP() > usual.highestP())
        || (usual.hasOnMaEdge(leader.order()) && wide.highestQ() > usual.highestQ())
        || (longFilter.order().p() > usual.highestP()
            && longFilter.score(rows) < leader.score(rows));
  }

  private Ld2Result byThreshold(ProfileLikelihood likelihood) {
    FilterMatrices filters = new FilterMatrices(reflections(filterOrder(usual)));
    NavigableMap<Order, DualEstimate> estimates = DualEstimate.all(filters, usual, progress);
    Optional<Order> passed =
        ThresholdRule.choose(filters, estimates.values(), options.threshold(), progress);
    Arma estimate =
        passed
            .map(estimates::get)
            .orElseGet(
                () ->
                    Collections.min(
                        estimates.values(), Comparator.comparingDouble(DualEstimate::mismatch)))
            .model();
    List<String> warnings = new ArrayList<>();
    if (passed.isEmpty()) {
      warnings.add(
          OrderWarnings.nonePassed(observations.name(), options.threshold(), filters.order));
    }
    if (!options.refine() && !Arrays.equals(estimate.point(), estimate.admissible().point())) {
      warnings.add(OrderWarnings.drawnIn(observations.name()));
    }
    BestFits bestFits =
        options.refine() ? refined(estimates, likelihood) : unrefined(estimates, likelihood);
    CandidateFit chosen = bestFits.get(estimate.order());
    Fit fit =
        options.refine() ? observations.refinedFit(chosen) : observations.unrefinedFit(chosen);
    if (!fit.likelihood().exact()) {
      warnings.add(OrderWarnings.notComparable(observations.name()));
    }
    return result(fit.withWarnings(warnings), bestFits, usual, estimates);
  }

  private BestFits refined(
      NavigableMap<Order, DualEstimate> estimates, ProfileLikelihood likelihood) {

    return throughGaps(
        new OrderSearch(likelihood, longFilter(likelihood), progress).run(estimates));
  }

  private BestFits unrefined(Map<Order, DualEstimate> estimates, ProfileLikelihood likelihood) {
    BestFits bestFits = new BestFits(observations.rows());
    for (DualEstimate estimate : estimates.values()) {
      CandidateFit fitted = likelihood.evaluate(estimate.model().admissible());
      bestFits.offer(observations.hasInnerGaps() ? observations.scored(fitted) : fitted);
    }
    return bestFits;
  }

  private BestFits throughGaps(BestFits bestFits) {
    return observations.hasInnerGaps() ? GapSearch.from(bestFits, observations) : bestFits;
  }

  private Ld2Result result(
      Fit chosen, BestFits bestFits, OrderGrid grid, Map<Order, DualEstimate> estimates) {
    Arma model = Arma.of(chosen.model());
    Candidate.Scoring scoring =
        options.refine() ? Candidate.Scoring.ofClimb(chosen.converged()) : Candidate.Scoring.LD2;
    List<String> ofRoots = OrderWarnings.onTheCircle(observations.name(), model, bestFits);
    if (bestFits.get(model.order()).scoring() == Candidate.Scoring.HELD_INSIDE) {
      scoring = Candidate.Scoring.HELD_INSIDE;
      ofRoots =
          List.of(OrderWarnings.heldInside(observations.name(), chosen.model().largestMaRoot()));
    }
    Fit fit =
        chosen
            .withWarnings(
                OrderWarnings.atEdge(observations.name(), model.order(), grid, observations.rows()))
            .withWarnings(ofRoots);
    CandidateRanking ranking = new CandidateRanking(fit, scoring);
    ranking.addOthers(bestFits, observations);
    return new Ld2Result(fit, ranking.candidates(estimates), filterOrder(grid));
  }

  private int filterOrder(OrderGrid grid) {
    return options.filterOrder().orElse(grid.filterOrder());
  }

  private NavigableMap<Order, DualEstimate> estimates(OrderGrid grid, int filterOrder) {
    return DualEstimate.all(new FilterMatrices(reflections(filterOrder)), grid, progress);
  }

  private double[] reflections(int count) {
    return Burg.reflections(observations.stretches(), count, progress);
  }
}
