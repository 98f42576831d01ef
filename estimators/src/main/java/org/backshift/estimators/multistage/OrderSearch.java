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
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Fit;
import org.backshift.estimators.model.Likelihood;
import org.backshift.estimators.model.Orders;
import org.backshift.estimators.model.Refinement;
import org.backshift.estimators.model.Runs;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.screening.Feedback;

/** Chooses the orders and delays that the options leave open, and fits the model that wins. */
final class OrderSearch {
  private static final int LISTED_CANDIDATES = 50;

  /** In BIC: the usual threshold of strong evidence. */
  private static final double EVIDENCE_FOR_INSTABILITY = 6;

  private final Series measured;
  private final Optional<RestingStart> rest;
  private final MultiStageOptions options;
  private final Progress progress;
  private final SearchSpace space;

  /** The series on which the finalists are compared. */
  private final Series compared;

  private final Refinement refinement;
  private final Screening screening;

  OrderSearch(
      Series measured,
      Optional<RestingStart> rest,
      List<Feedback> loops,
      MultiStageOptions options,
      Progress progress) {
    this.measured = measured;
    this.rest = rest;
    this.options = options;
    this.progress = progress;
    progress.report(0, "Screening orders and delays");
    space =
        SearchSpace.of(measured, options, new ScannedDelays(measured, options, loops, progress));
    compared =
        rest.map(start -> start.unmeasured(leadRows(), space.lags.longestInputLag()))
            .orElse(measured);
    refinement = new Refinement(compared, options.intercept(), options.holdStable(), progress);
    Series regressed =
        rest.map(start -> refinement.scaling().standardise(start.filled(space.lags.longestLag())))
            .orElse(refinement.standardised());
    screening = new Screening(regressed, space, options.intercept(), progress);
  }

  private int leadRows() {
    return rest.isPresent() ? Math.max(1, space.na.highest()) : 0;
  }

  MultiStageResult run() {
    MultiStageResult free = decide(refinement, options);
    ArmaxModel model = free.fit().model();
    if (model.isStable() || model.orders().nb() == 0 || !options.refine()) {
      return free;
    }
    return stableIfAsGood(
        free,
        decide(
            new Refinement(compared, options.intercept(), true, progress),
            options.toBuilder().holdStable(true).build()));
  }

  /** An unstable model of a plant cannot be simulated, so it needs evidence in its favour. */
  private MultiStageResult stableIfAsGood(MultiStageResult free, MultiStageResult held) {
    Orders first = free.fit().model().orders();
    Orders second = held.fit().model().orders();
    Orders both =
        new Orders(
            Math.max(first.na(), second.na()),
            1 + Math.max(first.longestInputLag(), second.longestInputLag()),
            0,
            Collections.nCopies(measured.inputCount(), 0));
    Runs runs = Runs.conditional(measured, both);
    ToDoubleFunction<Fit> bic =
        fit -> Likelihood.on(fit.model(), measured, runs, progress).bic(fit.parameterCount());
    if (!(bic.applyAsDouble(held.fit())
        < bic.applyAsDouble(free.fit()) + EVIDENCE_FOR_INSTABILITY)) {
      return free;
    }
    // A root that the record cannot tell from 1 is an integrator's or a drift's, and no
    // instability.
    if ((free.fit().model().largestArRoot() - 1) * measured.rows() < 1) {
      return held;
    }
    String warning =
        String.format(
            Locale.ROOT,
            "The unconstrained model of %s is unstable (largest AR root %.5g). A stable one fits as well, so the fit was held stable. If the plant really is unstable, set the orders and delays yourself (--na, --nb, --nc, --delay).",
            String.join(", ", measured.outputNames()),
            free.fit().model().largestArRoot());
    return new MultiStageResult(held.fit().withWarnings(List.of(warning)), held.candidates());
  }

  private MultiStageResult decide(Refinement climber, MultiStageOptions settings) {
    Finalists finalists = new Finalists(screening, space, climber, leadRows(), settings, progress);
    progress.report(0.8, "Fitting the chosen orders");
    Fit fit;
    do {
      fit =
          new OrdersFitter(measured, rest, finalists.winner(), settings, progress)
              .fit(Optional.of(climber.scaling().restore(finalists.winningModel())));
    } while (ShortRecord.predictsBadly(fit.model(), fit.likelihood().rows())
        && finalists.setWinnerAside());
    ArmaxModel model = fit.model();
    List<String> warnings = new ArrayList<>(space.warnings(model.orders(), measured));
    warnings.addAll(space.scanned.warnings(model));
    int rows = fit.likelihood().rows();
    if (model.outputCount() > 1
        && model.orders().nb() > 0
        && (finalists.passedOverBetter()
            || ShortRecord.isShortFor(model.orders(), model.outputCount(), rows))) {
      warnings.add(ShortRecord.roughGainsWarning(model, rows));
    }
    return new MultiStageResult(fit.withWarnings(warnings), candidates(finalists));
  }

  private List<Candidate> candidates(Finalists finalists) {
    Set<Orders> listed = new LinkedHashSet<>(finalists.ranking());
    screening.ranking().stream()
        .takeWhile(unused -> listed.size() < LISTED_CANDIDATES)
        .forEach(listed::add);
    double shift = refinement.scaling().logLikelihoodShift(compared, finalists.runs());
    double screeningShift = -2 * screening.rows() * refinement.scaling().logLikelihoodShiftPerRow();
    Orders chosen = finalists.winner();
    return listed.stream()
        .map(
            orders ->
                new Candidate(
                    orders,
                    Fit.parameterCount(orders, measured.outputCount(), options.intercept()),
                    OptionalDouble.of(
                        screening.score(orders) - space.scanned.price(orders) + screeningShift),
                    finalists
                        .likelihoodOf(orders)
                        .map(
                            scaled ->
                                new Likelihood(
                                    scaled.value() + shift, scaled.rows(), scaled.exact())),
                    orders.equals(chosen),
                    finalists.penalty(orders)))
        .toList();
  }
}
