package org.backshift.estimators.analysis.learning;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
 * @param idleInputs those that nothing can be learned from
 * @param split the first step that is held out, or the number of steps if none is
 */
public record FittingRows(
    List<WildValue> wild, List<String> wildWarnings, List<String> idleInputs, int split) {

  /** Throws {@link FitException} if the hold-out leaves no row to fit. */
  public static FittingRows of(Sample sample, DataOptions options, Progress progress) {
    return of(sample, options, () -> WildValues.of(sample.series(), progress));
  }

  /** The same, with another search for wild values. It is not called if the options keep them. */
  public static FittingRows of(Sample sample, DataOptions options, Supplier<WildValues> search) {
    Series measured = sample.series();
    WildValues wild = options.keepsWildValues() ? WildValues.none(measured) : search.get();
    int split = split(measured, options.learner().holdout());
    return new FittingRows(
        wild.found(),
        WildValueWarnings.of(wild, sample::dataRow),
        idleInputs(wild.cleaned(), split, !sample.job().group().isEmpty()),
        split);
  }

  /** What was left out. */
  public List<String> warnings() {
    return Stream.concat(
            wildWarnings.stream(),
            idleInputs.stream()
                .map(
                    name ->
                        "The input %s is constant in the rows that are fitted, so its effect cannot be learned, and the model leaves it out. Predictions will not follow a change in it."
                            .formatted(Names.quote(name))))
        .toList();
  }

  /** All steps and columns of the sample's series, without the wild values. */
  public Series cleaned(Series measured) {
    return WildValues.without(measured, wild);
  }

  /** The same, without the idle inputs. */
  public Series whole(Series measured) {
    return cleaned(measured)
        .select(
            measured.outputNames(),
            measured.inputNames().stream().filter(name -> !idleInputs.contains(name)).toList());
  }

  /** The same, without the steps that are held out. */
  public Series fitted(Series measured) {
    return beforeSplit(whole(measured));
  }

  public Series beforeSplit(Series series) {
    return split < series.rows() ? series.slice(0, split) : series;
  }

  /** The step at which the last share of the rows with a measured output begins. */
  private static int split(Series series, double share) {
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
  private static List<String> idleInputs(Series series, int split, boolean grouped) {
    boolean anyVaries =
        Arrays.stream(series.inputs()).anyMatch(input -> !isConstant(input, series.rows()));
    int end = Math.min(split, series.measuredEnd(series.segmentCount() - 1));
    return IntStream.range(0, series.inputCount())
        .filter(input -> (grouped || anyVaries) && isConstant(series.input(input), end))
        .mapToObj(series.inputNames()::get)
        .toList();
  }

  private static boolean isConstant(double[] values, int end) {
    double first =
        Arrays.stream(values, 0, end).filter(Double::isFinite).findFirst().orElse(Double.NaN);
    return !Double.isNaN(first)
        && Arrays.stream(values, 0, end).allMatch(value -> value == first || Double.isNaN(value));
  }
}
