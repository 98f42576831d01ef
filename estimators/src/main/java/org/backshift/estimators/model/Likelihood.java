package org.backshift.estimators.model;

import org.backshift.estimators.FitException;
import org.backshift.estimators.Progress;

/**
 * The Gaussian log-likelihood of a model, the same for every method.
 *
 * <p>It is exact for a stable model without inputs. Otherwise it is conditional on the first rows
 * of each segment, and on those after a gap in an input; the noise before them is integrated out,
 * never set to zero. Gaps in outputs are integrated out in both cases.
 *
 * @param rows the rows that it covers in which an output is present
 */
public record Likelihood(double value, int rows, boolean exact) {
  /** Picks the model's columns from the series by name, and applies its differencing. */
  public static Likelihood of(ArmaxModel model, Series series) {
    return of(model, series, Progress.NONE);
  }

  public static Likelihood of(ArmaxModel model, Series series, Progress progress) {
    Series prepared = model.prepare(series);
    return LongLagLikelihood.of(model, prepared, progress)
        .orElseGet(() -> of(model, prepared, progress, (filter, from, to) -> {}));
  }

  /**
   * If the exact form breaks down beside the unit circle, the reader sees the rows a second time.
   */
  static Likelihood of(
      ArmaxModel model, Series prepared, Progress progress, LikelihoodPass.BlockReader reader) {
    if (model.orders().nb() == 0) {
      Likelihood exact = on(model, prepared, Runs.stationary(prepared), progress, reader);
      if (Double.isFinite(exact.value())) {
        return exact;
      }
    }
    Likelihood conditional =
        on(model, prepared, Runs.conditional(prepared, model.orders()), progress, reader);
    if (!Double.isFinite(conditional.value())) {
      throw new FitException(
          "The model of "
              + String.join(", ", model.outputNames())
              + " has no finite likelihood on these rows. Check that its noise covariance is positive and that no output repeats another, or lower its orders.");
    }
    return conditional;
  }

  /**
   * The likelihood on given runs of a series that is already in the model's layout and differenced.
   * Its value is minus infinity for a model that has none.
   */
  public static Likelihood on(ArmaxModel model, Series series, Runs runs, Progress progress) {
    return on(model, series, runs, progress, (filter, from, to) -> {});
  }

  static Likelihood on(
      ArmaxModel model,
      Series series,
      Runs runs,
      Progress progress,
      LikelihoodPass.BlockReader reader) {
    double value =
        LikelihoodPass.of(model, series, runs, progress)
            .map(pass -> pass.value(reader))
            .filter(Double::isFinite)
            .orElse(Double.NEGATIVE_INFINITY);
    return new Likelihood(value, runs.rowsPresent(series), runs.stationary());
  }

  public double aic(int parameters) {
    return 2.0 * parameters - 2 * value;
  }

  public double bic(int parameters) {
    return parameters * Math.log(rows) - 2 * value;
  }
}
