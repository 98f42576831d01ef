package org.backshift.estimators.model;

import org.backshift.estimators.numerics.Matrices;
import org.backshift.estimators.numerics.MatrixPolynomials;
import org.backshift.estimators.numerics.SpectralFactor;

/** Brings a rough model into the region where a likelihood can be refined from it. */
public final class Admissible {
  /** Roots on the circle are drawn in to here, where the likelihood is still flat. */
  private static final double LARGEST_MA_ROOT = 1 - 1e-7;

  private Admissible() {}

  /** The model with the same likelihood whose MA roots lie inside the unit circle. */
  public static ArmaxModel invertible(ArmaxModel model) {
    int outputs = model.outputCount();
    if (MatrixPolynomials.hasRootsWithin(model.maPolynomial(), outputs, LARGEST_MA_ROOT)) {
      return model;
    }
    ArmaxModel mirrored =
        SpectralFactor.of(model.maPolynomial(), model.covariance(), outputs)
            .filter(factor -> Matrices.cholesky(factor.covariance(), outputs).isPresent())
            .map(
                factor ->
                    model.toBuilder()
                        .maPolynomial(factor.polynomial())
                        .covariance(factor.covariance())
                        .build())
            .orElse(model);
    // Rounding moves a multiple root by far more than it moves the coefficients.
    for (double margin = 1 - LARGEST_MA_ROOT; ; margin = Math.min(0.5, 10 * margin)) {
      mirrored = withMaRootsWithin(mirrored, 1 - margin);
      if (mirrored.isInvertible()) {
        return mirrored;
      }
    }
  }

  public static ArmaxModel withMaRootsWithin(ArmaxModel model, double limit) {
    return model.toBuilder()
        .maPolynomial(MatrixPolynomials.shrinkTo(model.maPolynomial(), model.outputCount(), limit))
        .build();
  }

  public static ArmaxModel withArRootsWithin(ArmaxModel model, double limit) {
    return model.toBuilder()
        .arPolynomial(MatrixPolynomials.shrinkTo(model.arPolynomial(), model.outputCount(), limit))
        .build();
  }

  /** A covariance of standardised signals, with the least added that makes it positive definite. */
  public static double[] positive(double[] covariance, int outputs) {
    for (double ridge = 1e-14; ridge < 1 && Matrices.isFinite(covariance); ridge *= 100) {
      double[] raised = covariance.clone();
      for (int diagonal = 0; diagonal < raised.length; diagonal += outputs + 1) {
        raised[diagonal] = Math.max(raised[diagonal] * (1 + 1e4 * ridge), ridge);
      }
      if (Matrices.cholesky(raised, outputs).isPresent()) {
        return raised;
      }
    }
    return Matrices.identity(outputs);
  }
}
