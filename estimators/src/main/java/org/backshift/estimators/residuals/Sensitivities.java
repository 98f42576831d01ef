package org.backshift.estimators.residuals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Term;
import org.backshift.estimators.numerics.Matrices;

/**
 * The directions in which the model's coefficients move its whitened residuals.
 *
 * <p>A fit leaves no residual in these directions, so a test loses as many degrees of freedom as it
 * shares with them. And a term that the model lacks shows as residual in that term's direction.
 * Both are read from a sample of the rows, so neither time nor memory grows with the record.
 */
final class Sensitivities {
  private static final int MOST_ROWS = 8192;
  private static final int MOST_ENTRIES = 4_000_000;

  final Rows rows;

  /** Orthonormal; each holds the outputs of one row after another. */
  final List<double[]> basis = new ArrayList<>();

  private final MovingAverageSequence sequence;
  private final Sample sample;
  private final BandedFactor factor;
  private final double[] noiseRoot;
  private final int outputs;
  private final Progress progress;

  private Sensitivities(
      MovingAverageSequence sequence, Sample sample, Rows rows, Progress progress) {
    this.sequence = sequence;
    this.sample = sample;
    this.rows = rows;
    this.progress = progress;
    outputs = sequence.model.outputCount();
    factor = new BandedFactor(sequence.model, rows.longestStretch(), progress);
    noiseRoot = Matrices.cholesky(sequence.model.covariance(), outputs).orElseThrow();
    for (Term term : estimatedTerms(sequence.model)) {
      newDirection(term).ifPresent(basis::add);
    }
  }

  /** Nothing if the model has too many terms for the rows at hand, or for memory. */
  static Optional<Sensitivities> of(
      MovingAverageSequence sequence, Sample sample, Progress progress) {
    int outputs = sequence.model.outputCount();
    int terms = Math.max(1, estimatedTerms(sequence.model).size());
    int affordable = Math.min(MOST_ROWS, MOST_ENTRIES / (outputs * terms));
    Rows rows = new Rows(sequence.series, sequence.runs.sample(affordable));
    return rows.count * (long) outputs < 3L * terms
        ? Optional.empty()
        : Optional.of(new Sensitivities(sequence, sample, rows, progress));
  }

  /** A term that is exactly zero was left out, not estimated. */
  static List<Term> estimatedTerms(ArmaxModel model) {
    return model.terms().stream().filter(term -> model.value(term) != 0).toList();
  }

  /** The unit direction that a term adds to the basis, or nothing if the basis has it. */
  Optional<double[]> newDirection(Term term) {
    double[] regressor = regressor(term);
    double[] direction = new double[rows.count * outputs];
    for (int row = 0; row < rows.count; row++) {
      direction[row * outputs + term.output()] = regressor[row];
    }
    whiten(direction);
    double before = Matrices.dot(direction, direction);
    removeBasis(direction);
    double after = Matrices.dot(direction, direction);
    if (!(after > 1e-18 * before)) {
      return Optional.empty();
    }
    double scale = 1 / Math.sqrt(after);
    Arrays.setAll(direction, index -> direction[index] * scale);
    return Optional.of(direction);
  }

  private double[] regressor(Term term) {
    double[] regressor =
        switch (term.kind()) {
          case INTERCEPT -> new double[rows.count];
          case AR -> rows.pack(sequence.series.output(term.source()), term.lag());
          case INPUT -> rows.pack(sample.inputs[term.source()].values, term.lag());
          case MA -> rows.pack(sample.residuals[term.source()].values, term.lag());
        };
    if (term.kind() == Term.Kind.INTERCEPT) {
      Arrays.fill(regressor, 1);
    } else if (term.kind() == Term.Kind.AR) {
      centreOutput(regressor, term);
    }
    return regressor;
  }

  /** A lag past the model's own may fall in a gap, or before the segment; there it becomes zero. */
  private void centreOutput(double[] regressor, Term term) {
    for (Rows.Stretch stretch : rows.stretches) {
      int outside =
          Math.min(stretch.length(), stretch.segmentStart() + term.lag() - stretch.from());
      Arrays.fill(regressor, stretch.packed(), stretch.packed() + Math.max(0, outside), Double.NaN);
    }
    double mean = Arrays.stream(regressor).filter(Double::isFinite).average().orElse(0);
    Arrays.setAll(regressor, row -> Double.isNaN(regressor[row]) ? 0 : regressor[row] - mean);
  }

  /** The whitened residuals, laid out as the basis. */
  double[] whitenedResiduals() {
    double[] values = sequence.interleaved(rows);
    whiten(values);
    return values;
  }

  private void whiten(double[] values) {
    for (Rows.Stretch stretch : rows.stretches) {
      factor.whiten(values, stretch.packed(), stretch.packed() + stretch.length());
    }
  }

  void removeBasis(double[] values) {
    progress.checkCancelled();
    for (double[] direction : basis) {
      Matrices.addTo(values, -Matrices.dot(direction, values), direction);
    }
  }

  /** How many dimensions the basis shares with regressors of one output's residuals. */
  double overlap(LagRegression regression, int output) {
    double[] weights = Arrays.copyOfRange(noiseRoot, output * outputs, (output + 1) * outputs);
    return overlap(regression, weights) / Matrices.dot(weights, weights);
  }

  /** The same, for regressors of every output's residuals. */
  double jointOverlap(LagRegression regression) {
    double overlap = 0;
    for (int component = 0; component < outputs; component++) {
      double[] weights = new double[outputs];
      weights[component] = 1;
      overlap += overlap(regression, weights);
    }
    return overlap;
  }

  private double overlap(LagRegression regression, double[] weights) {
    double overlap = 0;
    double[] target = new double[rows.count];
    for (double[] direction : basis) {
      Arrays.setAll(target, row -> Matrices.dot(weights, 0, direction, row * outputs, outputs));
      overlap += regression.explainedOfPacked(target);
    }
    return overlap;
  }
}
