package org.backshift.estimators.report;

import java.util.List;
import java.util.stream.IntStream;
import org.backshift.estimators.predict.Prediction;
import org.backshift.estimators.predict.Score;

/** Says how far a fit's predictions miss, by the score that the predictor gives the same rows. */
final class OneStepError {
  /** A row has its full past once its interval is within this factor of the narrowest. */
  private static final double SETTLED = 1.1;

  private OneStepError() {}

  /** Takes whether the intervals grow with the level, as those of a logarithm do. */
  static String sentence(Prediction prediction, boolean relative) {
    List<String> names = prediction.series().outputNames();
    List<String> errors =
        IntStream.range(0, names.size())
            .mapToObj(
                output ->
                    Words.number(prediction.score(output).rmse(), 3)
                        + (names.size() > 1 ? " for " + names.get(output) : ""))
            .toList();
    return "One row ahead, its typical error is "
        + Words.list(errors)
        + (names.size() == 1 && relative ? share(prediction) : "")
        + "."
        + (names.size() == 1 ? onceSettled(prediction, relative) : "");
  }

  private static String share(Prediction prediction) {
    double[] measured = prediction.series().output(0);
    double[] predicted = prediction.values(0);
    double share =
        Math.sqrt(
            IntStream.range(0, measured.length)
                .mapToDouble(row -> Math.pow(Math.log(measured[row] / predicted[row]), 2))
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN));
    return share < 1 ? ", or about " + Words.number(100 * share, 2) + "% of the value" : "";
  }

  /** A stable model predicts its first rows from little but the mean, and they can dominate. */
  private static String onceSettled(Prediction prediction, boolean relative) {
    double[] measured = prediction.series().output(0);
    double[] predicted = prediction.values(0);
    double[] errors = prediction.standardErrors(0);
    double narrowest = Double.POSITIVE_INFINITY;
    for (int row = 0; row < measured.length; row++) {
      double width = errors[row] / (relative ? predicted[row] : 1);
      narrowest = width < narrowest ? width : narrowest;
    }
    int rows = 0;
    double squares = 0;
    for (int row = 0; row < measured.length; row++) {
      double miss = measured[row] - predicted[row];
      if (errors[row] / (relative ? predicted[row] : 1) <= SETTLED * narrowest
          && !Double.isNaN(miss)) {
        rows++;
        squares += miss * miss;
      }
    }
    Score all = prediction.score(0);
    double settled = Math.sqrt(squares / rows);
    return 2 * rows > all.rows() && all.rmse() > SETTLED * settled
        ? " Without the %s that had too little past to go on, it is %s."
            .formatted(Words.count(all.rows() - rows, "row"), Words.number(settled, 3))
        : "";
  }
}
