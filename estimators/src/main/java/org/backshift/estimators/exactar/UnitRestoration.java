package org.backshift.estimators.exactar;

import java.util.Arrays;
import java.util.List;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Fit;
import org.backshift.estimators.model.Likelihood;
import org.backshift.estimators.model.Scaling;

/** Takes what was found on the standardised series back to the user's units. */
record UnitRestoration(Scaling scaling) {
  ExactArResult result(OrderFit best, Fit standard, List<OrderFit> trials, List<String> warnings) {
    ArmaxModel model = standard.model();
    Fit fit =
        new Fit(
            scaling.restore(model),
            scaling.restoreCovariance(model, standard.coefficientCovariance()),
            likelihood(best.candidate().likelihood()),
            standard.hasIntercept(),
            standard.converged(),
            standard.iterations(),
            warnings);
    ArmaxModel mean = scaling.restore(meanOf(standard));
    double variance = mean.covariance(0, 0);
    return new ExactArResult(
        fit,
        mean.intercept(0),
        standard.hasIntercept() && variance > 0 ? Math.sqrt(variance) : Double.NaN,
        best.solver(),
        trials.stream()
            .map(OrderFit::candidate)
            .map(
                each ->
                    new ArCandidate(each.order(), each.parameters(), likelihood(each.likelihood())))
            .toList());
  }

  private Likelihood likelihood(Likelihood standard) {
    double shift = standard.rows() * scaling.logLikelihoodShiftPerRow();
    return new Likelihood(standard.value() + shift, standard.rows(), true);
  }

  /**
   * The mean, intercept / (1 - sum ar), and its variance by the delta method. They are held as a
   * model of order 0, since they change with the units as that does.
   */
  private static ArmaxModel meanOf(Fit fit) {
    double[] coefficients = fit.model().coefficients();
    double[] covariance = fit.coefficientCovariance();
    int terms = coefficients.length;
    double divisor = 1 - Arrays.stream(coefficients, 1, terms).sum();
    double mean = coefficients[0] / divisor;
    double sum = 0;
    for (int entry = 0; entry < covariance.length; entry++) {
      sum += covariance[entry] * (entry < terms ? 1 : mean) * (entry % terms == 0 ? 1 : mean);
    }
    return ArmaxModel.arma("mean", mean, new double[0], new double[0], sum / (divisor * divisor));
  }
}
