package org.backshift.estimators.analysis.learning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.backshift.estimators.FitException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.DataOptions;
import org.backshift.estimators.analysis.data.WildValueWarnings;
import org.backshift.estimators.analysis.shared.Sample;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.report.Words;
import org.backshift.estimators.screening.WildValue;
import org.backshift.estimators.screening.WildValues;
import org.backshift.estimators.table.Names;

/**
 * Which values of a sample a learner uses. It holds none of them, so it can be kept for the report.
 *
 * @param wild the values that count as gaps
 * @param inputs those that can be learned from
 * @param split the first step that is held out, or the number of steps if none is
 * @param warnings what was left out
 */
public record FittingRows(
    List<WildValue> wild, List<String> inputs, int split, List<String> warnings) {

  /** Throws {@link FitException} if the hold-out leaves no row to fit. */
  public static FittingRows of(Sample sample, DataOptions options, Progress progress) {
    Series measured = sample.series();
    WildValues wild =
        options.keepsWildValues() ? WildValues.none(measured) : WildValues.of(measured, progress);
    List<String> warnings = new ArrayList<>(WildValueWarnings.of(wild, sample::dataRow));
    int split = split(measured, options.learner().holdout());
    List<String> inputs =
        usableInputs(wild.cleaned(), split, !sample.job().group().isEmpty(), warnings);
    return new FittingRows(wild.found(), inputs, split, List.copyOf(warnings));
  }

  /** All steps of the sample's series, without the wild values and the unusable inputs. */
  public Series whole(Series measured) {
    return WildValues.without(measured, wild).select(measured.outputNames(), inputs);
  }

  /** The same, without the steps that are held out. */
  public Series fitted(Series measured) {
    return beforeSplit(whole(measured));
  }

  public Series beforeSplit(Series series) {
    return split < series.rows() ? series.slice(0, split) : series;
  }

  /** The step at which the last share of the rows with a measured output begins. */
  public static int split(Series series, double share) {
    if (share == 0) {
      return series.rows();
    }
    int[] measured =
        IntStream.range(0, series.rows()).filter(row -> series.outputsPresent(row) > 0).toArray();
    if (measured.length == 0) {
      return series.rows();
    }
    int heldOut = Math.max(1, (int) Math.round(share * measured.length));
    if (heldOut >= measured.length) {
      throw new FitException(
          "With only %s, none is left to fit once some are held out. Use more rows, or hold none out (--holdout 0)."
              .formatted(Words.count(measured.length, "row")));
    }
    return measured[measured.length - heldOut];
  }

  /**
   * One shop that never had a promotion should not fail. But a lone series whose inputs never move
   * at all keeps them, to be refused: that is a wrong call.
   */
  private static List<String> usableInputs(
      Series series, int split, boolean grouped, List<String> warnings) {
    boolean anyVaries =
        Arrays.stream(series.inputs()).anyMatch(input -> !isConstant(input, series.rows()));
    int end = Math.min(split, series.measuredEnd(series.segmentCount() - 1));
    List<String> usable = new ArrayList<>();
    for (int input = 0; input < series.inputCount(); input++) {
      String name = series.inputNames().get(input);
      if ((grouped || anyVaries) && isConstant(series.input(input), end)) {
        warnings.add(
            "The input %s is constant in the rows that are fitted, so its effect cannot be learned, and the model leaves it out. Predictions will not follow a change in it."
                .formatted(Names.quote(name)));
      } else {
        usable.add(name);
      }
    }
    return List.copyOf(usable);
  }

  private static boolean isConstant(double[] values, int end) {
    double first =
        Arrays.stream(values, 0, end).filter(Double::isFinite).findFirst().orElse(Double.NaN);
    return !Double.isNaN(first)
        && Arrays.stream(values, 0, end).allMatch(value -> value == first || Double.isNaN(value));
  }
}
