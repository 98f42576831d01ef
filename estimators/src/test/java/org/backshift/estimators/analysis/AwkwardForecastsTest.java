package org.backshift.estimators.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import org.backshift.estimators.Effort;
import org.backshift.estimators.analysis.forecast.ForecastAnalysis;
import org.backshift.estimators.analysis.forecast.ForecastOptions;
import org.backshift.estimators.table.Table;
import org.junit.jupiter.api.Test;

/** Auto Forecast on random faulty tables. For more of them: -Dawkward.forecasts=10000. */
class AwkwardForecastsTest {
  private static final int FIRST = Integer.getInteger("awkward.first", 0);
  private static final int COUNT = Integer.getInteger("awkward.forecasts", Effort.of(120, 2_000));
  private static final int TABLES_PER_REPORT = 10;

  @Test
  void everyTableGivesAFiniteForecastOrANamedError() {
    Map<String, String> faults = new HashMap<>();
    int forecasts = 0;
    for (int seed = FIRST; seed < FIRST + COUNT; seed++) {
      Random random = new Random(new SplittableRandom(seed).nextLong());
      AwkwardTable data = AwkwardTable.draw(random);
      Analysis analysis = analysis(data, random);
      try {
        Optional<Result> result =
            Soundness.run(
                analysis, Map.of(Analysis.DATA, data.table()), seed % TABLES_PER_REPORT == 0);
        result.ifPresent(done -> checkFutureRows(done, data));
        forecasts += result.filter(done -> !done.allFailed()).isPresent() ? 1 : 0;
      } catch (RuntimeException | AssertionError fault) {
        faults.putIfAbsent(
            Soundness.kind(analysis, fault),
            "\nseed " + seed + ", " + Soundness.describe(analysis, fault));
      }
    }
    assertThat(faults.values()).isEmpty();
    assertThat(forecasts).isGreaterThanOrEqualTo(COUNT * 2 / 3);
  }

  private static Analysis analysis(AwkwardTable data, Random random) {
    ForecastOptions.Builder options =
        ForecastOptions.builder()
            .horizon(AwkwardTable.sometimes(50, random) ? 1200 : 1 + random.nextInt(8))
            .backtest(AwkwardTable.sometimes(10, random) ? 2 : 0);
    if (AwkwardTable.sometimes(5, random)) {
      options.season(random.nextInt(14));
    }
    if (AwkwardTable.sometimes(10, random)) {
      options.difference(random.nextInt(3));
    }
    List<String> inputs = new ArrayList<>(data.inputs());
    if (data.options().groups().isEmpty() && AwkwardTable.sometimes(8, random)) {
      inputs.add("g");
    }
    return new ForecastAnalysis(data.outputs(), inputs, data.options(), options.build());
  }

  /** Where no series failed, each added row has a forecast within its bounds. */
  private static void checkFutureRows(Result result, AwkwardTable data) {
    Table table = result.table(ForecastAnalysis.PREDICTIONS);
    boolean whole = result.variables().get("backshift_failed").equals(0);
    for (int row = data.table().rows(); whole && row < table.rows(); row++) {
      for (String output : data.outputs()) {
        double value = table.column("Prediction (" + output + ")").number(row);
        if (!(table.column("Lower (" + output + ")").number(row) <= value
            && value <= table.column("Upper (" + output + ")").number(row))) {
          throw new AssertionError("a future row without a forecast between its bounds");
        }
      }
    }
  }
}
