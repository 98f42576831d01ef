package org.backshift.estimators.exactar;

import java.util.ArrayList;
import java.util.List;
import org.backshift.estimators.FitException;
import org.backshift.estimators.InputException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.Fit;
import org.backshift.estimators.model.Runs;
import org.backshift.estimators.model.Runs.Run;
import org.backshift.estimators.model.Scaling;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.screening.PoorPrediction;

/**
 * The stable autoregression with the highest exact Gaussian likelihood.
 *
 * <p>L. T. McWhorter and L. L. Scharf, "Nonlinear maximum likelihood estimation of autoregressive
 * time series", IEEE Transactions on Signal Processing, 1995.
 */
public final class ExactAr {
  /** As a share of the series' variance. */
  private static final double FAINTEST_NOISE = 1e-11;

  /** With fewer, Akaike's final prediction error is over 1.5 times the fit's own variance. */
  private static final int ROWS_PER_COEFFICIENT = 5;

  private ExactAr() {}

  /**
   * Fits a series of one output and no inputs, already differenced. It may have segments and gaps.
   *
   * @throws InputException if the series has inputs or several outputs
   * @throws FitException if it is constant, or too short for the order
   */
  public static ExactArResult fit(Series series, ExactArOptions options, Progress progress) {
    if (series.outputCount() != 1 || series.inputCount() != 0) {
      throw new InputException(
          "An autoregression takes one output and no inputs. Fit each column alone.");
    }
    String name = series.signalName(0);
    Runs runs = Runs.stationary(series);
    int rows = series.hasGaps() ? runs.rowsPresent(series) : series.rows();
    int lowest = options.order().orElse(0);
    int possible = highestPossible(name, runs, rows, lowest);
    int highest =
        Math.min(
            Math.min(possible, options.highestSolvable()),
            options.order().orElse(options.maxOrder().orElse(usualHighest(rows))));
    Scaling scaling = Scaling.of(series, options.intercept());
    Series standard = scaling.standardise(series);
    boolean gaps = rows < runs.length();
    List<OrderFit> trials =
        gaps
            ? new GappedRecord(standard, runs, options.intercept(), highest, progress)
                .fit(lowest, options.criterion())
            : OrderFitter.complete(
                    name,
                    options.intercept(),
                    SufficientStatistic.of(standard.output(0), runs.list(), highest, progress),
                    progress)
                .fit(lowest, highest, options.solver(), options.criterion());
    OrderFit best = OrderFit.best(trials, options.criterion());
    Fit fit = best.fit().get();
    List<String> warnings = new ArrayList<>();
    if (fit.model().covariance(0, 0) < FAINTEST_NOISE) {
      warnings.add(noiselessWarning(name));
    } else if (best.order() > 0 && rows < ROWS_PER_COEFFICIENT * (best.order() + 1)) {
      warnings.add(
          PoorPrediction.warning(
              name,
              rows + " values are few for order " + best.order(),
              "Use a lower order (--order), or more rows."));
    }
    if (best.order() == highest && lowest < highest) {
      warnings.add(edgeWarning(name, highest, highest < possible));
    }
    if (best.solver() != options.solver()) {
      warnings.add(solverWarning(name, gaps, shortest(runs) < best.order()));
    }
    return new UnitRestoration(scaling).result(best, fit, trials, warnings);
  }

  /** Not far below 2 p + 2 rows, a model can fit any record without error. */
  private static int highestPossible(String name, Runs runs, int rows, int order) {
    if (rows < 2 * order + 2) {
      throw new FitException(
          "Column '"
              + name
              + "' has "
              + rows
              + (rows == 1 ? " value" : " values")
              + ", but order "
              + order
              + " needs at least "
              + (2 * order + 2)
              + (order == 0 ? ". Use more rows." : ". Lower the order, or use more rows."));
    }
    int longest = runs.list().stream().mapToInt(Run::length).max().orElseThrow();
    if (longest <= order) {
      throw new FitException(
          "The longest segment of column '"
              + name
              + "' has "
              + longest
              + " rows, but order "
              + order
              + " needs one of at least "
              + (order + 1)
              + ". Lower the order, or use longer segments.");
    }
    return Math.min(rows / 2 - 1, longest - 1);
  }

  private static int shortest(Runs runs) {
    return runs.list().stream().mapToInt(Run::length).min().orElseThrow();
  }

  /** R's bound for ar, and less on short records, where every criterion favours high orders. */
  private static int usualHighest(int rows) {
    return Math.min((int) (10 * Math.log10(rows)), rows / 4);
  }

  private static String noiselessWarning(String name) {
    return "The model predicts "
        + name
        + " almost without error, so its likelihood, standard errors and intervals mean little. Check whether the column is computed rather than measured, and use differencing if it trends.";
  }

  private static String edgeWarning(String name, int order, boolean mayRise) {
    return "The best order for "
        + name
        + ", "
        + order
        + ", is the highest that was searched, so a higher one may fit better. "
        + (mayRise
            ? "Raise the highest order (--max-order), or try a model with MA terms."
            : "It would need more rows.");
  }

  private static String solverWarning(String name, boolean gaps, boolean shortSegment) {
    String reason =
        gaps
            ? "does not apply to a record with gaps"
            : shortSegment
                ? "does not apply to segments shorter than the order"
                : "did not reach a stable maximum";
    return "The chosen solver " + reason + ", so the automatic solver fitted " + name + ".";
  }
}
