package org.backshift.estimators.season;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.special.Beta;
import org.hipparchus.special.Erf;

/**
 * How strongly a series repeats with one period, beyond what its last few values explain.
 *
 * @param pValue the chance of such evidence in a series without that season
 * @param surprise about minus the logarithm of that chance, for ranking where it underflows
 */
record SeasonEvidence(double pValue, double surprise) {
  static final SeasonEvidence NONE = new SeasonEvidence(1, 0);

  /** A smooth season is looked for in means over blocks, about so many to a period. */
  private static final int BLOCKS_PER_PERIOD = 16;

  private static final int MOST_HARMONICS = 16;
  private static final int FEWEST_SPARE_ROWS = 3;

  /**
   * The stronger of two F tests for a fixed pattern: a smooth one in the levels, and a detailed one
   * in the changes.
   *
   * @param inner a shorter season that is allowed for, or 1
   */
  static SeasonEvidence ofPattern(double[] values, double period, int inner) {
    double[] changes = Regression.differenced(values, 1);
    SeasonEvidence detailed =
        period == Math.rint(period) && period % inner == 0
            ? ofPlaces(changes, (int) period, inner)
            : ofWaves(Regression.lessPlaceMeans(changes, inner), period, MOST_HARMONICS);
    return detailed.or(ofSmoothPattern(values, period, inner));
  }

  static SeasonEvidence ofSmoothPattern(double[] values, double period, int inner) {
    int block = (int) Math.max(1, period / BLOCKS_PER_PERIOD);
    double[] means = blockMeans(Regression.lessPlaceMeans(values, inner), block);
    return ofWaves(means, period / block, 4);
  }

  /** A test for a pattern that changes as it goes: do surprises come back after one period? */
  static SeasonEvidence ofEcho(double[] values, int period) {
    double[] changes = Regression.lessPlaceMeans(Regression.differenced(values, 1), 1);
    double[] surprises = new Regression(changes, recentPast(changes, period)).residuals();
    double products = 0;
    double squares = 0;
    for (int row = period; row < values.length; row++) {
      double product = surprises[row] * surprises[row - period];
      if (!Double.isNaN(product)) {
        products += product;
        squares += product * product;
      }
    }
    // Scaled by the products' own size, so that calm and wild stretches do not fool it.
    double score = products / Math.sqrt(squares);
    return score > 0
        ? new SeasonEvidence(Erf.erfc(score / Math.sqrt(2)) / 2, score * score / 2)
        : NONE;
  }

  SeasonEvidence or(SeasonEvidence other) {
    return new SeasonEvidence(Math.min(pValue, other.pValue), Math.max(surprise, other.surprise));
  }

  private static List<double[]> recentPast(double[] values, double period) {
    int lags = (int) Math.max(1, Math.min(period - 1, Math.cbrt(values.length) - 1));
    List<double[]> past = new ArrayList<>();
    for (int lag = 1; lag <= Math.min(lags, 10); lag++) {
      past.add(Regression.lagged(values, lag));
    }
    return past;
  }

  private static SeasonEvidence ofPlaces(double[] changes, int period, int inner) {
    List<double[]> past = recentPast(changes, period);
    int[] rows = Regression.completeRows(changes, past);
    int places = (int) Arrays.stream(rows).map(row -> row % period).distinct().count();
    return fTest(
        squaresWithin(changes, past, rows, inner),
        squaresWithin(changes, past, rows, period),
        places - inner,
        rows.length - places - past.size());
  }

  /** The squares that are left by a mean for each place and by the past values. */
  private static double squaresWithin(
      double[] values, List<double[]> past, int[] rows, int period) {
    List<double[]> centred = past.stream().map(lag -> within(lag, rows, period)).toList();
    return new Regression(within(values, rows, period), centred).squares(past.size());
  }

  private static double[] within(double[] values, int[] rows, int period) {
    double[] kept = new double[values.length];
    Arrays.fill(kept, Double.NaN);
    for (int row : rows) {
      kept[row] = values[row];
    }
    return Regression.lessPlaceMeans(kept, period);
  }

  private static SeasonEvidence ofWaves(double[] values, double period, int mostHarmonics) {
    List<double[]> regressors = recentPast(values, period);
    regressors.add(Regression.ones(values.length));
    double[] trend = new double[values.length];
    Arrays.setAll(trend, row -> (double) row / values.length);
    regressors.add(trend);
    int base = regressors.size();
    int harmonics = (int) Math.min(mostHarmonics, Math.ceil(period / 2) - 1);
    for (int harmonic = 1; harmonic <= harmonics; harmonic++) {
      addWaves(regressors, values.length, 2 * Math.PI * harmonic / period);
    }
    Regression regression = new Regression(values, regressors);
    SeasonEvidence best = NONE;
    for (int waves = 2; waves <= 2 * harmonics; waves *= 2) {
      int spare = regression.rows() - base - waves;
      best =
          best.or(fTest(regression.squares(base), regression.squares(base + waves), waves, spare));
    }
    // Several numbers of waves were tried, and over few cycles a wandering level can mimic one.
    double caution = values.length < 4 * period ? 20 : 2;
    return new SeasonEvidence(Math.min(1, caution * best.pValue), best.surprise);
  }

  private static void addWaves(List<double[]> regressors, int rows, double angle) {
    double[] cosine = new double[rows];
    double[] sine = new double[rows];
    double stepCosine = Math.cos(angle);
    double stepSine = Math.sin(angle);
    for (int row = 0; row < rows; row++) {
      cosine[row] = row == 0 ? 1 : cosine[row - 1] * stepCosine - sine[row - 1] * stepSine;
      sine[row] = row == 0 ? 0 : sine[row - 1] * stepCosine + cosine[row - 1] * stepSine;
    }
    regressors.add(cosine);
    regressors.add(sine);
  }

  private static double[] blockMeans(double[] values, int block) {
    double[] means = new double[values.length / block];
    for (int index = 0; index < means.length; index++) {
      double sum = 0;
      int count = 0;
      for (int row = index * block; row < (index + 1) * block; row++) {
        if (!Double.isNaN(values[row])) {
          sum += values[row];
          count++;
        }
      }
      means[index] = sum / count;
    }
    return means;
  }

  private static SeasonEvidence fTest(double without, double with, int added, int spare) {
    if (added < 1 || spare < FEWEST_SPARE_ROWS || !(with < without)) {
      return NONE;
    }
    double share = Math.max(with / without, 1e-12);
    double ratio = -(spare + added / 2.0) * Math.log(share);
    // Chernoff's bound on the chi-square tail.
    double surprise = ratio > added ? (ratio - added - added * Math.log(ratio / added)) / 2 : 0;
    return new SeasonEvidence(Beta.regularizedBeta(share, spare / 2.0, added / 2.0), surprise);
  }
}
