package org.backshift.estimators.multistage;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Fit;
import org.backshift.estimators.model.Likelihood;
import org.backshift.estimators.model.Orders;
import org.backshift.estimators.model.Refinement;
import org.backshift.estimators.model.Refinement.Summit;
import org.backshift.estimators.model.Runs;
import org.backshift.estimators.model.Series;

/** Fits a model of given orders: the four stages, and from them the likelihood's maximum. */
final class OrdersFitter {
  /** Further starts cost little while their coefficients add up to no more than this. */
  private static final int SMALL_MODEL = 50;

  private final Series measured;
  private final Orders orders;
  private final MultiStageOptions options;
  private final Progress progress;
  private final Refinement refinement;
  private final Series series;

  /** What the linear stages see of the standardised series. */
  private final Series regressed;

  OrdersFitter(
      Series measured,
      Optional<RestingStart> rest,
      Orders orders,
      MultiStageOptions options,
      Progress progress) {
    this.measured = measured;
    this.orders = orders;
    this.options = options;
    this.progress = progress;
    Optional<RestingStart> used = rest.filter(unused -> orders.nb() > 0);
    refinement =
        new Refinement(
            used.map(start -> start.unmeasured(orders.na(), orders.longestInputLag()))
                .orElse(measured),
            options.intercept(),
            options.holdStable(),
            progress);
    series = refinement.standardised();
    regressed =
        used.map(start -> start.filled(orders.longestLag() + Stages.HIGHEST_LONG_ORDER))
            .map(refinement.scaling()::standardise)
            .orElse(series);
  }

  /** Takes the search's model of these orders, in the series' own units, as one more start. */
  Fit fit(Optional<ArmaxModel> fromSearch) {
    if (!options.refine()) {
      return unrefined(new Stages(regressed, orders, options, progress).best());
    }
    List<ArmaxModel> starts = new ArrayList<>();
    fromSearch.ifPresent(model -> starts.add(refinement.scaling().standardise(model)));
    if (starts.isEmpty()
        || (orders.nc() > 0 && starts.get(0).coefficients().length <= SMALL_MODEL)) {
      starts.add(bestStart());
    }
    Summit best = starts.stream().map(refinement::climb).reduce(OrdersFitter::higher).orElseThrow();
    Fit fit = refinement.finish(best, true);
    return series.rows() == measured.rows()
        ? fit
        : fit.withLikelihood(Likelihood.of(fit.model(), measured, progress));
  }

  /**
   * The most likely start is not always at the foot of the highest maximum, so a small model climbs
   * a little from each. On a long record these first steps are taken on a part of it.
   */
  private ArmaxModel bestStart() {
    int coefficients = series.outputCount() * orders.termsPerOutput(series.outputCount());
    List<ArmaxModel> starts =
        new Stages(regressed, orders, options, progress)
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
        .reduce(OrdersFitter::higher)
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
