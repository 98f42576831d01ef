package org.backshift.estimators.residuals;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.backshift.estimators.model.Series;

/** Residuals and inputs, each a {@link StandardisedColumn} on the rows that it has. */
final class TestedSignals {
  /** Gaussian noise never strays so many spreads, and a few such values would blind every test. */
  private static final double EXTREME = 6;

  /** The size that one in twenty standard normal values exceeds. */
  private static final double SIZE_OF_ONE_IN_TWENTY = 1.96;

  private static final int MOST_SORTED = 4000;

  /** Up to one extreme value in twenty, and their spread, still leave them at least this large. */
  private static final double PLAIN = 4;

  /** Gaussian noise reaches this in millions of rows. */
  private static final double PLAIN_AMONG_MANY = 5.5;

  final Series series;
  final RowStretches[] rows;

  /** With extreme values cut back, if that was asked. */
  final StandardisedColumn[] residuals;

  final StandardisedColumn[] uncut;
  final StandardisedColumn[] inputs;

  /** The rows in which every output has a residual. */
  final RowStretches complete;

  private TestedSignals(
      Series series, double[][] columns, StandardisedColumn[] inputs, boolean cutExtremes) {
    this.series = series;
    this.inputs = inputs;
    rows =
        Arrays.stream(columns)
            .map(column -> RowStretches.present(series, column))
            .toArray(RowStretches[]::new);
    uncut = new StandardisedColumn[columns.length];
    Arrays.setAll(uncut, output -> new StandardisedColumn(columns[output], rows[output]));
    residuals = uncut.clone();
    for (int output = 0; cutExtremes && output < columns.length; output++) {
      residuals[output] = cutBack(columns[output], output);
    }
    complete = columns.length == 1 ? rows[0] : RowStretches.present(series, columns);
  }

  static TestedSignals of(Series differenced, double[][] residuals, boolean cutExtremes) {
    StandardisedColumn[] inputs =
        Arrays.stream(differenced.inputs())
            .map(input -> new StandardisedColumn(input, RowStretches.present(differenced, input)))
            .toArray(StandardisedColumn[]::new);
    return new TestedSignals(differenced, residuals, inputs, cutExtremes);
  }

  private StandardisedColumn cutBack(double[] column, int output) {
    // Most records have no value that could count, and are spared the sorting.
    if (uncut[output].largest < (column.length > MOST_SORTED ? PLAIN_AMONG_MANY : PLAIN)) {
      return uncut[output];
    }
    int stride = 1 + column.length / MOST_SORTED;
    double[] some =
        IntStream.iterate(0, row -> row < column.length, row -> row + stride)
            .mapToDouble(row -> column[row])
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    if (some.length == 0) {
      return uncut[output];
    }
    double median = some[some.length / 2];
    double[] sizes = Arrays.stream(some).map(value -> Math.abs(value - median)).sorted().toArray();
    double limit = EXTREME * sizes[(int) (0.95 * (sizes.length - 1))] / SIZE_OF_ONE_IN_TWENTY;
    // Residuals that are mostly zero, as from a coarse sensor, show no usual size.
    if (!(limit > 1e-9 * uncut[output].spread)
        || uncut[output].largest * uncut[output].spread + Math.abs(uncut[output].mean - median)
            <= limit) {
      return uncut[output];
    }
    double[] cut = new double[column.length];
    Arrays.setAll(cut, row -> Math.max(median - limit, Math.min(median + limit, column[row])));
    return new StandardisedColumn(cut, rows[output]);
  }

  /** Whether what was cut from some output's extreme residuals is most of their sum of squares. */
  boolean hasDominantResiduals() {
    return IntStream.range(0, uncut.length).anyMatch(this::hasDominantResiduals);
  }

  boolean hasDominantResiduals(int output) {
    return uncut[output].spread > Math.sqrt(2) * residuals[output].spread;
  }

  /** The same inputs with other residuals, which are taken as they are. */
  TestedSignals withResiduals(double[][] others) {
    return new TestedSignals(series, others, inputs, false);
  }

  int fewestRows() {
    return Arrays.stream(rows).mapToInt(some -> some.count).min().orElse(0);
  }

  double[][] residualValues() {
    return Arrays.stream(residuals).map(column -> column.values).toArray(double[][]::new);
  }
}
