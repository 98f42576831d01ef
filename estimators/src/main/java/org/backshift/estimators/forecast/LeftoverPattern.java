package org.backshift.estimators.forecast;

import java.util.Optional;
import org.backshift.estimators.FitException;
import org.backshift.estimators.ld2.Ld2Options;
import org.backshift.estimators.ld2.Ld2OrderSelect;
import org.backshift.estimators.model.ArmaFactor;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.GeneralModel;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.residuals.ResidualCheck;
import org.backshift.estimators.residuals.ResidualOptions;
import org.backshift.estimators.residuals.TestResult;

/** Tests a contender's errors for a pattern, and lets LD² propose orders that would take it up. */
final class LeftoverPattern {
  private static final Ld2Options ORDERS = Ld2Options.builder().maxNa(4).maxNc(2).build();

  /**
   * Only the p-value is wanted. At this level the test mostly passes, which spares its search for a
   * cause.
   */
  private static final ResidualOptions TEST = ResidualOptions.builder().significance(1e-12).build();

  private LeftoverPattern() {}

  /** Of the residual test's Ljung-Box statistic; NaN if the errors allow no test. */
  static double pValue(Contest contest, Contender contender) {
    GeneralModel model = contender.model();
    try {
      return ResidualCheck.of(
              ArmaxModel.arma(model.output(), 0, new double[0], new double[0], model.variance()),
              errors(contest, model),
              TEST,
              contest.progress)
          .tests()
          .stream()
          .filter(test -> test.kind() == TestResult.Kind.LJUNG_BOX)
          .mapToDouble(TestResult::pValue)
          .findFirst()
          .orElse(Double.NaN);
    } catch (FitException nothingToTest) {
      return Double.NaN;
    }
  }

  /** LD²'s orders and coefficients for what the differences and seasonal factors leave. */
  static Optional<ArmaFactor> proposal(Contest contest, Contender contender) {
    GeneralModel seasonal =
        contender.model().toBuilder().factors(contender.form().seasonal()).build();
    try {
      ArmaxModel found =
          Ld2OrderSelect.fit(errors(contest, seasonal), ORDERS, contest.progress).fit().model();
      return Optional.of(
              new ArmaFactor(1, found.arLagPolynomial().asAr(), found.maLagPolynomial().asMa()))
          .filter(factor -> factor.ar().length > 1 || factor.ma().length > 1);
    } catch (FitException noOrders) {
      return Optional.empty();
    }
  }

  private static Series errors(Contest contest, GeneralModel model) {
    return Series.of(model.output(), contest.errors(model).values());
  }
}
