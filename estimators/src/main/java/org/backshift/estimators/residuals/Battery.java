package org.backshift.estimators.residuals;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.backshift.estimators.Progress;
import org.backshift.estimators.numerics.Matrices;
import org.backshift.estimators.residuals.TestResult.Kind;
import org.hipparchus.special.Erf;

/** All tests of one set of residuals, with the correlations behind them. */
final class Battery {
  /** A test with fewer degrees of freedom than this is left out. */
  private static final double FEWEST_DEGREES = 0.5;

  final List<TestResult> tests = new ArrayList<>();
  final List<Correlations> correlations = new ArrayList<>();

  /** The tests that these rows do not allow, by name. */
  final List<String> leftOut = new ArrayList<>();

  private final Sample sample;
  private final Lags lags;
  private final FitCost cost;
  private final double quantile;
  private final InputRegressions regressions;
  private final Progress progress;

  Battery(Sample sample, Lags lags, FitCost cost, double significance, Progress progress) {
    this(
        sample,
        lags,
        cost,
        Math.sqrt(2) * Erf.erfcInv(significance),
        new InputRegressions(sample.inputs, lags, progress),
        progress);
  }

  private Battery(
      Sample sample,
      Lags lags,
      FitCost cost,
      double quantile,
      InputRegressions regressions,
      Progress progress) {
    this.sample = sample;
    this.lags = lags;
    this.cost = cost;
    this.progress = progress;
    this.quantile = quantile;
    this.regressions = regressions;
    for (int output = 0; output < sample.residuals.length; output++) {
      double[] own = ljungBox(output);
      for (int input = 0; input < sample.inputs.length; input++) {
        crossCorrelation(output, input, own);
      }
      if (!cost.centred[output]) {
        zeroMean(output);
      }
      normality(output);
    }
    if (sample.residuals.length > 1) {
      joint();
    }
    tests.sort(Comparator.comparing(TestResult::kind));
  }

  /** The same tests of other residuals. */
  Battery on(double[][] others) {
    return new Battery(sample.withResiduals(others), lags, cost, quantile, regressions, progress);
  }

  /** How many tests the verdict rests on. */
  int counted() {
    return (int) tests.stream().filter(test -> test.kind().countsInVerdict()).count();
  }

  double adjusted(double pValue) {
    return Verdict.amongMany(pValue, counted());
  }

  double overallPValue() {
    return adjusted(
        tests.stream()
            .filter(test -> test.kind().countsInVerdict())
            .mapToDouble(TestResult::pValue)
            .min()
            .orElse(1));
  }

  /** Gaps and segments change only the count of pairs at each lag. Returns the correlations. */
  private double[] ljungBox(int output) {
    Rows rows = sample.rows[output];
    double[] values = sample.residuals[output].values;
    double[] own = new LagSums(rows, 1, lags.own(), progress).of(values, values);
    long[] pairs = rows.pairs(lags.own());
    double[] bands = new double[own.length];
    double statistic = 0;
    int spanned = 0;
    for (int index = 0; index < own.length; index++) {
      double variance = pairs[index + 1] / (rows.count * (rows.count + 2.0));
      own[index] = variance > 0 ? own[index] / rows.count : Double.NaN;
      bands[index] = variance > 0 ? quantile * Math.sqrt(variance) : Double.NaN;
      if (variance > 0) {
        statistic += own[index] * own[index] / variance;
        spanned++;
      }
    }
    correlations.add(new Correlations(name(output), "", 1, own, bands));
    add(Kind.LJUNG_BOX, name(output), "", statistic, spanned - cost.own[output]);
    return own;
  }

  /**
   * Regresses the residuals on the input's lags, which allows for the input's own autocorrelation.
   * Bartlett's transform of R squared is close to chi-square in short records too.
   */
  private void crossCorrelation(int output, int input, double[] own) {
    Rows rows = sample.rows[output];
    String source = sample.series.inputNames().get(input);
    LagRegression regression = regressions.of(input, rows);
    double[] products = regression.products(sample.residuals[output].values);
    double df = regression.rank - cost.cross[output][input];
    double free = rows.count - Math.max(1, cost.coefficients[output]);
    double share = Math.min(1 - 1e-15, regression.explained(products) / rows.count);
    double statistic = -(free - df / 2 - 1) * Math.log1p(-share);
    if (add(Kind.CROSS_CORRELATION, name(output), source, statistic, free > df + 2 ? df : 0)) {
      double[] bands = new double[products.length];
      double band =
          quantile * Math.sqrt(bartlettFactor(own, regression, products.length) / rows.count);
      for (int index = 0; index < products.length; index++) {
        double squares = regression.moment(index, index);
        products[index] =
            squares > 0 ? products[index] / Math.sqrt(squares * rows.count) : Double.NaN;
        bands[index] = squares > 0 ? band : Double.NaN;
      }
      correlations.add(
          new Correlations(name(output), source, lags.firstOf(input), products, bands));
    }
  }

  /**
   * The sum over all lags of both signals' autocorrelations multiplied, tapered to stay positive.
   */
  private static double bartlettFactor(double[] own, LagRegression input, int inputLags) {
    int window = Math.min(own.length + 1, inputLags);
    double factor = 1;
    for (int lag = 1; lag < window; lag++) {
      double product =
          own[lag - 1]
              * input.moment(0, lag)
              / Math.sqrt(input.moment(0, 0) * input.moment(lag, lag));
      factor += Double.isFinite(product) ? 2 * (1 - (double) lag / window) * product : 0;
    }
    return Math.max(factor, 1.0 / window);
  }

  private void zeroMean(int output) {
    double ratio = sample.residuals[output].mean / sample.residuals[output].spread;
    double statistic = (sample.rows[output].count - 1.5) * Math.log1p(ratio * ratio);
    add(Kind.ZERO_MEAN, name(output), "", statistic, 1);
  }

  private void normality(int output) {
    double cubes = 0;
    double fourths = 0;
    for (double value : sample.residuals[output].values) {
      double square = value * value;
      cubes += square * value;
      fourths += square * square;
    }
    int rows = sample.rows[output].count;
    double skewness = cubes / rows;
    double excess = fourths / rows - 3;
    add(
        Kind.NORMALITY,
        name(output),
        "",
        rows * (skewness * skewness + excess * excess / 4) / 6,
        2);
  }

  /** Hosking's portmanteau statistic, on the rows in which every output has a residual. */
  private void joint() {
    Rows rows = sample.complete;
    double[][] whitened = whitened(rows).orElse(new double[0][]);
    LagSums sums = new LagSums(rows, 1, lags.own(), progress);
    long[] pairs = rows.pairs(lags.own());
    double statistic = 0;
    int spanned = 0;
    for (double[] later : whitened) {
      for (double[] earlier : whitened) {
        double[] products = sums.of(later, earlier);
        for (int lag = 1; lag <= lags.own(); lag++) {
          if (pairs[lag] > 0) {
            statistic += products[lag - 1] * products[lag - 1] / pairs[lag];
            spanned++;
          }
        }
      }
    }
    add(Kind.JOINT, "", "", statistic, spanned - cost.joint);
  }

  /** Uncorrelated within a row and zero in the other rows; nothing if one repeats the others. */
  private Optional<double[][]> whitened(Rows rows) {
    double[][] whitened = new double[sample.residuals.length][];
    for (int output = 0; output < whitened.length; output++) {
      progress.checkCancelled();
      double[] values = new Centred(sample.residuals[output].values, rows).values;
      for (int earlier = 0; earlier < output; earlier++) {
        Matrices.addTo(
            values, -Matrices.dot(values, whitened[earlier]) / rows.count, whitened[earlier]);
      }
      Centred rest = new Centred(values, rows);
      if (!(rest.spread > 1e-7)) {
        return Optional.empty();
      }
      whitened[output] = rest.values;
    }
    return Optional.of(whitened);
  }

  private boolean add(Kind kind, String output, String source, double statistic, double df) {
    if (df >= FEWEST_DEGREES && Double.isFinite(statistic)) {
      return tests.add(TestResult.of(kind, output, source, statistic, df));
    }
    leftOut.add(
        kind.label()
            + (output.isEmpty() ? "" : " of " + output)
            + (source.isEmpty() ? "" : " with " + source));
    return false;
  }

  private String name(int output) {
    return sample.series.outputNames().get(output);
  }
}
