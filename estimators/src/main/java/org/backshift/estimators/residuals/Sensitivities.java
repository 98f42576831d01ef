package org.backshift.estimators.residuals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.Term;
import org.backshift.estimators.numerics.LeastSquares;
import org.backshift.estimators.numerics.Matrices;

/**
 * The directions in which the model's coefficients move its whitened residuals.
 *
 * <p>A fit leaves no residual in these directions, so a test loses as many degrees of freedom as it
 * shares with them. And a term that the model lacks shows as residual in that term's direction.
 */
final class Sensitivities {
  final RowStretches rows;

  /** Orthonormal; each holds the outputs of one row after another. */
  final List<double[]> basis = new ArrayList<>();

  private final Derivatives derivatives;
  private final double[] noiseRoot;
  private final int outputs;
  private final Progress progress;

  Sensitivities(TestedModel model, Derivatives derivatives, Progress progress) {
    this.derivatives = derivatives;
    this.progress = progress;
    rows = derivatives.rows();
    outputs = model.outputNames().size();
    noiseRoot = Matrices.cholesky(model.equation().covariance(), outputs).orElseThrow();
    derivatives.ofEstimated().forEachOrdered(own -> newPart(own).ifPresent(basis::add));
  }

  /** The unit direction that a term adds to the basis, or nothing if the basis has it. */
  Optional<double[]> newDirection(Term term) {
    return newPart(derivatives.of(term));
  }

  private Optional<double[]> newPart(double[] direction) {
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

  /** The whitened residuals, laid out as the basis. */
  double[] whitenedResiduals() {
    return derivatives.whitenedResiduals();
  }

  void removeBasis(double[] values) {
    progress.checkCancelled();
    for (double[] direction : basis) {
      Matrices.addTo(values, -Matrices.dot(direction, values), direction);
    }
  }

  /**
   * The errors in the last rows of a fit that has not seen them, over the residuals' size. One
   * Gauss-Newton step from the given coefficients stands in for that fit.
   */
  double heldOutRatio(double heldOutShare) {
    double[] residuals = whitenedResiduals();
    int split = outputs * (int) (rows.count * (1 - heldOutShare));
    int terms = basis.size();
    List<double[]> columns = new ArrayList<>(basis);
    columns.add(residuals);
    double[] moments = new double[(terms + 1) * (terms + 1)];
    for (int row = 0; row <= terms; row++) {
      progress.checkCancelled();
      for (int column = 0; column <= row; column++) {
        double sum = Matrices.dot(columns.get(row), 0, columns.get(column), 0, split);
        moments[row * (terms + 1) + column] = sum;
        moments[column * (terms + 1) + row] = sum;
      }
    }
    double[] step =
        new LeastSquares(
                moments,
                terms + 1,
                IntStream.range(0, terms).toArray(),
                new int[] {terms},
                progress)
            .coefficients(0);
    double before = Matrices.dot(residuals, residuals) / residuals.length;
    for (int term = 0; term < terms; term++) {
      Matrices.addTo(residuals, -step[term], basis.get(term));
    }
    int rest = residuals.length - split;
    return Math.sqrt(Matrices.dot(residuals, split, residuals, split, rest) / rest / before);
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
