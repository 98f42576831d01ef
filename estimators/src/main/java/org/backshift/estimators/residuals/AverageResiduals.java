package org.backshift.estimators.residuals;

import java.util.Arrays;
import java.util.List;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.GeneralModel;
import org.backshift.estimators.model.ModelAverage;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.model.Transform;
import org.backshift.estimators.model.Weighted;

/** The errors of the weighted average of several members' predictions. */
final class AverageResiduals {
  private AverageResiduals() {}

  /** On the leading member's scale, and NaN in a row where any member has no residual. */
  static double[] of(
      ModelAverage average, Series series, ResidualOptions.Method method, Progress progress) {
    double[] measured = series.select(average.outputNames(), List.of()).output(0);
    double total = average.members().stream().mapToDouble(Weighted::weight).sum();
    double[] errors = new double[measured.length];
    for (Weighted<GeneralModel> member : average.members()) {
      if (member.weight() > 0) {
        double[] own = Residuals.of(member.value(), series, method, progress).values(0);
        boolean log = member.value().transform() == Transform.LOG;
        for (int row = 0; row < errors.length; row++) {
          double error = log ? -measured[row] * Math.expm1(-own[row]) : own[row];
          errors[row] += member.weight() / total * error;
        }
      }
    }
    if (average.leader().transform() == Transform.LOG) {
      Arrays.setAll(
          errors,
          row ->
              errors[row] < measured[row] ? -Math.log1p(-errors[row] / measured[row]) : Double.NaN);
    }
    return errors;
  }
}
