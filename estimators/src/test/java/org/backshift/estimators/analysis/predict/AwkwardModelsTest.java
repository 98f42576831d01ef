package org.backshift.estimators.analysis.predict;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.backshift.estimators.Effort;
import org.backshift.estimators.FitException;
import org.backshift.estimators.InputException;
import org.backshift.estimators.analysis.Analysis;
import org.backshift.estimators.analysis.DataOptions;
import org.backshift.estimators.analysis.Result;
import org.backshift.estimators.analysis.Tables;
import org.backshift.estimators.analysis.residuals.ResidualAnalysis;
import org.backshift.estimators.predict.PredictOptions;
import org.backshift.estimators.residuals.ResidualOptions;
import org.backshift.estimators.table.Column;
import org.backshift.estimators.table.ColumnType;
import org.backshift.estimators.table.Table;
import org.junit.jupiter.api.Test;

/** Typed models of any size and stability, on data that need not suit them at all. */
class AwkwardModelsTest {
  private static final int CASES = Integer.getInteger("backshift.cases", Effort.of(150, 400));
  private static final double[] UNITS = {1, 1, 1, 1e-12, 1e9, 1e140, 1e-160, 1e300};
  private static final double[] VALUES = {0.1, -0.3, 0.5, 0.2, 0.9, 1, -1, 2, 1e-9, 1e6};

  @Test
  void bothAnalysesGiveFiniteResultsOrNamedErrors() {
    int results = 0;
    for (int seed = 0; seed < CASES; seed++) {
      Random random = new Random(7919L * seed);
      int outputs = 1 + random.nextInt(2) * random.nextInt(3);
      double unit = UNITS[random.nextInt(UNITS.length)];
      Table model = model(random, outputs, unit);
      Table data = data(random, outputs, unit);
      DataOptions layout = DataOptions.DEFAULT.withSegment(random.nextInt(4) == 0 ? "run" : "");
      for (Analysis analysis : List.of(predictor(layout, random), residualTest(layout, random))) {
        try {
          assertFinite(Tables.run(analysis, model, data), seed);
          results++;
        } catch (FitException | InputException named) {
          assertThat(named)
              .as("case " + seed)
              .message()
              .endsWith(".")
              .doesNotContain("NaN", "null");
        } catch (RuntimeException fault) {
          throw new AssertionError("case " + seed, fault);
        }
      }
    }
    assertThat(results).isGreaterThan(CASES * 2 / 3);
  }

  private static void assertFinite(Result result, int seed) {
    for (Table table : result.tables().values()) {
      for (Column column : table.columns()) {
        assertThat(Arrays.stream(column.toNumbers()).anyMatch(Double::isInfinite))
            .as("an infinite %s in case %d", column.name(), seed)
            .isFalse();
      }
    }
    assertThat(result.reading() + result.warnings() + result.variables())
        .as("case " + seed)
        .doesNotContain("NaN", "Infinity", "infinite", "n/a");
    assertThat(result.report().toBytes()).isNotEmpty();
  }

  private static Analysis predictor(DataOptions layout, Random random) {
    PredictOptions.Builder options =
        PredictOptions.builder()
            .kind(List.of(PredictOptions.Kind.values()).get(random.nextInt(3)))
            .steps(1 + random.nextInt(3) * random.nextInt(30))
            .horizon(random.nextInt(2) * random.nextInt(60))
            .holdInputs(random.nextBoolean());
    if (random.nextBoolean()) {
      options.warmUpRows(1 + random.nextInt(20));
    }
    return new PredictAnalysis(layout, options.build());
  }

  private static Analysis residualTest(DataOptions layout, Random random) {
    ResidualOptions.Builder options =
        ResidualOptions.builder()
            .method(
                List.of(ResidualOptions.Method.values()).get(random.nextInt(2) * random.nextInt(5)))
            .fitted(List.of(ResidualOptions.Fitted.values()).get(random.nextInt(3)));
    if (random.nextInt(4) == 0) {
      options.lags(1 + random.nextInt(60));
    }
    return new ResidualAnalysis(layout, options.build());
  }

  private static Table model(Random random, int outputs, double unit) {
    StringBuilder text = new StringBuilder("term,output,source,lag,value");
    boolean covariance = random.nextBoolean() && unit < 1e150 && unit > 1e-150;
    String differencing =
        List.of("", "", "difference,%s,,,1", "season,%s,,,4").get(random.nextInt(4));
    for (int output = 0; output < outputs; output++) {
      String name = "y" + output;
      List<String> rows = new ArrayList<>(List.of("intercept," + name + ",,0," + unit));
      rows.add("ar," + name + ",y0,4,0.01");
      for (int lag = 1; lag <= 3; lag++) {
        for (String term : List.of("ar", "ma", "input")) {
          String source = term.equals("input") ? "u" : "y" + random.nextInt(outputs);
          if (random.nextInt(3) == 0) {
            rows.add(
                String.join(
                    ",", term, name, source, "" + lag, "" + VALUES[random.nextInt(VALUES.length)]));
          }
        }
      }
      rows.add(covariance ? "covariance," + name + "," + name + ",0," + unit * unit : "");
      rows.add(differencing.replace("%s", name));
      rows.stream().filter(row -> !row.isEmpty()).forEach(row -> text.append('\n').append(row));
    }
    return Tables.parse(text.toString());
  }

  private static Table data(Random random, int outputs, double unit) {
    int rows = 1 + random.nextInt(random.nextInt(4) == 0 ? 15 : 300);
    int length = 1 + random.nextInt(60);
    List<Column> columns = new ArrayList<>();
    columns.add(Tables.column("run", ColumnType.TEXT, rows, row -> "run " + row / length));
    for (int signal = -1; signal < outputs; signal++) {
      int shape = random.nextInt(10);
      double gaps = new double[] {0, 0, 0, 0, 0.02, 0.1, 0.6, 1}[random.nextInt(8)];
      double[] values = new double[rows];
      Arrays.setAll(
          values,
          row -> random.nextDouble() < gaps ? Double.NaN : unit * value(shape, row, random));
      columns.add(Column.numbers(signal < 0 ? "u" : "y" + signal, values));
    }
    return Table.of(columns);
  }

  private static double value(int shape, int row, Random random) {
    return switch (shape) {
      case 0 -> 3;
      case 1 -> row;
      case 2 -> row % 2;
      case 3 -> row == 20 ? 1e6 : Math.sin(row);
      default -> random.nextGaussian();
    };
  }
}
