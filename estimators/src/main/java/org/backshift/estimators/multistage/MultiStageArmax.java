package org.backshift.estimators.multistage;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.ToDoubleFunction;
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

/**
 * Fits an ARMAX model with any number of outputs and inputs.
 *
 * <p>S. D. Fassois and J. E. Lee, "A linear multi-stage method for multivariate ARMAX process
 * identification, part I", report UM-MEAM-90-04, University of Michigan, 1990. By default the best
 * of the paper's three forms is the start of a climb to the likelihood's maximum.
 */
public final class MultiStageArmax {
  private static final int LISTED_CANDIDATES = 50;

  /** Further starts cost little while their coefficients add up to no more than this. */
  private static final int SMALL_MODEL = 50;

  /** In BIC: the usual threshold of strong evidence. */
  private static final double EVIDENCE_FOR_INSTABILITY = 6;

  private final Refinement refinement;
  private final Series series;
  private final MultiStageOptions options;
  private final Progress progress;

  private MultiStageArmax(Series data, MultiStageOptions options, Progress progress) {
    refinement = new Refinement(data, options.intercept(), options.holdStable(), progress);
    series = refinement.standardised();
    this.options = options;
    this.progress = progress;
  }

  public static MultiStageResult fit(Series series, MultiStageOptions options) {
    return fit(series, options, Progress.NONE);
  }

  /** Throws {@link FitException} if the series cannot bear a model. */
  public static MultiStageResult fit(Series series, MultiStageOptions options, Progress progress) {
    SearchSpace space = SearchSpace.of(series, options);
    Orders smallest = space.smallest();
    Capacity.requireCoefficients(series, smallest);
    Capacity.requireRows(
        series,
        smallest,
        smallest.nb() == 0 && series.hasGaps()
            ? Runs.stationary(series)
            : Runs.conditional(series, smallest));
    MultiStageArmax estimator = new MultiStageArmax(series, options, progress);
    if (!space.isSearched()) {
      return estimator.fitGiven(smallest);
    }
    progress.report(0, "Screening orders and delays");
    Screening screening = new Screening(estimator.series, space, options.intercept(), progress);
    MultiStageResult free = estimator.decide(screening, space);
    ArmaxModel model = free.fit().model();
    if (model.isStable() || model.orders().nb() == 0 || !options.refine()) {
      return free;
    }
    MultiStageOptions held = options.toBuilder().holdStable(true).build();
    return stableIfAsGood(
        free,
        new MultiStageArmax(series, held, progress).decide(screening, space),
        series,
        progress);
  }

  /** An unstable model of a plant cannot be simulated, so it needs evidence in its favour. */
  private static MultiStageResult stableIfAsGood(
      MultiStageResult free, MultiStageResult held, Series series, Progress progress) {
    Orders first = free.fit().model().orders();
    Orders second = held.fit().model().orders();
    Orders both =
        new Orders(
            Math.max(first.na(), second.na()),
            1 + Math.max(first.longestInputLag(), second.longestInputLag()),
            0,
            Collections.nCopies(series.inputCount(), 0));
    Runs runs = Runs.conditional(series, both);
    ToDoubleFunction<Fit> bic =
        fit -> Likelihood.on(fit.model(), series, runs, progress).bic(fit.parameterCount());
    if (!(bic.applyAsDouble(held.fit())
        < bic.applyAsDouble(free.fit()) + EVIDENCE_FOR_INSTABILITY)) {
      return free;
    }
    String warning =
        String.format(
            Locale.ROOT,
            "The unconstrained model of %s is unstable (largest AR root %.5g). A stable one fits as well, so the fit was held stable. If the plant really is unstable, set the orders and delays yourself; if the data trend, use differencing.",
            String.join(", ", series.outputNames()),
            free.fit().model().largestArRoot());
    return new MultiStageResult(held.fit().withWarnings(List.of(warning)), held.candidates());
  }

  private MultiStageResult fitGiven(Orders orders) {
    Fit fit = fitOrders(orders, Optional.empty());
    return new MultiStageResult(
        fit,
        List.of(
            new Candidate(
                orders,
                fit.parameterCount(),
                OptionalDouble.empty(),
                Optional.of(fit.likelihood()),
                true)));
  }

  private MultiStageResult decide(Screening screening, SearchSpace space) {
    Finalists finalists = new Finalists(screening, space, refinement, options, progress);
    progress.report(0.8, "Fitting the chosen orders");
    Orders chosen = finalists.winner();
    Fit fit = fitOrders(chosen, Optional.of(finalists.winningModel()));
    return new MultiStageResult(
        fit.withWarnings(space.warnings(chosen, series)), candidates(screening, finalists));
  }

  private List<Candidate> candidates(Screening screening, Finalists finalists) {
    Set<Orders> listed = new LinkedHashSet<>(finalists.ranking());
    screening.ranking().stream()
        .takeWhile(unused -> listed.size() < LISTED_CANDIDATES)
        .forEach(listed::add);
    double shift = refinement.scaling().logLikelihoodShift(series, finalists.runs());
    double screeningShift = -2 * screening.rows() * refinement.scaling().logLikelihoodShiftPerRow();
    Orders chosen = finalists.winner();
    return listed.stream()
        .map(
            orders ->
                new Candidate(
                    orders,
                    Fit.parameterCount(orders, series.outputCount(), options.intercept()),
                    OptionalDouble.of(screening.score(orders) + screeningShift),
                    finalists
                        .likelihoodOf(orders)
                        .map(
                            scaled ->
                                new Likelihood(
                                    scaled.value() + shift, scaled.rows(), scaled.exact())),
                    orders.equals(chosen)))
        .toList();
  }

  private Fit fitOrders(Orders orders, Optional<ArmaxModel> fromSearch) {
    if (!options.refine()) {
      return unrefined(new Stages(series, orders, options, progress).best());
    }
    List<ArmaxModel> starts = new ArrayList<>(fromSearch.stream().toList());
    if (starts.isEmpty()
        || (orders.nc() > 0 && starts.get(0).coefficients().length <= SMALL_MODEL)) {
      starts.add(bestStart(orders));
    }
    Summit best =
        starts.stream().map(refinement::climb).reduce(MultiStageArmax::higher).orElseThrow();
    return refinement.finish(best, true);
  }

  /**
   * The most likely start is not always at the foot of the highest maximum, so a small model climbs
   * a little from each. On a long record these first steps are taken on a part of it.
   */
  private ArmaxModel bestStart(Orders orders) {
    int coefficients = series.outputCount() * orders.termsPerOutput(series.outputCount());
    List<ArmaxModel> starts =
        new Stages(series, orders, options, progress)
            .ranked().stream()
                .limit(Math.max(1, SMALL_MODEL / coefficients))
                .map(Stages.Estimate::model)
                .toList();
    boolean stationary = orders.nb() == 0 && starts.get(0).isStable();
    Runs all = stationary ? Runs.stationary(series) : Runs.conditional(series, orders);
    Runs sample = Runs.complete(series, orders).sample(Stages.START_ROWS);
    boolean sampled =
        series.rows() >= 3 * Stages.START_ROWS && sample.length() >= Stages.START_ROWS / 2;
    if (starts.size() == 1 && !sampled) {
      return starts.get(0);
    }
    return starts.stream()
        .map(start -> refinement.climb(start, sampled ? sample : all, 0.01, 30))
        .reduce(MultiStageArmax::higher)
        .orElseThrow()
        .model();
  }

  /** An exact and a conditional likelihood cannot be compared, so the first then stands. */
  private static Summit higher(Summit first, Summit second) {
    boolean comparable = first.likelihood().exact() == second.likelihood().exact();
    return comparable && second.likelihood().value() > first.likelihood().value() + 1e-6
        ? second
        : first;
  }

  private Fit unrefined(Stages.Estimate estimate) {
    ArmaxModel model = estimate.model();
    Fit fit =
        refinement.finish(
            new Summit(
                model,
                Likelihood.of(model, series, progress),
                estimate.settled(),
                estimate.repeats()),
            false);
    String outputs = String.join(", ", series.outputNames());
    List<String> warnings = new ArrayList<>();
    if (estimate.mirrored()) {
      warnings.add(
          "An MA estimate for "
              + outputs
              + " was not invertible, so stage 3 filtered with its mirror image. Switch refinement on, or choose a guaranteed-stability form.");
    }
    if (!model.isInvertible()) {
      warnings.add(
          "Stage 4 left the MA part for "
              + outputs
              + " not invertible, so the noise covariance is that of stage 1. Switch refinement on.");
    }
    return fit.withWarnings(warnings);
  }
}
