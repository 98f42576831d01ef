package org.backshift.estimators.residuals;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.backshift.estimators.numerics.Matrices;

/** Whether a positive output's residuals grow with its level, as the logarithm would mend. */
final class SpreadByLevel {
  /** With a level that varies less than this share, the logarithm changes little. */
  private static final double NOTABLE_RANGE = 0.25;

  private static final int ROWS_FOR_RANGE = 2000;

  private SpreadByLevel() {}

  private static boolean variesWidely(double[] measured) {
    double sum = 0;
    double squares = 0;
    int count = 0;
    for (int row = 0;
        row < measured.length && !Double.isNaN(sum);
        row += 1 + measured.length / ROWS_FOR_RANGE) {
      if (!Double.isNaN(measured[row])) {
        double logarithm = Math.log(measured[row]);
        sum += logarithm;
        squares += logarithm * logarithm;
        count++;
      }
    }
    return (squares - sum * sum / count) / count > NOTABLE_RANGE * NOTABLE_RANGE;
  }

  /**
   * The chi-square of Glejser's test, which regresses the residuals' size on the logarithm of the
   * predicted level. Nothing unless errors in proportion to the level are the likelier kind.
   */
  static OptionalDouble statistic(
      double[] measured, StandardisedColumn residuals, RowStretches rows) {
    if (!variesWidely(measured) || Arrays.stream(measured).anyMatch(value -> value <= 0)) {
      return OptionalDouble.empty();
    }
    double[] logLevels = new double[measured.length];
    double[] sizes = new double[measured.length];
    double relativeSquares = 0;
    for (RowStretches.Stretch stretch : rows.stretches) {
      for (int row = stretch.from(); row < stretch.to(); row++) {
        double value = residuals.values[row];
        double level = measured[row] - residuals.spread * value;
        if (!(level > 0)) {
          return OptionalDouble.empty();
        }
        logLevels[row] = Math.log(level);
        sizes[row] = Math.abs(value);
        relativeSquares += value * value / (level * level);
      }
    }
    StandardisedColumn level = new StandardisedColumn(logLevels, rows);
    double correlation =
        Matrices.dot(level.values, new StandardisedColumn(sizes, rows).values) / rows.count;
    boolean likelier = Math.log(relativeSquares / rows.count) + 2 * level.mean < 0;
    return likelier && correlation > 0
        ? OptionalDouble.of(rows.count * correlation * correlation)
        : OptionalDouble.empty();
  }
}
