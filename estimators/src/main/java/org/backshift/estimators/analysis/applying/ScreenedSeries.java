package org.backshift.estimators.analysis.applying;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.backshift.estimators.FitException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.data.WildValueWarnings;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.model.Transform;
import org.backshift.estimators.predict.PredictOptions;
import org.backshift.estimators.predict.Prediction;
import org.backshift.estimators.predict.Predictor;
import org.backshift.estimators.report.Words;
import org.backshift.estimators.residuals.ResidualOptions;
import org.backshift.estimators.residuals.Residuals;
import org.backshift.estimators.screening.OneStepErrors;
import org.backshift.estimators.screening.WildValue;
import org.backshift.estimators.screening.WildValues;
import org.backshift.estimators.table.Names;
import org.jspecify.annotations.Nullable;

/** The rows that a model is applied to, less the values that the model shows to be wild. */
public final class ScreenedSeries {
  /** A last value that misses its prediction by so many usual errors is named, wild or not. */
  private static final double SURPRISING = 6;

  /** Beyond so many MA lags the predictor is slow across gaps, which the search makes many of. */
  private static final int LONG_SEASON = 60;

  private final PlacedSeries placed;
  private final PredictOptions oneStep;
  private final Progress progress;
  private final WildValues wild;
  private final boolean kept;
  private @Nullable Series judged;
  private @Nullable Prediction judgement;

  /**
   * Looks for wild values, unless they are to be kept and no forecast could start from one.
   *
   * @param oneStep the options of the one-step predictions that judge the values
   */
  public ScreenedSeries(
      PlacedSeries placed, boolean kept, PredictOptions oneStep, Progress progress) {
    this.placed = placed;
    this.kept = kept;
    this.oneStep = oneStep;
    this.progress = progress;
    wild =
        kept && !hasForecast()
            ? WildValues.none(placed.series())
            : WildValues.given(placed.series(), this::errors, progress);
  }

  private boolean hasForecast() {
    Series series = placed.series();
    return series.measuredEnd(series.segmentCount() - 1) < series.rows();
  }

  private OneStepErrors errors(Series series) {
    boolean longSeason =
        ModelReach.members(placed.model()).stream()
            .anyMatch(member -> member.maPolynomial().degree() > LONG_SEASON);
    try {
      return longSeason ? fromResiduals(series) : fromPredictions(series);
    } catch (FitException noErrors) {
      double[][] none = new double[series.outputCount()][series.rows()];
      Arrays.stream(none).forEach(column -> Arrays.fill(column, Double.NaN));
      return new OneStepErrors(none, none);
    }
  }

  private OneStepErrors fromResiduals(Series series) {
    Residuals residuals =
        Residuals.of(placed.model(), series, ResidualOptions.Method.INNOVATIONS, progress);
    double[] errors = residuals.values(0).clone();
    double[] deviations = residuals.standardised(0);
    for (int row = 0; row < errors.length; row++) {
      if (residuals.transform() == Transform.LOG) {
        errors[row] = -series.output(0)[row] * Math.expm1(-errors[row]);
      }
      deviations[row] = errors[row] == 0 ? 1 : errors[row] / deviations[row];
    }
    return new OneStepErrors(new double[][] {errors}, new double[][] {deviations});
  }

  private OneStepErrors fromPredictions(Series series) {
    Prediction prediction = predict(series);
    double[][] errors = new double[series.outputCount()][series.rows()];
    double[][] deviations = new double[series.outputCount()][series.rows()];
    for (int output = 0; output < errors.length; output++) {
      double[] measured = series.output(output);
      double[] values = prediction.values(output);
      double[] spreads = prediction.standardErrors(output);
      Arrays.setAll(errors[output], row -> measured[row] - values[row]);
      Arrays.setAll(deviations[output], row -> spreads[row] > 0 ? spreads[row] : 1);
    }
    return new OneStepErrors(errors, deviations);
  }

  @SuppressWarnings("ReferenceEquality") // A series without wild values comes back as itself.
  private Prediction predict(Series series) {
    if (judgement == null || series != judged) {
      judgement = Predictor.predict(placed.model(), series, oneStep, progress);
      judged = series;
    }
    return judgement;
  }

  /** With gaps in place of the wild values, unless those are kept. */
  public Series series() {
    return kept ? placed.series() : wild.cleaned();
  }

  /**
   * The one-step predictions of {@link #series()}, which the search has usually made already.
   *
   * @throws FitException if not one row can be predicted
   */
  public Prediction oneStep() {
    return predict(series());
  }

  /** Names the values that were left out. */
  public List<String> leftOut() {
    List<WildValue> found = kept ? List.of() : wild.found();
    List<String> warnings =
        new ArrayList<>(
            WildValueWarnings.of(
                placed.series(),
                found.stream().filter(value -> placed.dataRow(value.to() - 1) >= 0).toList(),
                placed::dataRow));
    found.stream()
        .filter(value -> placed.dataRow(value.from()) < 0)
        .map(value -> Names.quote(placed.series().signalName(value.signal())))
        .distinct()
        .map(
            name ->
                "The training data's last rows have a wild value in %s, which was left out. If it is real, keep wild values (--keep-wild-values)."
                    .formatted(name))
        .forEach(warnings::add);
    return warnings;
  }

  /** Names what was left out, and a doubtful value from which a forecast starts. */
  public List<String> warnings() {
    List<String> warnings = leftOut();
    for (int output = 0; hasForecast() && output < placed.series().outputCount(); output++) {
      doubtfulStart(output).ifPresent(warnings::add);
    }
    return warnings;
  }

  private Optional<String> doubtfulStart(int output) {
    double[] measured = series().output(output);
    int last = measured.length - 1;
    while (last >= 0 && Double.isNaN(measured[last])) {
      last--;
    }
    if (last < 0
        || !(Double.isNaN(wild.cleaned().output(output)[last]) || isSurprising(output, last))) {
      return Optional.empty();
    }
    int row = placed.dataRow(last);
    return Optional.of(
        "The forecast of %s starts from the value %s %s, which is far from what the model expected. If it is a fault, %s."
            .formatted(
                Names.quote(series().signalName(output)),
                Words.number(measured[last], 7),
                row < 0 ? "at the end of the training data" : "in row " + (row + 1),
                kept ? "do not keep wild values (--keep-wild-values)" : "make its cell empty"));
  }

  private boolean isSurprising(int output, int last) {
    OneStepErrors errors = errors(series());
    double[] sizes =
        IntStream.rangeClosed(0, last)
            .mapToDouble(
                row -> Math.abs(errors.errors()[output][row] / errors.deviations()[output][row]))
            .toArray();
    double usual =
        Arrays.stream(sizes, 0, last)
            .filter(Double::isFinite)
            .map(size -> size * size)
            .average()
            .orElse(1);
    return sizes[last] > SURPRISING * Math.sqrt(Math.max(1, usual));
  }
}
