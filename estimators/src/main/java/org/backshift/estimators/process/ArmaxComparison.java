package org.backshift.estimators.process;

import java.util.Locale;
import java.util.Optional;
import org.backshift.estimators.FitException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.Estimate;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.predict.PredictOptions;
import org.backshift.estimators.predict.Predictor;

/** Says when a general ARMAX model describes the plant clearly better than a process model. */
final class ArmaxComparison {
  /** A smaller gain in the free run is not worth a model that is harder to read. */
  private static final double CLEARLY_SMALLER = 0.8;

  private static final double SMALLER = 0.97;

  /** A lead in BIC that chance does not give. */
  private static final double CLEAR_LEAD = 10;

  private ArmaxComparison() {}

  /** Whether its free run is better by more than its further coefficients would give by chance. */
  static boolean runsFreeBetter(
      Estimate process, Estimate armax, Series series, Progress progress) {
    try {
      return errors(process, armax, series, PredictOptions.Kind.FREE_RUN, progress).ratio()
          < SMALLER;
    } catch (FitException nothingPredicted) {
      return false;
    }
  }

  static Optional<String> warning(
      Estimate process, Estimate armax, Series series, Progress progress) {
    try {
      Errors freeRun = errors(process, armax, series, PredictOptions.Kind.FREE_RUN, progress);
      if (!(freeRun.ratio() < CLEARLY_SMALLER)) {
        return Optional.empty();
      }
      Errors oneStep = errors(process, armax, series, PredictOptions.Kind.ONE_STEP, progress);
      double lead =
          -2 * oneStep.rows() * Math.log(oneStep.ratio())
              - (armax.parameterCount() - process.parameterCount()) * Math.log(oneStep.rows());
      return Optional.of(
              String.format(
                  Locale.ROOT,
                  "A general ARMAX model fits '%s' clearly better: its free-run error is %.0f%% smaller. The plant has more dynamics than a process model holds, so read the gains and times as approximations, and use Multi-Stage MIMO ARMAX to predict.",
                  series.signalName(0),
                  100 * (1 - freeRun.ratio())))
          .filter(words -> lead > CLEAR_LEAD);
    } catch (FitException nothingPredicted) {
      return Optional.empty();
    }
  }

  /** The ARMAX model's RMS error over the process model's, on the rows that both predict. */
  private record Errors(double ratio, int rows) {}

  private static Errors errors(
      Estimate process,
      Estimate armax,
      Series series,
      PredictOptions.Kind kind,
      Progress progress) {
    PredictOptions options = PredictOptions.builder().kind(kind).build();
    double[] own = Predictor.predict(process.model(), series, options, progress).values(0);
    double[] rival = Predictor.predict(armax.model(), series, options, progress).values(0);
    double ownSquares = 0;
    double rivalSquares = 0;
    int rows = 0;
    for (int row = 0; row < own.length; row++) {
      double measured = series.output(0)[row];
      if (!Double.isNaN(measured + own[row] + rival[row])) {
        ownSquares += Math.pow(measured - own[row], 2);
        rivalSquares += Math.pow(measured - rival[row], 2);
        rows++;
      }
    }
    return new Errors(Math.sqrt(rivalSquares / ownSquares), rows);
  }
}
