package org.backshift.estimators.model;

import java.util.Arrays;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.BlockFilter.Step;

/**
 * The one-step errors behind a {@link Likelihood}, in the series' own rows. They are NaN where an
 * output is missing and in the rows that the likelihood is conditional on. A differenced model's
 * errors are also those of the original values. The arrays are shared: do not change them.
 */
public final class Innovations {
  private final double[][] errors;
  private final double[][] variances;
  private final double[][] standardised;
  private final Likelihood likelihood;

  private Innovations(ArmaxModel model, Series prepared, Progress progress) {
    errors = new double[prepared.outputCount()][prepared.rows()];
    variances = new double[prepared.outputCount()][prepared.rows()];
    standardised = new double[prepared.outputCount()][prepared.rows()];
    likelihood = Likelihood.of(model, prepared, progress, this::read);
    int covered = 0;
    Runs runs =
        likelihood.exact() ? Runs.stationary(prepared) : Runs.conditional(prepared, model.orders());
    for (Runs.Run run : runs.list()) {
      blank(covered, run.from());
      covered = run.to();
    }
    blank(covered, prepared.rows());
  }

  /** Picks the model's columns from the series by name, and applies its differencing. */
  public static Innovations of(ArmaxModel model, Series series) {
    return of(model, series, Progress.NONE);
  }

  public static Innovations of(ArmaxModel model, Series series, Progress progress) {
    return new Innovations(model, model.prepare(series), progress);
  }

  private void read(BlockFilter filter, int from, int to) {
    double[] whitened = new double[to - from];
    for (int output = 0; output < errors.length; output++) {
      System.arraycopy(filter.errors[output], 0, errors[output], from, to - from);
      filter.whiten(output, 0, to - from, whitened);
      double settledVariance = filter.space.model.covariance(output, output);
      for (int offset = 0; offset < to - from; offset++) {
        Step step = filter.step(offset);
        variances[output][from + offset] = step == null ? settledVariance : step.variances[output];
        standardised[output][from + offset] =
            step == null
                ? whitened[offset]
                : step.sequentialErrors[output] / Math.sqrt(step.columns[output][output]);
      }
    }
  }

  private void blank(int from, int to) {
    for (int output = 0; output < errors.length; output++) {
      Arrays.fill(errors[output], from, to, Double.NaN);
      Arrays.fill(variances[output], from, to, Double.NaN);
      Arrays.fill(standardised[output], from, to, Double.NaN);
    }
  }

  /** The measured value less its prediction from the earlier rows. */
  public double[] errors(int output) {
    return errors[output];
  }

  public double[] variances(int output) {
    return variances[output];
  }

  /** Independent and of unit variance: each is also given the outputs before it in its row. */
  public double[] standardised(int output) {
    return standardised[output];
  }

  public Likelihood likelihood() {
    return likelihood;
  }
}
