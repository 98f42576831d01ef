package org.backshift.estimators.residuals;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Orders;
import org.backshift.estimators.model.Term;
import org.backshift.estimators.residuals.TestResult.Kind;
import org.backshift.estimators.residuals.Verdict.Cause;

/** Turns failed tests into a cause and a next step. */
final class Diagnosis {
  /** A correlation below this explains under a quarter of a percent of the residuals' variance. */
  private static final double SLIGHT = 0.05;

  private final ArmaxModel model;
  private final Battery battery;
  private final boolean fitted;
  private final double significance;

  /** Those that fail on their own, worst first. */
  private final List<TestResult> failed;

  Diagnosis(ArmaxModel model, Battery battery, boolean fitted, double significance) {
    this.model = model;
    this.battery = battery;
    this.fitted = fitted;
    this.significance = significance;
    failed =
        battery.tests.stream()
            .filter(test -> test.kind().countsInVerdict() && test.pValue() < significance)
            .sorted(
                Comparator.comparingDouble(TestResult::pValue)
                    .thenComparingDouble(test -> test.df() - test.statistic()))
            .toList();
  }

  static Verdict passed(ArmaxModel model, Battery battery) {
    return new Verdict(
        Cause.NONE,
        battery.overallPValue(),
        "The model passes: its residuals show no pattern in time"
            + (model.inputCount() == 0 ? "." : " and no trace of the inputs."),
        "");
  }

  Verdict verdict(Optional<MissingTerm> search, Lags lags) {
    TestResult worst = failed.get(0);
    List<TestResult> patterns =
        failed.stream().filter(test -> test.kind() != Kind.ZERO_MEAN).toList();
    if (patterns.isEmpty() || battery.adjusted(patterns.get(0).pValue()) >= significance) {
      return wrongLevel(worst.output());
    }
    Optional<Term> missing = search.flatMap(terms -> terms.best(patterns, lags));
    if (missing.isPresent()) {
      return lacks(missing.get());
    }
    if (!fitted && search.filter(terms -> terms.refitHelps(significance)).isPresent()) {
      return wrongCoefficients();
    }
    return atPeak(patterns.get(0));
  }

  /** With no clear single term, the worst test's largest correlation is the best lead. */
  private Verdict atPeak(TestResult test) {
    for (Correlations correlations : battery.correlations) {
      if (correlations.output().equals(test.output())
          && correlations.source().equals(test.source())) {
        int output = model.outputNames().indexOf(test.output());
        int lag = correlations.firstLag() + correlations.peak();
        Term term =
            test.kind() == Kind.LJUNG_BOX
                ? new Term(Term.Kind.MA, output, output, lag)
                : new Term(Term.Kind.INPUT, output, model.inputNames().indexOf(test.source()), lag);
        return model.value(term) == 0 || fitted ? lacks(term) : wrongCoefficients();
      }
    }
    return failure(
        Cause.NOISE_ORDER,
        "the residuals of one output follow those of another.",
        "Raise the noise order (nc) or the AR order (na), or leave the orders to be chosen.");
  }

  private Verdict lacks(Term term) {
    String output = model.outputNames().get(term.output());
    if (term.kind() == Term.Kind.INPUT) {
      return lacksInput(term, output);
    }
    String source = model.outputNames().get(term.source());
    if (term.kind() == Term.Kind.AR) {
      return failure(
          Cause.AR_ORDER,
          "%s depends on %s at lag %s, which the model lacks."
              .formatted(output, source, term.lag()),
          "Raise the AR order (na) to %s or more, or leave the orders to be chosen."
              .formatted(term.lag()));
    }
    int order = model.orders().nc();
    boolean far = term.lag() > order + 3 && term.lag() != model.differencing().season();
    return failure(
        Cause.NOISE_ORDER,
        "the residuals of %s follow %s at lag %s."
            .formatted(
                output,
                source.equals(output) ? "their own past" : "those of " + source,
                term.lag()),
        "Raise the noise order (nc) to %s or more, or else the AR order (na), or leave both to be chosen."
                .formatted(Math.max(term.lag(), order + 1))
            + (far
                ? " If the data repeat every %s rows, set that as the season.".formatted(term.lag())
                : ""));
  }

  private Verdict lacksInput(Term term, String output) {
    String input = model.inputNames().get(term.source());
    if (model.value(term) != 0) {
      return failure(
          Cause.INPUT_LAG,
          "the residuals of %s still follow the input %s.".formatted(output, input),
          "Raise the input order (nb) or the AR order (na), or leave the orders to be chosen.");
    }
    Orders orders = model.orders();
    int delay = orders.delay(term.source());
    int first = orders.nb() == 0 ? term.lag() : Math.min(delay, term.lag());
    int last = orders.nb() == 0 ? term.lag() : Math.max(delay + orders.nb() - 1, term.lag());
    return failure(
        Cause.INPUT_LAG,
        "the input %s acts on %s at lag %s, which the model lacks."
            .formatted(input, output, term.lag()),
        "Refit with delay %s for %s and input order (nb) %s or more, or leave both to be chosen."
                .formatted(first, input, last - first + 1)
            + (term.lag() == 0
                ? " But if a controller sets the input from the same row's output, this correlation is feedback and no fault."
                : ""));
  }

  private Verdict wrongLevel(String output) {
    return failure(
        Cause.LEVEL,
        "its predictions of %s are off on average.".formatted(output),
        fitted
            ? "Refit with an intercept."
            : "The level differs from the model's: correct the intercept, or refit on recent rows.");
  }

  private Verdict wrongCoefficients() {
    return failure(
        Cause.COEFFICIENTS,
        "its coefficients do not suit these rows.",
        "No term seems to be missing from it, so refit with the same orders on recent rows.");
  }

  private Verdict failure(Cause cause, String finding, String nextStep) {
    boolean structural = cause != Cause.LEVEL && cause != Cause.COEFFICIENTS;
    String note = "";
    if (structural && !fitted) {
      note = " The model was not fitted on these rows, so a refit alone may be enough.";
    } else if (structural && largestCorrelation() < SLIGHT && failed.get(0).kind() != Kind.JOINT) {
      note = " No correlation reaches 0.05, though, so the gain may be slight.";
    }
    return new Verdict(
        cause, battery.overallPValue(), "The model fails: " + finding, nextStep + note);
  }

  private double largestCorrelation() {
    return battery.correlations.stream()
        .flatMapToDouble(correlations -> Arrays.stream(correlations.values()))
        .filter(Double::isFinite)
        .map(Math::abs)
        .max()
        .orElse(0);
  }
}
