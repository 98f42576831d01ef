package org.backshift.estimators.season;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.backshift.estimators.model.Differencing;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.numerics.Matrices;

/**
 * Chooses differences from what the inputs leave unexplained, so that a slow response to an input
 * is not taken for a trend. Give it the series on the scale on which it will be fitted. Of several
 * outputs the one that needs most decides; of several segments the longest is read.
 */
public final class Differences {
  /** Kwiatkowski, Phillips, Schmidt and Shin (1992), table 1: the 5% and 1% points for a level. */
  private static final double KPSS_5 = 0.463;

  private static final double KPSS_1 = 0.739;

  /** Dickey and Fuller's 1% point of the t ratio, for a model with a mean. */
  private static final double DICKEY_FULLER_1 = -3.43;

  /** The threshold of Hyndman and Athanasopoulos's Forecasting: Principles and Practice, 9.1. */
  private static final double STRONG_SEASON = 0.64;

  /** A place's seasonal value is the mean over so many cycles on either side. */
  private static final int NEARBY_CYCLES = 5;

  private static final int FEWEST_ROWS = 6;

  private Differences() {}

  /**
   * Both kinds of differences, two at most.
   *
   * @param period of the season, or 0 for none
   */
  public static Differencing choose(Series series, int period) {
    int season = needsSeasonal(series, period) ? period : 0;
    return new Differencing(order(series, season), season);
  }

  /** Whether the season of this period is strong enough for a seasonal difference. */
  public static boolean needsSeasonal(Series series, int period) {
    return period > 1
        && unexplained(series).stream().anyMatch(each -> strength(each, period) > STRONG_SEASON);
  }

  /**
   * The number of ordinary differences.
   *
   * @param season the period of a seasonal difference that is taken in any case, or 0
   */
  public static int order(Series series, int season) {
    int order = 0;
    while (order < (season > 0 ? 1 : 2)
        && unexplained(new Differencing(order, season), series).stream()
            .anyMatch(each -> wanders(Regression.present(each)))) {
      order++;
    }
    return order;
  }

  private static List<double[]> unexplained(Series series) {
    return unexplained(Differencing.NONE, series);
  }

  private static List<double[]> unexplained(Differencing differencing, Series series) {
    Series stretch = Unexplained.stretch(series);
    Series changes = differencing.apply(stretch);
    List<double[]> rests = new ArrayList<>();
    for (int output = 0; output < series.outputCount(); output++) {
      // The changes of an exact line differ by rounding, which is small only beside the values.
      if (range(changes.output(output)) > 1e-11 * range(stretch.output(output))) {
        rests.add(Unexplained.of(changes.output(output), changes.inputs()));
      }
    }
    return rests;
  }

  private static double range(double[] values) {
    var summary = Arrays.stream(Regression.present(values)).summaryStatistics();
    return summary.getMax() - summary.getMin();
  }

  /**
   * The usual KPSS test also rejects a level for slow but stable noise. So it must be backed by a
   * unit root that stands, or by the same test with a long memory.
   */
  private static boolean wanders(double[] values) {
    double root = Math.sqrt(values.length);
    return values.length >= FEWEST_ROWS
        && kpss(values, Math.min((int) (3 * root / 13), values.length - 1)) > KPSS_5
        && (!(dickeyFuller(values) < DICKEY_FULLER_1) || kpss(values, (int) (1.5 * root)) > KPSS_1);
  }

  /** The statistic for a level, with Bartlett's window over so many lags. */
  static double kpss(double[] values, int lags) {
    double[] centred = Regression.lessPlaceMeans(values, 1);
    int rows = values.length;
    double longRun = Matrices.dot(centred, 0, centred, 0, rows);
    for (int lag = 1; lag <= lags; lag++) {
      longRun += 2 * (1 - lag / (lags + 1.0)) * Matrices.dot(centred, 0, centred, lag, rows - lag);
    }
    double sum = 0;
    double squares = 0;
    for (double value : centred) {
      sum += value;
      squares += sum * sum;
    }
    return squares / (rows * longRun);
  }

  /** The augmented test's t ratio, with a mean. */
  private static double dickeyFuller(double[] values) {
    double[] changes = Regression.differenced(values, 1);
    List<double[]> regressors = new ArrayList<>(List.of(Regression.ones(values.length)));
    for (int lag = 1; lag <= Math.cbrt(values.length); lag++) {
      regressors.add(Regression.lagged(changes, lag));
    }
    regressors.add(Regression.lagged(values, 1));
    Regression regression = new Regression(changes, regressors);
    int count = regressors.size();
    double gain = regression.squares(count - 1) / regression.squares(count) - 1;
    return Math.signum(regression.coefficients()[count - 1])
        * Math.sqrt(gain * (regression.rows() - count));
  }

  /**
   * The share of the variance around the trend that a slowly changing pattern explains. Each row is
   * judged by the other cycles, so noise scores about 0.
   */
  private static double strength(double[] values, int period) {
    double[] trend = MovingMean.centred(values, period);
    double total = 0;
    double rest = 0;
    for (int row = 0; row < values.length; row++) {
      double sum = 0;
      int count = 0;
      for (int cycle = -NEARBY_CYCLES; cycle <= NEARBY_CYCLES; cycle++) {
        long other = row + (long) cycle * period;
        if (cycle != 0 && other >= 0 && other < values.length) {
          double swing = values[(int) other] - trend[(int) other];
          sum += Double.isNaN(swing) ? 0 : swing;
          count += Double.isNaN(swing) ? 0 : 1;
        }
      }
      double swing = values[row] - trend[row];
      if (count > 0 && !Double.isNaN(swing)) {
        total += swing * swing;
        rest += Math.pow(swing - sum / count, 2) * count / (count + 1);
      }
    }
    return total > 1e-20 ? 1 - rest / total : 0;
  }
}
