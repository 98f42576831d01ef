package org.backshift.estimators.residuals;

import java.util.Comparator;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Signs that a model predicts badly, which residuals without a pattern do not rule out. */
final class PredictionFaults {
  /** Errors count as worse than those of repeating the last value from this ratio on. */
  private static final double CLEARLY_WORSE = 1.2;

  /** Rows must favour the last value by so many standard errors. */
  private static final double BEYOND_CHANCE = 3;

  /** Beyond this, the filter of the residuals hardly forgets, and errors in the equation add up. */
  private static final double NEAR_THE_CIRCLE = 0.99;

  /** Errors of so many times the model's noise mean that it does not describe the rows. */
  private static final double COLLAPSED = 3;

  private static final double HELD_OUT_SHARE = 0.25;

  /** A fit is fragile if its errors in rows that it has not seen are so many times larger. */
  private static final double FRAGILE = 4;

  private static final int MANY_ROWS = 100_000;
  private static final int STRIDE = 29;

  /** An output whose errors are {@code ratio} times those of repeating the last value. */
  record Beaten(int output, double ratio, boolean collapsed) {}

  private PredictionFaults() {}

  /**
   * The output that repeating the last value beats by the widest margin, if it clearly beats one.
   */
  static Optional<Beaten> beaten(Residuals residuals, TestedSignals tested) {
    TestedModel model = residuals.model;
    // Exact residuals draw on later rows too, which can flatter a model with such a root.
    boolean smoothed =
        residuals.method() == ResidualOptions.Method.EXACT
            && model.largestMaRoot() > NEAR_THE_CIRCLE;
    double[][] errors = smoothed ? model.innovations() : residuals.columns();
    return IntStream.range(
            0, residuals.method() == ResidualOptions.Method.DIRECT ? 0 : errors.length)
        .mapToObj(output -> beaten(model, output, errors[output], tested.rows[output]))
        .flatMap(Optional::stream)
        .max(Comparator.comparingDouble(Beaten::ratio));
  }

  private static Optional<Beaten> beaten(
      TestedModel model, int output, double[] errors, RowStretches tested) {
    double[] measured = model.measured().output(output);
    double own = 0;
    double rival = 0;
    double lead = 0;
    double leadSquares = 0;
    int rows = 0;
    // Some thousands of rows are plenty to tell, and a prime stride meets no season.
    int stride = tested.count > MANY_ROWS ? STRIDE : 1;
    for (RowStretches.Stretch stretch : tested.stretches) {
      for (int row = Math.max(stretch.from(), stretch.segmentStart() + 1);
          row < stretch.to();
          row += stride) {
        double change = measured[row] - measured[row - 1];
        double difference = Math.abs(errors[row]) - Math.abs(change);
        if (!Double.isNaN(difference)) {
          own += errors[row] * errors[row];
          rival += change * change;
          lead += difference;
          leadSquares += difference * difference;
          rows++;
        }
      }
    }
    double ratio = Math.sqrt(own / rival);
    boolean collapsed =
        own > rows * COLLAPSED * COLLAPSED * model.equation().covariance(output, output);
    return ratio > CLEARLY_WORSE && rival > 0 && lead > BEYOND_CHANCE * Math.sqrt(leadSquares)
        ? Optional.of(new Beaten(output, ratio, collapsed))
        : Optional.empty();
  }

  /**
   * For a model on its own rows: how many times larger its errors are in rows that it has not seen,
   * if that is far more than usual. Only an MA root near the unit circle has that effect.
   */
  static OptionalDouble fragility(TestedModel model, Supplier<Optional<Sensitivities>> directions) {
    if (!(model instanceof TestedArmax)
        || model.inputNames().isEmpty()
        || model.largestMaRoot() <= NEAR_THE_CIRCLE) {
      return OptionalDouble.empty();
    }
    return directions.get().stream()
        .mapToDouble(own -> own.heldOutRatio(HELD_OUT_SHARE))
        .filter(ratio -> ratio > FRAGILE)
        .findFirst();
  }
}
