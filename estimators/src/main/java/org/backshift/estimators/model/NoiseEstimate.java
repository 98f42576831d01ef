package org.backshift.estimators.model;

import java.util.Optional;
import org.backshift.estimators.FitException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.numerics.Matrices;

/** Gives a model that was typed without a noise covariance the one that the data show. */
public final class NoiseEstimate {
  private static final int FEWEST_ROWS_PER_OUTPUT = 5;

  private NoiseEstimate() {}

  /** The model with that covariance, or nothing if the rows are too few or free of noise. */
  public static Optional<ArmaxModel> of(ArmaxModel model, Series series, Progress progress) {
    ArmaxModel guess = withRoughCovariance(model, series);
    // One output's standardised errors do not depend on the guess, but those of several do.
    for (int pass = model.outputCount() == 1 ? 1 : 3; pass > 0; pass--) {
      double[] covariance;
      try {
        covariance = covariance(guess, Innovations.of(guess, series, progress));
      } catch (FitException noLikelihood) {
        return Optional.empty();
      }
      if (Matrices.cholesky(covariance, model.outputCount()).isEmpty()) {
        return Optional.empty();
      }
      guess = guess.toBuilder().covariance(covariance).build();
    }
    return Optional.of(guess);
  }

  /** Throws {@link FitException} unless the model's own covariance is positive definite. */
  public static void requirePositive(ArmaxModel model) {
    if (Matrices.cholesky(model.covariance(), model.outputCount()).isEmpty()) {
      throw new FitException(
          "The model of "
              + String.join(", ", model.outputNames())
              + " has a noise covariance that is not positive definite. Correct its covariance rows, or remove them.");
    }
  }

  /** The model with a diagonal covariance of about the right size: that of the outputs' changes. */
  public static ArmaxModel withRoughCovariance(ArmaxModel model, Series series) {
    Series selected = series.select(model.outputNames(), model.inputNames());
    int outputs = model.outputCount();
    double[] covariance = new double[outputs * outputs];
    for (int output = 0; output < outputs; output++) {
      double previous = Double.NaN;
      double squares = 0;
      int count = 0;
      for (double value : selected.output(output)) {
        if (!Double.isNaN(value - previous)) {
          squares += (value - previous) * (value - previous);
          count++;
        }
        previous = Double.isNaN(value) ? previous : value;
      }
      covariance[output * (outputs + 1)] =
          squares > 0 && Double.isFinite(squares) ? squares / count : 1;
    }
    return model.toBuilder().covariance(covariance).build();
  }

  private static double[] covariance(ArmaxModel guess, Innovations innovations) {
    int outputs = guess.outputCount();
    double[] covariance = new double[outputs * outputs];
    double[] errors = new double[outputs];
    int count = 0;
    for (int row = 0; row < innovations.errors(0).length; row++) {
      for (int output = 0; output < outputs; output++) {
        errors[output] =
            innovations.errors(output)[row]
                * Math.sqrt(guess.covariance(output, output) / innovations.variances(output)[row]);
      }
      if (Matrices.isFinite(errors)) {
        count++;
        for (int output = 0; output < outputs; output++) {
          Matrices.addTo(covariance, output * outputs, errors[output], errors, 0, outputs);
        }
      }
    }
    double[] mean = new double[covariance.length];
    if (count >= FEWEST_ROWS_PER_OUTPUT * outputs) {
      Matrices.addTo(mean, 1.0 / count, covariance);
    }
    return mean;
  }
}
