package org.backshift.estimators.residuals;

import java.util.Optional;
import java.util.stream.Stream;
import org.backshift.estimators.model.Runs;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.model.Term;

/**
 * How coefficients move a model's whitened residuals, on a sample of the rows, so that the work
 * does not grow with the record. Each array is new, and holds the outputs of one row after another.
 */
interface Derivatives {
  int MOST_ROWS = 8192;
  int MOST_ENTRIES = 4_000_000;

  /** The sample of the given runs; nothing if it holds under three values for each coefficient. */
  static Optional<RowStretches> sampleOf(Series series, Runs runs, int coefficients) {
    int outputs = series.outputCount();
    int terms = Math.max(1, coefficients);
    int affordable = Math.min(MOST_ROWS, MOST_ENTRIES / (outputs * terms));
    return Optional.of(new RowStretches(series, runs.sample(affordable)))
        .filter(rows -> rows.count * (long) outputs >= 3L * terms);
  }

  RowStretches rows();

  /** One for each coefficient that the model has. */
  Stream<double[]> ofEstimated();

  /** For a term that the model may lack. */
  double[] of(Term term);

  double[] whitenedResiduals();
}
