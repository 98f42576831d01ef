package org.backshift.estimators.residuals;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Term;
import org.backshift.estimators.model.Term.Kind;
import org.backshift.estimators.numerics.Matrices;

/**
 * Finds the one term whose addition would raise the likelihood most, by its score statistic.
 *
 * <p>The failed tests alone do not tell: with an autocorrelated input, a missing input lag and a
 * missing noise term each fail both kinds of test.
 */
final class MissingTerm {
  /** A score that chance reaches once in about 2000 terms. */
  private static final double CLEAR = 12;

  /** One more AR lag and one more MA lag often gain the same; the MA lag then gets the credit. */
  private static final double AR_HANDICAP = 0.9;

  /**
   * With many signals one fault fails hundreds of tests, and the worst few are enough to find it.
   */
  private static final int MOST_TESTS = 8;

  private final ArmaxModel model;
  private final Sensitivities sensitivities;
  private final double[] rest;
  private final double restVariance;
  private final double refitScore;

  MissingTerm(ArmaxModel model, Sensitivities sensitivities) {
    this.model = model;
    this.sensitivities = sensitivities;
    rest = sensitivities.whitenedResiduals();
    double before = Matrices.dot(rest, rest);
    sensitivities.removeBasis(rest);
    double after = Matrices.dot(rest, rest);
    restVariance = after / (rest.length - sensitivities.basis.size());
    refitScore = (before - after) / restVariance;
  }

  /** Whether new values of the model's own terms would clearly fit these rows better. */
  boolean refitHelps(double significance) {
    int terms = sensitivities.basis.size();
    return terms > 0
        && refitScore > 0
        && TestResult.chiSquareTail(refitScore, terms) < significance;
  }

  /**
   * The best of the terms that could explain these failed tests (worst first), if it is a clear
   * gain.
   */
  Optional<Term> best(List<TestResult> failed, Lags lags) {
    Optional<Term> best = Optional.empty();
    double highest = CLEAR;
    for (Term term :
        failed.stream()
            .limit(MOST_TESTS)
            .flatMap(test -> suspects(test, lags).stream())
            .distinct()
            .toList()) {
      double score = model.value(term) != 0 ? 0 : score(term);
      if (score > highest) {
        highest = score;
        best = Optional.of(term);
      }
    }
    return best;
  }

  private double score(Term term) {
    double gain =
        sensitivities
            .newDirection(term)
            .map(direction -> Matrices.dot(direction, rest))
            .orElse(0.0);
    return (term.kind() == Kind.AR ? AR_HANDICAP : 1) * gain * gain / restVariance;
  }

  private List<Term> suspects(TestResult test, Lags lags) {
    List<Term> terms = new ArrayList<>();
    int tested = model.outputNames().indexOf(test.output());
    for (int output = 0; output < model.outputCount(); output++) {
      for (int source = 0;
          (tested < 0 || tested == output) && source < model.outputCount();
          source++) {
        terms.add(new Term(Kind.MA, output, source, model.orders().nc() + 1));
        terms.add(new Term(Kind.AR, output, source, model.orders().na() + 1));
      }
    }
    if (test.kind() == TestResult.Kind.LJUNG_BOX) {
      for (int lag = 1; lag <= lags.own(); lag++) {
        terms.add(new Term(Kind.MA, tested, tested, lag));
      }
    }
    for (int input = 0; tested >= 0 && input < model.inputCount(); input++) {
      boolean suspect = model.inputNames().get(input).equals(test.source());
      for (int lag = lags.firstOf(input); suspect && lag <= lags.lastOf(input); lag++) {
        terms.add(new Term(Kind.INPUT, tested, input, lag));
      }
    }
    return terms;
  }
}
