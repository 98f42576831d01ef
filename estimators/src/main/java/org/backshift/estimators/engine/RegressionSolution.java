package org.backshift.estimators.engine;

import java.util.List;
import org.backshift.estimators.numerics.Matrices;

/**
 * What a {@link NoiseRegression} found for one model. Its arrays are shared: do not change them.
 */
public final class RegressionSolution {
  /** One segment's transients, and what they took from each column and, last, from the target. */
  static final class SegmentTransients {
    private final int segment;
    private final int offset;
    private final OrthogonalColumns columns;
    private final double[][] weights;

    SegmentTransients(int segment, int offset, OrthogonalColumns columns, double[][] weights) {
      this.segment = segment;
      this.offset = offset;
      this.columns = columns;
      this.weights = weights;
    }

    int segment() {
      return segment;
    }

    double[] sizes(double[] coefficients) {
      double[] rest = weights[coefficients.length].clone();
      for (int column = 0; column < coefficients.length; column++) {
        Matrices.addTo(rest, -coefficients[column], weights[column]);
      }
      return columns.coefficients(rest);
    }
  }

  private final WhiteErrors errors;
  private final double[] coefficients;
  private final OrthogonalColumns columns;
  private final List<SegmentTransients> transients;

  RegressionSolution(
      WhiteErrors errors,
      double[] coefficients,
      OrthogonalColumns columns,
      List<SegmentTransients> transients) {
    this.errors = errors;
    this.coefficients = coefficients;
    this.columns = columns;
    this.transients = transients;
  }

  public WhiteErrors errors() {
    return errors;
  }

  /** One per column, and 0 for a column that repeats the earlier ones. */
  public double[] coefficients() {
    return coefficients;
  }

  /** The whitened columns, after the transients. */
  public OrthogonalColumns columns() {
    return columns;
  }

  /** How many sizes of transients were estimated. */
  public int transientCount() {
    return transients.stream().mapToInt(part -> part.columns.kept()).sum();
  }

  List<SegmentTransients> transients() {
    return transients;
  }

  /** Replaces a vector of errors by the part that no column or transient can explain. */
  public void removeExplained(double[] vector) {
    transients.forEach(part -> part.columns.removeFrom(vector, part.offset));
    columns.removeFrom(vector, 0);
  }
}
