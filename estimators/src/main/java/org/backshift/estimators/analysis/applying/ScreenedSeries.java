package org.backshift.estimators.analysis.applying;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.data.WildValueWarnings;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.report.Words;
import org.backshift.estimators.screening.OneStepErrors;
import org.backshift.estimators.screening.WildValue;
import org.backshift.estimators.screening.WildValues;
import org.backshift.estimators.table.Names;

/** The rows that a model is applied to, less the values that the model shows to be wild. */
public final class ScreenedSeries {
  /** A last value that misses its prediction by so many usual errors is named, wild or not. */
  private static final double SURPRISING = 6;

  /** The usual error is that of so many rows before it. */
  private static final int RECENT_ROWS = 1000;

  private final Series given;
  private final IntUnaryOperator dataRow;
  private final ModelErrors model;
  private final WildValues wild;
  private final boolean kept;

  private ScreenedSeries(
      Series given, IntUnaryOperator dataRow, ModelErrors model, WildValues wild, boolean kept) {
    this.given = given;
    this.dataRow = dataRow;
    this.model = model;
    this.wild = wild;
    this.kept = kept;
  }

  /** Wild values that are to be kept are still looked for, if a forecast could start from one. */
  public static ScreenedSeries toPredict(
      PlacedSeries placed, ModelErrors model, boolean kept, Progress progress) {
    return toPredict(placed.series(), placed::dataRow, model, kept, progress);
  }

  /** The same for the model's own columns. The function gives a step's row of the table, or -1. */
  public static ScreenedSeries toPredict(
      Series given, IntUnaryOperator dataRow, ModelErrors model, boolean kept, Progress progress) {
    if (model.judgesSpikesItself()) {
      return new ScreenedSeries(given, dataRow, model, WildValues.codes(given), kept);
    }
    WildValues wild =
        kept && !hasForecast(given)
            ? WildValues.none(given)
            : WildValues.given(given, series -> model.of(series, false), progress);
    return new ScreenedSeries(given, dataRow, model, wild, kept);
  }

  @SuppressWarnings(
      "ReferenceEquality") // Only the first look is at the very series that was given.
  public static ScreenedSeries toTest(
      PlacedSeries placed, ModelErrors model, boolean kept, Progress progress) {
    Series given = placed.series();
    WildValues wild =
        kept
            ? WildValues.none(given)
            : WildValues.given(given, series -> model.of(series, series == given), progress);
    return new ScreenedSeries(given, placed::dataRow, model, wild, kept);
  }

  private static boolean hasForecast(Series series) {
    return series.measuredEnd(series.segmentCount() - 1) < series.rows();
  }

  /** With gaps in place of the wild values, unless those are kept. */
  public Series series() {
    return kept ? given : wild.cleaned();
  }

  /** Names the values that were left out. */
  public List<String> leftOut() {
    List<WildValue> found = kept ? List.of() : wild.found();
    List<String> warnings =
        new ArrayList<>(
            WildValueWarnings.of(
                given,
                found.stream().filter(value -> dataRow.applyAsInt(value.to() - 1) >= 0).toList(),
                dataRow));
    found.stream()
        .filter(value -> dataRow.applyAsInt(value.from()) < 0)
        .map(value -> Names.quote(given.signalName(value.signal())))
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
    for (int output = 0; hasForecast(given) && output < given.outputCount(); output++) {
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
    int row = dataRow.applyAsInt(last);
    return Optional.of(
        "The forecast of %s starts from the value %s %s, which is far from what the model expected. If it is a fault, %s."
            .formatted(
                Names.quote(series().signalName(output)),
                Words.number(measured[last], 7),
                row < 0 ? "at the end of the training data" : "in row " + (row + 1),
                kept ? "do not keep wild values (--keep-wild-values)" : "make its cell empty"));
  }

  private boolean isSurprising(int output, int last) {
    OneStepErrors errors = model.of(series(), false);
    double[] sizes =
        IntStream.rangeClosed(Math.max(0, last - RECENT_ROWS), last)
            .mapToDouble(
                row -> Math.abs(errors.errors()[output][row] / errors.deviations()[output][row]))
            .toArray();
    double usual =
        Arrays.stream(sizes, 0, sizes.length - 1)
            .filter(Double::isFinite)
            .map(size -> size * size)
            .average()
            .orElse(1);
    return sizes[sizes.length - 1] > SURPRISING * Math.sqrt(Math.max(1, usual));
  }
}
