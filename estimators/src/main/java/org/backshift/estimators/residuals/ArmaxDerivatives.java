package org.backshift.estimators.residuals;

import java.util.Arrays;
import java.util.stream.Stream;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.Term;

/** Each term's regressor, whitened by the exact factor of the MA part. */
final class ArmaxDerivatives implements Derivatives {
  private final MovingAverageSequence sequence;
  private final TestedSignals tested;
  private final RowStretches rows;
  private final BandedFactor factor;
  private final int outputs;

  ArmaxDerivatives(
      MovingAverageSequence sequence, TestedSignals tested, RowStretches rows, Progress progress) {
    this.sequence = sequence;
    this.tested = tested;
    this.rows = rows;
    outputs = sequence.model.outputCount();
    factor = new BandedFactor(sequence.model, rows.longestStretch(), progress);
  }

  @Override
  public RowStretches rows() {
    return rows;
  }

  @Override
  public Stream<double[]> ofEstimated() {
    return TestedArmax.estimatedTerms(sequence.model).stream().map(this::of);
  }

  @Override
  public double[] of(Term term) {
    double[] regressor = regressor(term);
    double[] direction = new double[rows.count * outputs];
    for (int row = 0; row < rows.count; row++) {
      direction[row * outputs + term.output()] = regressor[row];
    }
    return whitened(direction);
  }

  private double[] regressor(Term term) {
    double[] regressor =
        switch (term.kind()) {
          case INTERCEPT -> new double[rows.count];
          case AR -> rows.pack(sequence.series.output(term.source()), term.lag());
          case INPUT -> rows.pack(tested.inputs[term.source()].values, term.lag());
          case MA -> rows.pack(tested.residuals[term.source()].values, term.lag());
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
    for (RowStretches.Stretch stretch : rows.stretches) {
      int outside =
          Math.min(stretch.length(), stretch.segmentStart() + term.lag() - stretch.from());
      Arrays.fill(regressor, stretch.packed(), stretch.packed() + Math.max(0, outside), Double.NaN);
    }
    double mean = Arrays.stream(regressor).filter(Double::isFinite).average().orElse(0);
    Arrays.setAll(regressor, row -> Double.isNaN(regressor[row]) ? 0 : regressor[row] - mean);
  }

  @Override
  public double[] whitenedResiduals() {
    return whitened(sequence.interleaved(rows));
  }

  private double[] whitened(double[] values) {
    for (RowStretches.Stretch stretch : rows.stretches) {
      factor.whiten(values, stretch.packed(), stretch.packed() + stretch.length());
    }
    return values;
  }
}
