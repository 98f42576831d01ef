package org.backshift.estimators.residuals;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.model.Term;
import org.backshift.estimators.residuals.Advice.Fault;
import org.backshift.estimators.residuals.FarLags.StrongestLag;
import org.backshift.estimators.residuals.TestResult.Kind;
import org.backshift.estimators.screening.DelayScan;

/** Finds the one fault that best explains the failed tests. */
final class Diagnosis {
  private final TestedModel model;
  private final TestBattery battery;
  private final DataSeasons seasons;
  private final boolean fitted;
  private final double significance;
  private final Advice advice;
  private final Progress progress;

  Diagnosis(
      TestBattery battery,
      DataSeasons seasons,
      boolean fitted,
      double significance,
      Progress progress) {
    this.battery = battery;
    this.seasons = seasons;
    this.fitted = fitted;
    this.significance = significance;
    this.progress = progress;
    model = battery.lags.model();
    advice = new Advice(model, fitted);
  }

  /** Takes the tests that fail on their own, worst first. */
  Fault fault(List<TestResult> failed, Supplier<Optional<Sensitivities>> sensitivities) {
    List<TestResult> patterns =
        failed.stream()
            .filter(test -> test.kind() != Kind.ZERO_MEAN && test.kind() != Kind.CONSTANT_SPREAD)
            .toList();
    Optional<TestResult> spread = clearly(Kind.CONSTANT_SPREAD, failed);
    if (spread.isPresent()) {
      return advice.spread(spread.get().output());
    }
    if (patterns.isEmpty() || battery.adjusted(patterns.get(0).pValue()) >= significance) {
      return advice.level(failed.get(0).output());
    }
    Optional<MissingTerm> search = sensitivities.get().map(own -> new MissingTerm(battery, own));
    Optional<MissingTerm.Scored> missing = search.flatMap(terms -> terms.best(patterns));
    Optional<Fault> far =
        clearly(Kind.FAR_LAGS, failed)
            .flatMap(test -> farDelay(battery.farLag(test), missing))
            .map(advice::inputLag);
    if (far.isPresent()) {
      return far.get();
    }
    if (missing.isPresent()) {
      return lacks(missing.get().term());
    }
    if (!fitted && search.filter(terms -> terms.refitHelps(significance)).isPresent()) {
      return advice.coefficients();
    }
    return atPeak(patterns.get(0));
  }

  /** The worst test of a kind, if it would fail the model alone. */
  private Optional<TestResult> clearly(Kind kind, List<TestResult> failed) {
    return failed.stream()
        .filter(test -> test.kind() == kind && battery.adjusted(test.pValue()) < significance)
        .findFirst();
  }

  /**
   * A far lag is the cause if it beats the best near term, or if the learners' scan finds the delay
   * there. The scan allows for the plant's own lag, and so places it better.
   */
  private Optional<Term> farDelay(StrongestLag far, Optional<MissingTerm.Scored> near) {
    Series series = model.measured();
    List<Integer> earliest =
        IntStream.range(0, series.inputCount()).mapToObj(battery.lags::earliestOf).toList();
    Optional<Term> scanned =
        DelayScan.of(series, far.output(), earliest, DelayScan.usualLimit(series), progress)
            .found(far.source())
            .map(trial -> new Term(Term.Kind.INPUT, far.output(), far.source(), trial.delay()))
            .filter(term -> Math.abs(term.lag() - far.lag()) <= 5 + far.lag() / 5)
            .filter(term -> !model.has(term));
    return scanned.or(
        () ->
            Optional.of(new Term(Term.Kind.INPUT, far.output(), far.source(), far.lag()))
                .filter(term -> near.isEmpty() || far.netScore() > near.get().score()));
  }

  /** With no clear single term, the worst test's largest correlation is the best lead. */
  private Fault atPeak(TestResult test) {
    int output = model.outputNames().indexOf(test.output());
    if (test.kind() == Kind.SEASON) {
      return lacks(new Term(Term.Kind.MA, output, output, battery.seasonalLags(output).get(0)));
    }
    for (Correlations correlations : battery.correlations) {
      if (correlations.output().equals(test.output())
          && correlations.source().equals(test.source())) {
        int lag = correlations.firstLag() + correlations.peak();
        Term term =
            test.kind() == Kind.LJUNG_BOX
                ? new Term(Term.Kind.MA, output, output, lag)
                : new Term(Term.Kind.INPUT, output, model.inputNames().indexOf(test.source()), lag);
        return !model.has(term) || fitted ? lacks(term) : advice.coefficients();
      }
    }
    return advice.linkedOutputs();
  }

  private Fault lacks(Term term) {
    if (term.kind() == Term.Kind.INPUT) {
      return advice.inputLag(term);
    }
    OptionalInt season =
        term.source() == term.output() && term.lag() > 2
            ? seasons.behind(term.output(), term.lag())
            : OptionalInt.empty();
    if (season.isPresent()) {
      return advice.season(term.output(), season.getAsInt(), term.lag());
    }
    return term.kind() == Term.Kind.AR ? advice.arLag(term) : advice.noiseLag(term);
  }
}
