package org.backshift.estimators.analysis.applying;

import java.util.Arrays;
import org.backshift.estimators.FitException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.DynamicModel;
import org.backshift.estimators.model.ModelAverage;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.model.Transform;
import org.backshift.estimators.numerics.Matrices;
import org.backshift.estimators.predict.PredictOptions;
import org.backshift.estimators.predict.Prediction;
import org.backshift.estimators.predict.Predictor;
import org.backshift.estimators.residuals.ResidualOptions;
import org.backshift.estimators.residuals.Residuals;
import org.backshift.estimators.screening.OneStepErrors;
import org.jspecify.annotations.Nullable;

/**
 * One model's predictions and residuals, and its one-step errors from whichever is at hand. The
 * last of each is kept, since a series without wild values comes back from the search as itself.
 */
@SuppressWarnings("ReferenceEquality") // The very same series is what saves the work.
public final class ModelErrors {
  /** Beyond so many MA lags the predictor is slow across gaps, which the search makes many of. */
  private static final int LONG_SEASON = 60;

  private final DynamicModel model;
  private final PredictOptions oneStep;
  private final Progress progress;
  private @Nullable Series predicted;
  private @Nullable Prediction prediction;
  private @Nullable Series tested;
  private @Nullable Residuals residuals;

  /** Takes the options of the one-step predictions. */
  public ModelErrors(DynamicModel model, PredictOptions oneStep, Progress progress) {
    this.model = model;
    this.oneStep = oneStep;
    this.progress = progress;
  }

  /** Whether the model is Auto Forecast's, whose learner has judged spikes by a rule of its own. */
  boolean judgesSpikesItself() {
    return model instanceof ModelAverage average && average.trim() > 0;
  }

  /** Throws {@link FitException} if not one row can be predicted. */
  public Prediction oneStep(Series series) {
    if (prediction == null || series != predicted) {
      prediction = Predictor.predict(model, series, oneStep, progress);
      predicted = series;
    }
    return prediction;
  }

  /** By the automatic method. Throws {@link FitException} if the series has none. */
  public Residuals residuals(Series series) {
    if (residuals == null || series != tested) {
      residuals = Residuals.of(model, series, ResidualOptions.Method.AUTOMATIC, progress);
      tested = series;
    }
    return residuals;
  }

  /**
   * All NaN if the series has no errors.
   *
   * @param byResiduals whether those are wanted anyway. They lack the rows next to a gap in a
   *     differenced series, so they suit only a first look.
   */
  OneStepErrors of(Series series, boolean byResiduals) {
    boolean longSeason =
        ModelReach.members(model).stream()
            .anyMatch(member -> member.maPolynomial().degree() > LONG_SEASON);
    double[][] errors = new double[series.outputCount()][];
    double[][] deviations = new double[series.outputCount()][];
    try {
      for (int output = 0; output < errors.length; output++) {
        if (byResiduals || (longSeason && !judgesSpikesItself())) {
          fromResiduals(series, output, errors, deviations);
        } else {
          fromPredictions(series, output, errors, deviations);
        }
      }
    } catch (FitException noErrors) {
      Arrays.fill(errors, filled(series, Double.NaN));
      Arrays.fill(deviations, filled(series, 1));
    }
    return new OneStepErrors(errors, deviations);
  }

  private void fromResiduals(Series series, int output, double[][] errors, double[][] deviations) {
    Residuals own = residuals(series);
    errors[output] = own.values(output);
    deviations[output] = filled(series, own.noiseSpread(output));
    if (own.transform() == Transform.LOG) {
      errors[output] = errors[output].clone();
      for (int row = 0; row < series.rows(); row++) {
        double expected = series.output(output)[row] * Math.exp(-errors[output][row]);
        errors[output][row] = series.output(output)[row] - expected;
        deviations[output][row] *= expected;
      }
    }
  }

  private void fromPredictions(
      Series series, int output, double[][] errors, double[][] deviations) {
    Prediction own = oneStep(series);
    errors[output] = series.output(output).clone();
    Matrices.addTo(errors[output], -1, own.values(output));
    double[] spreads = own.standardErrors(output);
    deviations[output] =
        Arrays.stream(spreads).anyMatch(spread -> spread > 0) ? spreads : filled(series, 1);
  }

  private static double[] filled(Series series, double value) {
    double[] column = new double[series.rows()];
    Arrays.fill(column, value);
    return column;
  }
}
