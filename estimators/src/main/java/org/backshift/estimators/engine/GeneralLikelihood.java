package org.backshift.estimators.engine;

import java.util.List;
import org.backshift.estimators.FitException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.GeneralModel;
import org.backshift.estimators.model.Likelihood;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.numerics.Matrices;

/**
 * A given {@link GeneralModel} on a series: its likelihood, and the noise that its effects leave.
 */
public final class GeneralLikelihood {
  private final GeneralModel model;
  private final NoiseRegression regression;
  private final double[] lessEffects;
  private final RegressionSolution solution;

  private GeneralLikelihood(GeneralModel model, Series series, Progress progress) {
    this.model = model;
    regression = new NoiseRegression(model, series, progress);
    lessEffects = regression.output();
    Matrices.addTo(lessEffects, -1, EffectResponse.total(model, regression.series()));
    double[] centred = lessEffects.clone();
    Matrices.addTo(
        centred, -model.constant(), NoiseRegression.constantColumn(model, centred.length));
    solution =
        regression
            .solve(model, centred, List.of())
            .filter(found -> Double.isFinite(found.errors().sumOfSquares()))
            .orElseThrow(
                () ->
                    new FitException(
                        "The model of %s is unstable, so it has no likelihood. Check its ar and denominator rows: a root at 1 must be written as a difference."
                            .formatted(model.output())));
  }

  /**
   * The Gaussian likelihood of the transformed output. It is exact through gaps in the output, and
   * taken at the best starting state of effects that have one. A model without a variance gets the
   * one that these rows show.
   *
   * @throws FitException if the model is unstable, or no row can be used
   */
  public static Likelihood of(GeneralModel model, Series series, Progress progress) {
    RegressionSolution solution = new GeneralLikelihood(model, series, progress).solution;
    WhiteErrors errors = solution.errors();
    double variance =
        model.variance() > 0 ? model.variance() : errors.sumOfSquares() / errors.rows();
    double value = errors.logLikelihood(variance);
    if (errors.rows() == 0 || !Double.isFinite(value)) {
      throw new FitException(
          "The model of %s has no finite likelihood on these rows. Give it more rows."
              .formatted(model.output()));
    }
    return new Likelihood(value, errors.rows(), solution.transientCount() == 0);
  }

  /**
   * The transformed output less the effects and their best starting states, which {@link
   * GeneralModel#noiseModel()} describes. It keeps the series' rows, segments and the model's
   * inputs, and has a gap in each row that reads an unknown input.
   *
   * @throws FitException if the model is unstable
   */
  public static Series noise(GeneralModel model, Series series, Progress progress) {
    return new GeneralLikelihood(model, series, progress).noise();
  }

  private Series noise() {
    double[][] signals = regression.series().signals();
    signals[0] = lessEffects;
    Matrices.addTo(lessEffects, -1, regression.transientSum(model, solution));
    return regression.series().withSignals(signals);
  }
}
