package org.backshift.estimators.residuals;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.model.Term;
import org.backshift.estimators.numerics.Matrices;
import org.backshift.estimators.residuals.Advice.Fault;
import org.backshift.estimators.residuals.FarLags.StrongestLag;
import org.backshift.estimators.residuals.TestResult.Kind;
import org.backshift.estimators.screening.DelayScan;

/** Finds the one fault that best explains the failed tests. */
final class Diagnosis {
  /** A second lag in the plant can put the scan off by nearly so many rows, or one in so many. */
  private static final int SCAN_SLACK = 5;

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
    Optional<StrongestLag> far = clearly(Kind.FAR_LAGS, failed).map(battery::farLag);
    Optional<Term> farTerm =
        far.map(own -> new Term(Term.Kind.INPUT, own.output(), own.source(), own.lag()));
    Optional<Term> scanned =
        farTerm
            .flatMap(this::scannedNear)
            .or(
                () ->
                    missing
                        .map(MissingTerm.Scored::term)
                        .filter(term -> term.kind() == Term.Kind.INPUT)
                        .flatMap(this::scannedNear));
    if (scanned.isPresent()) {
      return advice.delay(scanned.get());
    }
    if (far.filter(own -> missing.isEmpty() || own.netScore() > missing.get().score())
        .isPresent()) {
      return advice.inputLag(farTerm.orElseThrow());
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
   * The delay that the learners' scan finds, if it lies near a suspect lag and well away from the
   * model's own. The scan allows for the plant's lag, and so places a delay better than one term.
   */
  private Optional<Term> scannedNear(Term suspect) {
    Series series = model.measured();
    List<Integer> earliest =
        IntStream.range(0, series.inputCount()).mapToObj(battery.lags::earliestOf).toList();
    int[] own = model.inputLags(suspect.source());
    return DelayScan.of(series, suspect.output(), earliest, DelayScan.usualLimit(series), progress)
        .found(suspect.source())
        .filter(trial -> !actsBeside(trial, suspect))
        .map(DelayScan.Trial::delay)
        .filter(delay -> Math.abs(delay - suspect.lag()) <= SCAN_SLACK + suspect.lag() / SCAN_SLACK)
        .filter(delay -> Arrays.stream(own).allMatch(lag -> Math.abs(lag - delay) >= SCAN_SLACK))
        .map(delay -> new Term(Term.Kind.INPUT, suspect.output(), suspect.source(), delay));
  }

  /**
   * Whether the input still acts at the model's own lags once the scan's effect is taken out. That
   * effect is then an echo, and no reason to move the delay.
   */
  private boolean actsBeside(DelayScan.Trial trial, Term suspect) {
    int[] own = model.inputLags(suspect.source());
    if (own.length == 0) {
      return false;
    }
    double[] input = model.measured().input(suspect.source());
    double[] moves = new double[input.length];
    double first = Arrays.stream(input).filter(Double::isFinite).findFirst().orElse(0);
    Arrays.setAll(
        moves, row -> Double.isNaN(input[row]) ? moves[Math.max(0, row - 1)] : input[row] - first);
    double[] rest = model.measured().output(suspect.output()).clone();
    Matrices.addTo(rest, -1, trial.response(moves));
    double[][] signals = model.measured().signals();
    signals[suspect.output()] = rest;
    List<Integer> earliest = Collections.nCopies(model.inputNames().size(), own[0]);
    return DelayScan.of(
            model.measured().withSignals(signals),
            suspect.output(),
            earliest,
            own[own.length - 1] + 1,
            progress)
        .found(suspect.source())
        .isPresent();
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
        if (model.has(term) && !fitted) {
          return advice.coefficients();
        }
        // So weak a lead is no reason to search the data for a season, which is dear.
        return term.kind() == Term.Kind.MA && !seasons.areExpected()
            ? advice.noiseLag(term)
            : lacks(term);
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
