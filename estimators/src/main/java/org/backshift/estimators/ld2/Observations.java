package org.backshift.estimators.ld2;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.backshift.estimators.Progress;
import org.backshift.estimators.ld2.Candidate.Scoring;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Fit;
import org.backshift.estimators.model.Likelihood;
import org.backshift.estimators.model.Orders;
import org.backshift.estimators.model.Refinement;
import org.backshift.estimators.model.Refinement.Summit;
import org.backshift.estimators.model.Runs;
import org.backshift.estimators.model.Series;

/**
 * One standardised column: its stretches without gaps, and the general likelihood of all its
 * values.
 */
final class Observations {
  /** The two differ by 1e-9 or so, unless several roots crowd the unit circle. */
  private static final double AGREEMENT = 0.1;

  private static final double CLEAR_OF_THE_CIRCLE = 0.995;

  private final Refinement refinement;
  private final Series series;
  private final Runs runs;
  private final List<double[]> stretches;
  private final int rows;
  private final Progress progress;

  Observations(Series original, boolean intercept, Progress progress) {
    this.progress = progress;
    refinement = new Refinement(original, intercept, false, progress);
    series = refinement.standardised();
    runs = Runs.stationary(series);
    rows = runs.rowsPresent(series);
    stretches =
        Runs.complete(series, Orders.arma(0, 0)).list().stream()
            .map(run -> Arrays.copyOfRange(series.output(0), run.from(), run.to()))
            .toList();
  }

  String name() {
    return series.signalName(0);
  }

  Series standardised() {
    return series;
  }

  /** How many values are present. */
  int rows() {
    return rows;
  }

  List<double[]> stretches() {
    return stretches;
  }

  /** Gaps at either end of a segment do not count. */
  boolean hasInnerGaps() {
    return stretches.size() > runs.list().size();
  }

  /** What takes a log-likelihood to the user's units. */
  double logLikelihoodShift() {
    return refinement.scaling().logLikelihoodShift(series, runs);
  }

  /** The same coefficients, with the likelihood of all values present. */
  CandidateFit scored(CandidateFit fitted) {
    double value = likelihood(fitted.toModel(name())).value();
    return new CandidateFit(
            fitted.model(), fitted.mean(), fitted.variance(), value, Scoring.NONE, 0)
        .withScoring(fitted.scoring(), fitted.iterations());
  }

  /**
   * The final fit, unless the general likelihood, which a summary reports, falls short of the
   * candidate's.
   */
  Optional<Fit> confirmedFit(CandidateFit fitted, ProfileLikelihood quick) {
    double least = fitted.logLikelihood() - AGREEMENT;
    boolean held = fitted.scoring() == Scoring.HELD_INSIDE;
    Optional<Fit> found = held || hasInnerGaps() ? Optional.empty() : quickFit(fitted, quick);
    return found
        .or(
            () ->
                Optional.of(fitted)
                    .filter(start -> scored(start).logLikelihood() > least)
                    .map(start -> held ? unrefinedFit(start) : refinedFit(start)))
        .filter(
            fit ->
                fit.likelihood().exact()
                    && fit.likelihood().value() > least + logLikelihoodShift());
  }

  /** Without gaps, and clear of the circle, the search's own likelihood can finish the fit. */
  private Optional<Fit> quickFit(CandidateFit start, ProfileLikelihood quick) {
    CandidateFit summit =
        CandidateOptimiser.from(start.model(), quick, reached -> Refinement.FINAL_TOLERANCE);
    boolean plain =
        summit.scoring() == Scoring.ofClimb(true)
            && Polynomials.hasRootsWithin(summit.model().ar, CLEAR_OF_THE_CIRCLE)
            && Polynomials.hasRootsWithin(summit.model().ma, CLEAR_OF_THE_CIRCLE);
    return Optional.of(summit.model())
        .filter(unused -> plain)
        .flatMap(model -> ObservedCovariance.at(model, quick))
        .map(
            covariance ->
                refinement.finish(
                    new Summit(
                        summit.toModel(name()),
                        new Likelihood(summit.logLikelihood(), rows, true),
                        true,
                        start.iterations() + summit.iterations()),
                    covariance));
  }

  CandidateFit climb(CandidateFit start, double tolerance, int mostIterations) {
    Summit summit = refinement.climb(start.toModel(name()), runs, tolerance, mostIterations);
    Arma model = Arma.of(summit.model());
    return new CandidateFit(
        model,
        summit.model().intercept(0) / model.arSum(),
        summit.model().covariance(0, 0),
        summit.likelihood().value(),
        Scoring.ofClimb(summit.converged()),
        start.iterations() + summit.iterations());
  }

  Fit refinedFit(CandidateFit start) {
    Summit summit =
        refinement.climb(
            start.toModel(name()), runs, Refinement.FINAL_TOLERANCE, Refinement.MOST_ITERATIONS);
    return refinement.finish(
        new Summit(
            summit.model(),
            summit.likelihood(),
            summit.converged(),
            start.iterations() + summit.iterations()),
        true);
  }

  Fit unrefinedFit(CandidateFit fitted) {
    ArmaxModel model = fitted.toModel(name());
    return refinement.finish(new Summit(model, likelihood(model), true, 0), false);
  }

  /** A fit given the first rows, whose AR roots may lie anywhere. */
  Fit conditionalFit(ArmaxModel start) {
    Runs later = Runs.conditional(series, start.orders());
    return refinement.finish(
        refinement.climb(start, later, Refinement.FINAL_TOLERANCE, Refinement.MOST_ITERATIONS),
        true);
  }

  private Likelihood likelihood(ArmaxModel model) {
    return Likelihood.on(model, series, runs, progress);
  }
}
