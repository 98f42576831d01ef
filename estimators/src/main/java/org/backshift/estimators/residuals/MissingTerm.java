package org.backshift.estimators.residuals;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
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

  /** Of a long season's lags, only those with the largest correlations are tried. */
  private static final int MOST_OWN_LAGS = 40;

  /** A term, with the chi-square of adding it. */
  record Scored(Term term, double score) {}

  private final TestBattery battery;
  private final TestedModel model;
  private final Sensitivities sensitivities;
  private final double[] rest;
  private final double restVariance;
  private final double refitScore;

  MissingTerm(TestBattery battery, Sensitivities sensitivities) {
    this.battery = battery;
    model = battery.lags.model();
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
  Optional<Scored> best(List<TestResult> failed) {
    return failed.stream()
        .limit(MOST_TESTS)
        .flatMap(test -> suspects(test).stream())
        .distinct()
        .filter(term -> !model.has(term))
        .map(term -> new Scored(term, score(term)))
        .filter(scored -> scored.score() > CLEAR)
        .max(Comparator.comparingDouble(Scored::score));
  }

  private double score(Term term) {
    double gain =
        sensitivities
            .newDirection(term)
            .map(direction -> Matrices.dot(direction, rest))
            .orElse(0.0);
    return (term.kind() == Kind.AR ? AR_HANDICAP : 1) * gain * gain / restVariance;
  }

  private List<Term> suspects(TestResult test) {
    TestedLags lags = battery.lags;
    int outputs = model.outputNames().size();
    List<Term> terms = new ArrayList<>();
    int tested = model.outputNames().indexOf(test.output());
    for (int output = 0; output < outputs; output++) {
      for (int source = 0; (tested < 0 || tested == output) && source < outputs; source++) {
        terms.add(new Term(Kind.MA, output, source, model.noiseOrders().nc() + 1));
        terms.add(new Term(Kind.AR, output, source, model.noiseOrders().na() + 1));
      }
    }
    if (test.kind() == TestResult.Kind.LJUNG_BOX) {
      double[] own = battery.autocorrelations(tested);
      IntStream.rangeClosed(1, lags.own())
          .boxed()
          .sorted(Comparator.comparingDouble(lag -> -Math.abs(own[lag - 1])))
          .limit(MOST_OWN_LAGS)
          .forEach(lag -> terms.add(new Term(Kind.MA, tested, tested, lag)));
    } else if (test.kind() == TestResult.Kind.SEASON) {
      battery
          .seasonalLags(tested)
          .forEach(lag -> terms.add(new Term(Kind.MA, tested, tested, lag)));
    }
    for (int input = 0; tested >= 0 && input < model.inputNames().size(); input++) {
      boolean suspect = model.inputNames().get(input).equals(test.source());
      for (int lag = lags.firstOf(input); suspect && lag <= lags.lastOf(input); lag++) {
        terms.add(new Term(Kind.INPUT, tested, input, lag));
      }
    }
    return terms;
  }
}
