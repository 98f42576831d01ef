package org.backshift.estimators.predict;

import java.util.ArrayList;
import java.util.List;
import org.backshift.estimators.FitException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.GeneralModel;
import org.backshift.estimators.model.ModelAverage;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.model.Weighted;

/**
 * Averages the members' predictions. Each side of an interval holds the members' own margins and
 * their disagreement. A row has a prediction if members with half of the weight give one.
 */
final class AveragePredictor {
  private AveragePredictor() {}

  /** Takes the model's own columns. Throws if not one row can be predicted. */
  static Prediction predict(
      ModelAverage model, Series series, PredictOptions options, Progress progress) {
    List<Weighted<Prediction>> members = predictMembers(model, series, options, progress);
    double total = model.members().stream().mapToDouble(Weighted::weight).sum();
    double quantile = Prediction.quantile(options.level());
    double[] values = new double[series.rows()];
    double[] errors = new double[series.rows()];
    double[] below = new double[series.rows()];
    double[] above = new double[series.rows()];
    for (int row = 0; row < values.length; row++) {
      double weight = 0;
      for (Weighted<Prediction> member : members) {
        double value = member.value().values(0)[row];
        weight += Double.isNaN(value) ? 0 : member.weight();
        values[row] += Double.isNaN(value) ? 0 : member.weight() * value;
      }
      weight = weight >= total / 2 ? weight : Double.NaN;
      values[row] /= weight;
      for (Weighted<Prediction> member : members) {
        Prediction own = member.value();
        double apart = own.values(0)[row] - values[row];
        if (!Double.isNaN(apart)) {
          errors[row] += member.weight() * squares(own.standardErrors(0)[row], apart);
          below[row] += member.weight() * squares(own.margin(0, row, false), quantile * apart);
          above[row] += member.weight() * squares(own.margin(0, row, true), quantile * apart);
        }
      }
      errors[row] = Math.sqrt(errors[row] / weight);
      below[row] = Math.sqrt(below[row] / weight);
      above[row] = Math.sqrt(above[row] / weight);
    }
    if (Inputs.present(values) == 0) {
      throw new FitException(
          "No row of %s can be predicted by most of the model's members. Give more rows, or set a horizon."
              .formatted(series.signalName(0)));
    }
    return new Prediction(
        series,
        new double[][] {values},
        new double[][] {errors},
        (output, row, upwards) -> upwards ? above[row] : below[row],
        members.stream().flatMap(member -> member.value().warnings().stream()).toList());
  }

  private static double squares(double first, double second) {
    return first * first + second * second;
  }

  /** Leaves out members that can predict no row, unless they hold most of the weight. */
  private static List<Weighted<Prediction>> predictMembers(
      ModelAverage model, Series series, PredictOptions options, Progress progress) {
    double spare = model.members().stream().mapToDouble(Weighted::weight).sum() / 2;
    List<Weighted<Prediction>> predictions = new ArrayList<>();
    for (Weighted<GeneralModel> member : model.members()) {
      GeneralModel own = member.value();
      Series columns = series.select(own.outputNames(), own.inputNames());
      try {
        predictions.add(
            new Weighted<>(Predictor.ofPrepared(own, columns, options, progress), member.weight()));
      } catch (FitException failure) {
        spare -= member.weight();
        if (spare < 0) {
          throw failure;
        }
      }
    }
    return predictions;
  }
}
