package org.backshift.estimators.residuals;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.Transform;
import org.backshift.estimators.numerics.Matrices;
import org.backshift.estimators.residuals.TestResult.Kind;
import org.hipparchus.special.Erf;

/** All tests of one set of residuals, with the correlations behind them. */
final class TestBattery {
  /** A test with fewer degrees of freedom than this is left out. */
  private static final double FEWEST_DEGREES = 0.5;

  final List<TestResult> tests = new ArrayList<>();
  final List<Correlations> correlations = new ArrayList<>();

  /** The tests that these rows do not allow, by name. */
  final List<String> leftOut = new ArrayList<>();

  final TestedSignals tested;
  final TestedLags lags;
  private final LostDegrees cost;
  private final DataSeasons seasons;
  private final double quantile;
  private final InputRegressions regressions;
  private final Progress progress;
  private final List<double[]> autocorrelations = new ArrayList<>();
  private final List<List<Integer>> seasonalLags = new ArrayList<>();
  private final Map<TestResult, FarLags.StrongestLag> farLags = new HashMap<>();

  TestBattery(
      TestedSignals tested,
      TestedLags lags,
      LostDegrees cost,
      DataSeasons seasons,
      double significance,
      Progress progress) {
    this(
        tested,
        lags,
        cost,
        seasons,
        Math.sqrt(2) * Erf.erfcInv(significance),
        new InputRegressions(tested.inputs, lags, progress),
        progress);
  }

  private TestBattery(
      TestedSignals tested,
      TestedLags lags,
      LostDegrees cost,
      DataSeasons seasons,
      double quantile,
      InputRegressions regressions,
      Progress progress) {
    this.tested = tested;
    this.lags = lags;
    this.cost = cost;
    this.seasons = seasons;
    this.progress = progress;
    this.quantile = quantile;
    this.regressions = regressions;
    FarLags far = new FarLags(tested, lags);
    for (int output = 0; output < tested.residuals.length; output++) {
      autocorrelations.add(ljungBox(output));
      for (int input = 0; input < tested.inputs.length; input++) {
        crossCorrelation(output, input, autocorrelations(output));
        far.ofInput(output, input).ifPresent(this::addFarLag);
      }
      season(output);
      if (!cost.centred[output]) {
        zeroMean(output);
      }
      normality(output);
      constantSpread(output);
    }
    if (tested.residuals.length > 1) {
      joint();
    }
    tests.sort(Comparator.comparing(TestResult::kind));
  }

  /** The same tests of other residuals. */
  TestBattery on(double[][] others) {
    return new TestBattery(
        tested.withResiduals(others), lags, cost, seasons, quantile, regressions, progress);
  }

  /** The tests of the verdict that fail on their own, worst first. */
  List<TestResult> failed(double significance) {
    return tests.stream()
        .filter(test -> test.kind().countsInVerdict() && test.pValue() < significance)
        .sorted(
            Comparator.comparingDouble(TestResult::pValue)
                .thenComparingDouble(test -> test.df() - test.statistic()))
        .toList();
  }

  /** From lag 1 on. */
  double[] autocorrelations(int output) {
    return autocorrelations.get(output);
  }

  /** The lags of an output's season test, the strongest first. */
  List<Integer> seasonalLags(int output) {
    return seasonalLags.get(output);
  }

  /** What a far-lags test found. */
  FarLags.StrongestLag farLag(TestResult test) {
    return Objects.requireNonNull(farLags.get(test));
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
    RowStretches rows = tested.rows[output];
    double[] values = tested.residuals[output].values;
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
    RowStretches rows = tested.rows[output];
    String source = tested.series.inputNames().get(input);
    LagRegression regression = regressions.of(input, rows);
    double[] products = regression.products(tested.residuals[output].values);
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

  private void addFarLag(FarLags.StrongestLag far) {
    String input = tested.series.inputNames().get(far.source());
    TestResult test =
        new TestResult(Kind.FAR_LAGS, name(far.output()), input, far.score(), 1, far.pValue());
    tests.add(test);
    farLags.put(test, far);
  }

  /** Tests the lags of one and two seasons where Ljung-Box does not reach them. */
  private void season(int output) {
    List<Integer> periods = seasons.toTest(output, () -> FarLags.ofOwnPast(tested, lags, output));
    RowStretches rows = tested.rows[output];
    double[] values = tested.residuals[output].values;
    Map<Integer, Double> scores = new LinkedHashMap<>();
    for (int period : periods) {
      for (int lag = period; lag <= 2 * period && lag <= rows.count / 3; lag += period) {
        long pairs = lag > lags.own() ? rows.pairs(lag)[lag] : 0;
        if (pairs > 0) {
          double sum = new LagSums(rows, lag, lag, progress).of(values, values)[0];
          scores.put(lag, sum * sum / pairs);
        }
      }
    }
    seasonalLags.add(
        scores.entrySet().stream()
            .sorted(Map.Entry.<Integer, Double>comparingByValue().reversed())
            .map(Map.Entry::getKey)
            .toList());
    if (!scores.isEmpty()) {
      double statistic = scores.values().stream().mapToDouble(Double::doubleValue).sum();
      add(Kind.SEASON, name(output), "", statistic, scores.size());
    }
  }

  private void constantSpread(int output) {
    TestedModel model = lags.model();
    if (model.transform() == Transform.NONE) {
      SpreadByLevel.statistic(
              model.measured().output(output), tested.residuals[output], tested.rows[output])
          .ifPresent(statistic -> add(Kind.CONSTANT_SPREAD, name(output), "", statistic, 1));
    }
  }

  private void zeroMean(int output) {
    double ratio = tested.residuals[output].mean / tested.residuals[output].spread;
    double statistic = (tested.rows[output].count - 1.5) * Math.log1p(ratio * ratio);
    add(Kind.ZERO_MEAN, name(output), "", statistic, 1);
  }

  private void normality(int output) {
    double cubes = 0;
    double fourths = 0;
    for (double value : tested.uncut[output].values) {
      double square = value * value;
      cubes += square * value;
      fourths += square * square;
    }
    int rows = tested.rows[output].count;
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
    RowStretches rows = tested.complete;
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
  private Optional<double[][]> whitened(RowStretches rows) {
    double[][] whitened = new double[tested.residuals.length][];
    for (int output = 0; output < whitened.length; output++) {
      progress.checkCancelled();
      double[] values = new StandardisedColumn(tested.residuals[output].values, rows).values;
      for (int earlier = 0; earlier < output; earlier++) {
        Matrices.addTo(
            values, -Matrices.dot(values, whitened[earlier]) / rows.count, whitened[earlier]);
      }
      StandardisedColumn rest = new StandardisedColumn(values, rows);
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
    return tested.series.outputNames().get(output);
  }
}
