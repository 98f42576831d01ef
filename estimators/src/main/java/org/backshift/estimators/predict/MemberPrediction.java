package org.backshift.estimators.predict;

import java.util.Arrays;
import java.util.List;
import org.backshift.estimators.FitException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.engine.NoiseRegression;
import org.backshift.estimators.model.GeneralModel;
import org.backshift.estimators.model.ModelAverage;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.model.Transform;
import org.hipparchus.distribution.continuous.TDistribution;

/** One member's predictions, with margins that allow for what its average knows to be uncertain. */
final class MemberPrediction {
  /**
   * In a trimmed average, a logarithm's upper margin is at most so many times the symmetric one.
   * Far ahead the lognormal tail outgrows anything that measured series do.
   */
  private static final double MOST_SKEW = 2;

  private final Prediction prediction;
  private final boolean logarithmic;
  private final boolean trimmed;
  private final double quantile;

  /** By row: how far an error of one standard error in the constant moves the prediction. */
  private final double[] constantErrors;

  /** Throws {@link FitException} if the member can predict no row. */
  MemberPrediction(
      ModelAverage average,
      GeneralModel member,
      double constantError,
      Series series,
      PredictOptions options,
      Progress progress) {
    Series columns = series.select(member.outputNames(), member.inputNames());
    prediction = Predictor.ofPrepared(member, columns, options, progress);
    logarithmic = member.transform() == Transform.LOG;
    trimmed = average.trim() > 0;
    quantile =
        average.degreesOfFreedom() == 0
            ? Prediction.quantile(options.level())
            : new TDistribution(average.degreesOfFreedom())
                .inverseCumulativeProbability((1 + options.level()) / 2);
    constantErrors = new double[series.rows()];
    if (constantError > 0) {
      double[] missed =
          unforeseen(member, series.select(member.outputNames(), List.of()), options, progress);
      Arrays.setAll(
          constantErrors, row -> Double.isNaN(missed[row]) ? 0 : constantError * missed[row]);
    }
  }

  /** What the member's noise filter would miss of a unit constant that it does not know of. */
  private static double[] unforeseen(
      GeneralModel member, Series output, PredictOptions options, Progress progress) {
    double[] constant = NoiseRegression.constantColumn(member, output.rows());
    double[] seen = new double[constant.length];
    Arrays.setAll(seen, row -> Double.isNaN(output.output(0)[row]) ? Double.NaN : constant[row]);
    GeneralModel unaware =
        member.toBuilder()
            .transform(Transform.NONE)
            .effects(List.of())
            .constant(0)
            .variance(1)
            .build();
    double[] foreseen =
        Predictor.ofPrepared(unaware, output.withSignals(new double[][] {seen}), options, progress)
            .values(0);
    Arrays.setAll(seen, row -> constant[row] - foreseen[row]);
    return seen;
  }

  double value(int row) {
    return prediction.values(0)[row];
  }

  double standardError(int row) {
    double own = prediction.standardErrors(0)[row];
    double added = constantErrors[row] * (logarithmic ? value(row) : 1);
    return added == 0 ? own : Math.sqrt(own * own + added * added);
  }

  double margin(int row, boolean above) {
    double symmetric = quantile * standardError(row);
    if (!logarithmic || symmetric == 0) {
      return symmetric;
    }
    double skewed =
        value(row) * Math.abs(Math.expm1((above ? symmetric : -symmetric) / value(row)));
    return trimmed ? Math.min(skewed, MOST_SKEW * symmetric) : skewed;
  }

  List<String> warnings() {
    return prediction.warnings();
  }
}
