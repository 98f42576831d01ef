package org.backshift.estimators.analysis.predict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.backshift.estimators.FitException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.applying.ModelErrors;
import org.backshift.estimators.analysis.applying.PlacedSeries;
import org.backshift.estimators.analysis.applying.ScreenedSeries;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.predict.PredictOptions;
import org.backshift.estimators.predict.PredictOptions.Kind;
import org.backshift.estimators.predict.Prediction;
import org.backshift.estimators.predict.Predictor;
import org.backshift.estimators.report.Words;

/**
 * One model's predictions of one group's rows, after wild values and with the training data's end.
 */
final class PredictionRun {
  final PlacedSeries placed;

  /** In the rows of {@link PlacedSeries#series()}. */
  final Prediction withLeadIn;

  /** In the sample's own steps. */
  final Prediction prediction;

  final List<String> warnings = new ArrayList<>();

  /** Throws {@link FitException} if not one of the sample's rows can be predicted. */
  PredictionRun(
      PlacedSeries given, PredictOptions options, boolean keepWildValues, Progress progress) {
    boolean freeRun = options.kind() == Kind.FREE_RUN;
    placed = freeRun ? given.forFreeRun() : given;
    PredictOptions oneStep = options.toBuilder().kind(Kind.ONE_STEP).build();
    ModelErrors model = new ModelErrors(placed.model(), oneStep, progress);
    ScreenedSeries screened = ScreenedSeries.toPredict(placed, model, keepWildValues, progress);
    withLeadIn =
        options.kind() == Kind.ONE_STEP
            ? model.oneStep(screened.series())
            : Predictor.predict(placed.model(), screened.series(), afterLeadIn(options), progress);
    prediction = withLeadIn.without(placed.leadIn());
    requireAPrediction();
    warnings.addAll(screened.warnings());
    warnings.addAll(prediction.warnings());
    if (!freeRun && placed.mightContinue()) {
      warnings.add(
          "Nothing shows whether these rows follow the training data, so the first ones are predicted without it, or not at all. Say whether they continue it (--continues), or give the learner a time column.");
    }
    if (options.kind() == Kind.K_STEP && options.steps() > placed.stepsCoveredByLeadIn()) {
      warnings.add(
          "The model remembers too few rows to predict the first %s from %s steps before, so those are rougher or empty. Put the training data's last rows before them."
              .formatted(
                  Words.count(options.steps() - placed.stepsCoveredByLeadIn(), "row"),
                  options.steps()));
    }
    warnings.addAll(placed.warnings());
  }

  /** A free run that goes on from the training data starts where that ended. */
  private PredictOptions afterLeadIn(PredictOptions options) {
    int leadIn = placed.leadIn().length();
    return leadIn == 0
        ? options
        : options.toBuilder()
            .warmUpRows(
                (int) Math.min(Integer.MAX_VALUE, (long) leadIn + options.warmUpRows().orElse(0)))
            .build();
  }

  private void requireAPrediction() {
    Series series = prediction.series();
    if (IntStream.range(0, series.outputCount())
        .allMatch(output -> Arrays.stream(prediction.values(output)).allMatch(Double::isNaN))) {
      throw new FitException(
          "No row of %s can be predicted. %s"
              .formatted(
                  String.join(", ", series.outputNames()),
                  prediction.warnings().isEmpty()
                      ? "Give more rows."
                      : String.join(" ", prediction.warnings())));
    }
  }
}
