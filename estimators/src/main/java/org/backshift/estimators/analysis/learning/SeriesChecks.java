package org.backshift.estimators.analysis.learning;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.backshift.estimators.FitException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.Differencing;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.numerics.LeastSquares;
import org.backshift.estimators.report.Words;
import org.backshift.estimators.table.Names;

/** Refuses a series that nothing can be learned from, and names the column. */
public final class SeriesChecks {
  /** With fewer values, the method's own count of the rows it needs says more. */
  private static final int FEWEST_TO_JUDGE = 3;

  /** The share of a column's variance that the rounding of a copy can leave unexplained. */
  private static final double COLLINEAR = 1e-12;

  /** Beyond this, and its inverse, the variances of coefficients leave the range of a double. */
  private static final double LARGEST_SPREAD = 1e70;

  private SeriesChecks() {}

  /**
   * Checks the series before and after differencing, and gives the differences.
   *
   * @throws FitException for an empty or constant column, or one that repeats others
   */
  public static Series differenced(Series raw, Differencing differencing, Progress progress) {
    Series series = differencing.apply(raw);
    double[][] before = raw.signals();
    double[][] after = series.signals();
    for (int signal = 0; signal < before.length; signal++) {
      progress.checkCancelled();
      String column = "The column " + Names.quote(raw.signalName(signal));
      Range measured = Range.of(before[signal]);
      checkMeasured(column, measured, signal >= raw.outputCount());
      if (!differencing.isNone()) {
        checkDifferenced(column, measured, Range.of(after[signal]), differencing);
      }
    }
    if (after.length > 1) {
      refuseCollinear(series, differencing.isNone() ? "" : ", once differenced,", progress);
    }
    return series;
  }

  /** Whether these differences would leave an output constant. */
  public static boolean isExactTrend(Series series, Differencing differencing) {
    Series differences = differencing.apply(series);
    return IntStream.range(0, series.outputCount())
        .anyMatch(
            output ->
                isConstant(
                    Range.of(series.output(output)),
                    Range.of(differences.output(output)),
                    differencing));
  }

  private static boolean isConstant(Range measured, Range differences, Differencing differencing) {
    return differences.count() >= FEWEST_TO_JUDGE
        && differences.width() <= measured.rounding() * (2 << differencing.order());
  }

  private record Range(int count, double lowest, double highest) {
    static Range of(double[] values) {
      int count = 0;
      double lowest = Double.POSITIVE_INFINITY;
      double highest = Double.NEGATIVE_INFINITY;
      for (double value : values) {
        if (!Double.isNaN(value)) {
          count++;
          lowest = value < lowest ? value : lowest;
          highest = value > highest ? value : highest;
        }
      }
      return new Range(count, lowest, highest);
    }

    double width() {
      return highest - lowest;
    }

    /** How much values of this size can differ by rounding alone. */
    double rounding() {
      return 4 * Math.ulp(Math.max(Math.abs(lowest), Math.abs(highest)));
    }
  }

  private static void checkMeasured(String column, Range range, boolean input) {
    if (range.count() == 0) {
      throw new FitException(
          column + " has no values. Leave it out, or check the steps that fill it.");
    }
    if (range.count() >= FEWEST_TO_JUDGE && range.width() <= range.rounding()) {
      throw new FitException(
          "%s is constant (always %s), so nothing can be learned from it. Leave it out, or use rows in which it varies.%s"
              .formatted(
                  column,
                  Words.number(range.lowest(), 6),
                  input ? " For a step test, log some rows before the step." : ""));
    }
    if (range.width() > LARGEST_SPREAD
        || (range.width() > 0 && range.width() < 1 / LARGEST_SPREAD)) {
      throw new FitException(
          "%s runs from %s to %s, and only a spread of 1e-70 to 1e70 can be fitted. Remove stand-ins for missing values, or change its unit."
              .formatted(column, Words.number(range.lowest()), Words.number(range.highest())));
    }
  }

  private static void checkDifferenced(
      String column, Range measured, Range range, Differencing differencing) {
    if (range.count() == 0) {
      throw new FitException(
          "%s has too few rows: %s, of which differencing leaves none. It takes the first %s of each segment and those after a gap, so at least %s are needed. Use more rows, or less differencing."
              .formatted(
                  column,
                  Words.count(measured.count()),
                  Words.count(differencing.lostRows()),
                  Words.count(differencing.lostRows() + FEWEST_TO_JUDGE)));
    }
    if (isConstant(measured, range, differencing)) {
      throw new FitException(
          column
              + " is constant once differenced: it is an exact trend or pattern, with no noise to learn from. Leave it out, or use less differencing.");
    }
  }

  private static void refuseCollinear(Series series, String when, Progress progress) {
    int size = series.outputCount() + series.inputCount();
    Optional<double[]> found = ColumnCorrelations.ofCompleteRows(series.signals(), progress);
    for (int signal = 1; signal < size && found.isPresent(); signal++) {
      double[] correlations = found.get();
      LeastSquares regression =
          new LeastSquares(
              correlations, size, IntStream.range(0, signal).toArray(), new int[] {signal});
      if (regression.residualMoments()[0] < COLLINEAR * correlations[signal * size + signal]) {
        double[] weights = regression.coefficients(0);
        List<String> others =
            IntStream.range(0, signal)
                .filter(other -> Math.abs(weights[other]) > 1e-4)
                .mapToObj(series::signalName)
                .toList();
        throw new FitException(
            "The column %s is%s a %s of %s, apart from an offset, so their effects cannot be told apart. Leave one of them out.%s"
                .formatted(
                    Names.quote(series.signalName(signal)),
                    when,
                    others.size() == 1 ? "multiple" : "weighted sum",
                    Names.list(others),
                    signal >= series.outputCount() && series.outputNames().containsAll(others)
                        ? " If a controller sets it from the output, these rows cannot show the plant: record some changes of the set point."
                        : ""));
      }
    }
  }
}
