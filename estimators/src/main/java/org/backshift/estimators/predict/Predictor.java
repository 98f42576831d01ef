package org.backshift.estimators.predict;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.backshift.estimators.FitException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.DynamicModel;
import org.backshift.estimators.model.GeneralModel;
import org.backshift.estimators.model.ModelAverage;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.model.Transform;

/**
 * Predicts a series with a given model, in the outputs' own units. A prediction is the Gaussian
 * conditional mean on the model's scale, so with the logarithm it is the median.
 *
 * <p>A stable model without inputs starts from its stationary distribution, as R's {@code arima}
 * does. Any other takes its state from the first rows, which therefore have no prediction.
 */
public final class Predictor {
  private Predictor() {}

  public static Prediction predict(ArmaxModel model, Series series, PredictOptions options) {
    return predict(model, series, options, Progress.NONE);
  }

  public static Prediction predict(
      ArmaxModel model, Series series, PredictOptions options, Progress progress) {
    return predict((DynamicModel) model, series, options, progress);
  }

  /**
   * Picks the model's columns from the series by name.
   *
   * @throws FitException if not one row can be predicted
   */
  public static Prediction predict(
      DynamicModel model, Series series, PredictOptions options, Progress progress) {
    Series given =
        Inputs.extended(series.select(model.outputNames(), model.inputNames()), options.horizon());
    Series used = options.holdInputs() ? Inputs.held(given) : given;
    return ofPrepared(model, used, options, progress).afterWarnings(heldInputs(given, used));
  }

  /** Takes the model's own columns, with the horizon's rows already added. */
  static Prediction ofPrepared(
      DynamicModel model, Series series, PredictOptions options, Progress progress) {
    if (model instanceof ArmaxModel armax) {
      ArmaxModel plain = armax.toBuilder().transform(Transform.NONE).build();
      return onScale(
          armax.transform(),
          series,
          scaled -> ArmaxPredictor.predict(plain, scaled, options, progress));
    }
    if (model instanceof GeneralModel general) {
      return onScale(
          general.transform(),
          series,
          scaled -> GeneralPredictor.predict(general, scaled, options, progress));
    }
    return AveragePredictor.predict((ModelAverage) model, series, options, progress);
  }

  private static Prediction onScale(
      Transform transform, Series series, Function<Series, Prediction> predictor) {
    if (transform == Transform.NONE) {
      return predictor.apply(series);
    }
    Series positive = Inputs.positive(series);
    List<String> warnings = new ArrayList<>();
    for (int output = 0; output < series.outputCount(); output++) {
      int lost = Inputs.present(series.output(output)) - Inputs.present(positive.output(output));
      if (lost > 0) {
        warnings.add(
            "Column '%s' is zero or less in %s, which a model of its logarithm reads as gaps. If such values are real, refit without the logarithm."
                .formatted(series.signalName(output), EmptyRows.rows(lost)));
      }
    }
    return predictor.apply(transform.apply(positive)).exponentiated(series).afterWarnings(warnings);
  }

  private static List<String> heldInputs(Series given, Series used) {
    List<String> warnings = new ArrayList<>();
    for (int input = 0; input < given.inputCount(); input++) {
      int held = Inputs.present(used.input(input)) - Inputs.present(given.input(input));
      if (held > 0) {
        warnings.add(
            "The input '%s' is held at its last value in %s. The intervals do not allow for its change."
                .formatted(given.inputNames().get(input), EmptyRows.rows(held)));
      }
    }
    return warnings;
  }
}
