package org.backshift.bench.accuracy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.Analysis;
import org.backshift.estimators.analysis.DataOptions;
import org.backshift.estimators.analysis.forecast.ForecastAnalysis;
import org.backshift.estimators.analysis.forecast.ForecastOptions;
import org.backshift.estimators.table.Column;
import org.backshift.estimators.table.Table;

/**
 * Auto Forecast with known inputs: three sets of Hyndman and Athanasopoulos at their last origins,
 * and a day of Victoria's load from eight weeks before it, at 20 origins.
 *
 * <p>Arguments: FOLDER [DAYS], where DAYS moves the load's origins back, to others than the usual.
 */
public final class ForecastInputsStudy {
  private static final int DAY = 48;
  private static final int HISTORY = 56 * DAY;
  private static final int LOAD_ORIGINS = 20;

  /** A file whose columns are time, value and then the inputs. */
  private record Case(String name, int origins, int horizon, int period) {}

  private static final List<Case> CASES =
      List.of(
          new Case("uschange", 5, 8, 4),
          new Case("insurance", 3, 4, 1),
          new Case("elecdaily", 5, 14, 7));

  private ForecastInputsStudy() {}

  public static void main(String[] arguments) throws IOException {
    Path folder = Path.of(arguments[0]);
    for (Case each : CASES) {
      Table table = TextTables.read(folder.resolve(each.name() + ".csv"));
      System.out.printf(Locale.ROOT, "%s: MASE %.3f%n", each.name(), mase(table, each));
    }
    load(
        TextTables.read(folder.resolve("vic_electricity_2014.csv")),
        arguments.length > 1 ? Integer.parseInt(arguments[1]) : 0);
  }

  private static double mase(Table table, Case given) {
    double[] values = TextTables.numbers(table, "value");
    List<String> inputs = table.spec().names().subList(2, table.columns().size());
    double sum = 0;
    for (int back = 1; back <= given.origins(); back++) {
      int origin = values.length - back * given.horizon();
      double[] forecast = forecast(table, "time", "value", inputs, 0, origin, given.horizon());
      double error =
          IntStream.range(0, forecast.length)
              .mapToDouble(lead -> Math.abs(forecast[lead] - values[origin + lead]))
              .average()
              .orElseThrow();
      sum += error / TextTables.naiveError(values, origin, given.period());
    }
    return sum / given.origins();
  }

  private static void load(Table table, int earlierDays) {
    double[] demand = TextTables.numbers(table, "demand");
    double sum = 0;
    for (int index = 0; index < LOAD_ORIGINS; index++) {
      int origin = demand.length - DAY * (7 + earlierDays + 11 * index);
      double[] forecast =
          forecast(
              table,
              "timestamp",
              "demand",
              List.of("temperature", "holiday"),
              origin - HISTORY,
              origin,
              DAY);
      double error =
          100
              * IntStream.range(0, DAY)
                  .mapToDouble(lead -> Math.abs(forecast[lead] / demand[origin + lead] - 1))
                  .average()
                  .orElseThrow();
      System.out.printf(
          Locale.ROOT, "  %s  %.2f%%%n", table.column("timestamp").text(origin), error);
      sum += error;
    }
    System.out.printf(Locale.ROOT, "day-ahead load: MAPE %.2f%%%n", sum / LOAD_ORIGINS);
  }

  /** From the rows between the first and the origin, and the inputs of those after it. */
  private static double[] forecast(
      Table table,
      String time,
      String output,
      List<String> inputs,
      int first,
      int origin,
      int horizon) {
    Table rows = table.select(IntStream.range(first, origin + horizon).toArray());
    double[] known = TextTables.numbers(rows, output);
    Arrays.fill(known, origin - first, known.length, Double.NaN);
    List<Column> columns =
        new ArrayList<>(List.of(rows.column(time), Column.numbers(output, known)));
    inputs.forEach(input -> columns.add(rows.column(input)));
    Table predictions =
        new ForecastAnalysis(
                List.of(output),
                inputs,
                DataOptions.DEFAULT.withTime(time),
                ForecastOptions.builder().horizon(horizon).build())
            .run(Map.of(Analysis.DATA, Table.of(columns)), Progress.NONE)
            .table(ForecastAnalysis.PREDICTIONS);
    return Arrays.copyOfRange(
        predictions.column("Prediction (" + output + ")").toNumbers(),
        origin - first,
        known.length);
  }
}
