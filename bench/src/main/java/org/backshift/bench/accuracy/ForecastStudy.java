package org.backshift.bench.accuracy;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.Analysis;
import org.backshift.estimators.analysis.DataOptions;
import org.backshift.estimators.analysis.forecast.ForecastAnalysis;
import org.backshift.estimators.analysis.forecast.ForecastOptions;
import org.backshift.estimators.table.Table;

/**
 * Auto Forecast on the M3 and M4 competitions' series, with no option but the columns and the
 * horizon, scored as M4 was. The folder holds SET-train.csv.gz and SET-test.csv.gz, with the
 * columns series, time and value. Where the folder PEER has a SET.csv from bench/peers/forecast.R,
 * both are also scored on that file's series.
 *
 * <p>Arguments: FOLDER PEER [SET[:EVERY]...], where an EVERY of 10 takes every tenth series.
 */
public final class ForecastStudy {
  private static final List<String> SETS =
      List.of("m3-yearly", "m3-quarterly", "m3-monthly", "m3-other", "m4-hourly", "m4-weekly");

  /** The lag of the naive errors by which the competitions scale; 1 for the other sets. */
  private static final Map<String, Integer> PERIODS =
      Map.of("m3-quarterly", 4, "m3-monthly", 12, "m4-hourly", 24);

  private static final List<String> BOUNDS =
      List.of("Prediction (value)", "Lower (value)", "Upper (value)");
  private static final double MISS_PRICE = 2 / 0.05;

  private record Score(double mase, double coverage, double msis) {}

  private ForecastStudy() {}

  public static void main(String[] arguments) throws IOException {
    List<Score> allOfM3 = new ArrayList<>();
    for (String choice :
        arguments.length > 2 ? List.of(arguments).subList(2, arguments.length) : SETS) {
      String[] parts = choice.split(":", -1);
      List<Score> scores =
          study(
              Path.of(arguments[0]),
              Path.of(arguments[1]),
              parts[0],
              parts.length > 1 ? Integer.parseInt(parts[1]) : 1);
      if (parts[0].startsWith("m3")) {
        allOfM3.addAll(scores);
      }
    }
    if (!allOfM3.isEmpty()) {
      print("M3, these sets", allOfM3);
    }
  }

  private static List<Score> study(Path folder, Path peers, String set, int every)
      throws IOException {
    Map<String, Table> past = bySeries(TextTables.read(folder.resolve(set + "-train.csv.gz")));
    Map<String, Table> future = bySeries(TextTables.read(folder.resolve(set + "-test.csv.gz")));
    Path peerFile = peers.resolve(set + ".csv");
    Map<String, Table> peer =
        Files.exists(peerFile) ? bySeries(TextTables.read(peerFile)) : Map.of();
    int period = PERIODS.getOrDefault(set, 1);
    List<String> names = List.copyOf(past.keySet());
    Map<String, Score> own = new LinkedHashMap<>();
    List<Score> theirs = new ArrayList<>();
    long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    for (int index = 0; index < names.size(); index += every) {
      String name = names.get(index);
      Table known = TextTables.entry(past, name);
      Table actual = TextTables.entry(future, name);
      own.put(name, score(known, actual, forecast(known, actual.rows()), period));
      if (peer.containsKey(name)) {
        theirs.add(score(known, actual, TextTables.entry(peer, name), period));
      }
    }
    long nanoseconds = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start;
    List<Score> scores = List.copyOf(own.values());
    print(set + ", " + nanoseconds / 1_000_000 / scores.size() + " ms a series", scores);
    for (int half = 0; half < 2; half++) {
      int first = half;
      print(
          "  series " + (half + 1) + ", " + (half + 3) + ", ...",
          IntStream.range(0, scores.size())
              .filter(index -> index % 2 == first)
              .mapToObj(scores::get)
              .toList());
    }
    if (!theirs.isEmpty()) {
      print(
          "  on the peer's sample",
          own.entrySet().stream()
              .filter(entry -> peer.containsKey(entry.getKey()))
              .map(Map.Entry::getValue)
              .toList());
      print("  auto.arima there", theirs);
    }
    return scores;
  }

  private static Table forecast(Table known, int horizon) {
    return new ForecastAnalysis(
            List.of("value"),
            List.of(),
            DataOptions.DEFAULT.withTime("time").withThreads(1),
            ForecastOptions.builder().horizon(horizon).build())
        .run(Map.of(Analysis.DATA, known), Progress.NONE)
        .table(ForecastAnalysis.PREDICTIONS);
  }

  private static Map<String, Table> bySeries(Table table) {
    Map<String, List<Integer>> rows = new LinkedHashMap<>();
    for (int row = 0; row < table.rows(); row++) {
      rows.computeIfAbsent(table.column("series").text(row), unused -> new ArrayList<>()).add(row);
    }
    Map<String, Table> tables = new LinkedHashMap<>();
    rows.forEach(
        (name, own) ->
            tables.put(name, table.select(own.stream().mapToInt(Integer::intValue).toArray())));
    return tables;
  }

  /** Of the forecast in the table's last rows. An empty cell makes the figures NaN. */
  private static Score score(Table known, Table future, Table forecast, int period) {
    double[] past = TextTables.numbers(known, "value");
    double[] actual = TextTables.numbers(future, "value");
    double scale = TextTables.naiveError(past, past.length, period);
    List<double[]> columns =
        BOUNDS.stream()
            .map(
                name ->
                    Arrays.copyOfRange(
                        TextTables.numbers(forecast, name),
                        forecast.rows() - actual.length,
                        forecast.rows()))
            .toList();
    double errors = 0;
    double inside = 0;
    double widths = 0;
    for (int row = 0; row < actual.length; row++) {
      double lower = columns.get(1)[row];
      double upper = columns.get(2)[row];
      double miss = Math.max(0, Math.max(lower - actual[row], actual[row] - upper));
      errors += Math.abs(actual[row] - columns.get(0)[row]);
      inside += miss == 0 ? 1 : 0;
      widths += upper - lower + MISS_PRICE * miss;
    }
    return new Score(
        errors / actual.length / scale, inside / actual.length, widths / actual.length / scale);
  }

  private static void print(String label, List<Score> scores) {
    System.out.printf(
        Locale.ROOT,
        "%-34s %5d series  MASE %.3f  coverage %.1f%%  MSIS %.2f%n",
        label,
        scores.size(),
        scores.stream().mapToDouble(Score::mase).average().orElse(Double.NaN),
        100 * scores.stream().mapToDouble(Score::coverage).average().orElse(Double.NaN),
        scores.stream().mapToDouble(Score::msis).average().orElse(Double.NaN));
  }
}
