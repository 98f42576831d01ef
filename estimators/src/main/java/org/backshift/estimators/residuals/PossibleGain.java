package org.backshift.estimators.residuals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.backshift.estimators.Progress;

/**
 * How much lower an output's one-step error could be, if all that its failed tests found were used.
 * It comes from one regression of the residuals on the lags of those tests, less what chance gives.
 *
 * @param share of the root mean square error
 * @param atMost two standard errors above that
 */
record PossibleGain(int output, double share, double atMost) {
  /** The worst few tests hold nearly all that there is to gain. */
  private static final int MOST_TESTS = 6;

  /** Another output's residuals, and a far lag of an input, enter at so many lags. */
  private static final int FEW_LAGS = 5;

  private record Lagged(StandardisedColumn signal, int firstLag, int lastLag) {
    int count() {
      return lastLag - firstLag + 1;
    }
  }

  /** That of the output with the most to gain. The failed tests come worst first. */
  static PossibleGain of(TestBattery battery, List<TestResult> failed, Progress progress) {
    return IntStream.range(0, battery.tested.residuals.length)
        .mapToObj(output -> of(battery, output, regressors(battery, output, failed), progress))
        .max(Comparator.comparingDouble(PossibleGain::atMost))
        .orElseThrow();
  }

  private static List<Lagged> regressors(TestBattery battery, int output, List<TestResult> failed) {
    String name = battery.tested.series.outputNames().get(output);
    List<Lagged> regressors = new ArrayList<>();
    int room = battery.tested.rows[output].count / 2;
    for (Lagged lagged :
        failed.stream()
            .filter(test -> test.output().isEmpty() || test.output().equals(name))
            .limit(MOST_TESTS)
            .flatMap(test -> lagsOf(test, battery, output).stream())
            .toList()) {
      int count = Math.min(room, lagged.count());
      if (count > 0) {
        regressors.add(new Lagged(lagged.signal, lagged.firstLag, lagged.firstLag + count - 1));
        room -= count;
      }
    }
    return regressors;
  }

  private static List<Lagged> lagsOf(TestResult test, TestBattery battery, int output) {
    TestedSignals tested = battery.tested;
    TestedLags lags = battery.lags;
    StandardisedColumn own = tested.residuals[output];
    int input = tested.series.inputNames().indexOf(test.source());
    return switch (test.kind()) {
      case LJUNG_BOX -> List.of(new Lagged(own, 1, lags.own()));
      case SEASON ->
          battery.seasonalLags(output).stream().map(lag -> new Lagged(own, lag, lag)).toList();
      case JOINT ->
          Arrays.stream(tested.residuals)
              .map(other -> new Lagged(other, 1, Math.min(FEW_LAGS, lags.own())))
              .toList();
      case CROSS_CORRELATION ->
          List.of(new Lagged(tested.inputs[input], lags.firstOf(input), lags.lastOf(input)));
      case FAR_LAGS -> {
        int lag = battery.farLag(test).lag();
        int first = Math.max(lags.earliestOf(input), lag - FEW_LAGS);
        yield List.of(new Lagged(tested.inputs[input], first, lag + 2 * FEW_LAGS));
      }
      case ZERO_MEAN, NORMALITY, CONSTANT_SPREAD -> List.of();
    };
  }

  private static PossibleGain of(
      TestBattery battery, int output, List<Lagged> regressors, Progress progress) {
    StandardisedColumn residuals = battery.tested.residuals[output];
    RowStretches rows = battery.tested.rows[output];
    double explained = 0;
    double rank = 0;
    if (!regressors.isEmpty()) {
      LagRegression regression =
          new LagRegression(
              regressors.stream().map(lagged -> lagged.signal.values).toArray(double[][]::new),
              regressors.stream().mapToInt(Lagged::firstLag).toArray(),
              regressors.stream().mapToInt(Lagged::count).toArray(),
              rows,
              progress);
      explained = regression.explainedOf(residuals.values);
      rank = regression.rank;
    }
    double bias = Math.pow(residuals.mean / residuals.spread, 2);
    double left = (rows.count - explained) / (rows.count - rank - 1) / (1 + bias);
    double variance = Math.max(0, 1 - left);
    double margin = 2 * Math.sqrt(2 * (rank + 1) + 4 * variance * rows.count) / rows.count;
    return new PossibleGain(output, ofError(variance), ofError(variance + margin));
  }

  private static double ofError(double shareOfVariance) {
    return 1 - Math.sqrt(Math.max(0, 1 - shareOfVariance));
  }
}
