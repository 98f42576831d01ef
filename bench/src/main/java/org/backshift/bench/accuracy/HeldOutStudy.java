package org.backshift.bench.accuracy;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Fit;
import org.backshift.estimators.model.Orders;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.multistage.MultiStageArmax;
import org.backshift.estimators.multistage.MultiStageOptions;
import org.backshift.estimators.predict.PredictOptions;
import org.backshift.estimators.predict.Prediction;
import org.backshift.estimators.predict.Predictor;

/** Fits the first 70% of six measured plants with every default, and judges on the rest. */
public final class HeldOutStudy {
  /** A file whose outputs are its last columns, and whose other columns but `sample` are inputs. */
  private record Plant(String name, int outputs) {}

  private static final List<Plant> PLANTS =
      List.of(
          new Plant("gas_furnace", 1),
          new Plant("hair_dryer", 1),
          new Plant("heat_exchanger", 1),
          new Plant("cd_player_arm", 2),
          new Plant("glass_furnace", 6),
          new Plant("winding", 2));

  private HeldOutStudy() {}

  public static void main(String[] arguments) throws IOException {
    if (arguments.length != 1 || !Files.isDirectory(Path.of(arguments[0]))) {
      System.err.println("Give the folder that holds gas_furnace.csv and the other plants' files.");
      System.exit(2);
    }
    System.out.println(
        "| set | na, nb, nc | one step | free run | warnings |\n| --- | --- | --- | --- | --- |");
    for (Plant plant : PLANTS) {
      Series series = read(Path.of(arguments[0], plant.name() + ".csv"), plant.outputs());
      int split = (int) (0.7 * series.rows());
      Fit fit = MultiStageArmax.fit(series.slice(0, split), MultiStageOptions.defaults()).fit();
      Orders orders = fit.model().orders();
      PredictOptions freeRun =
          PredictOptions.builder().kind(PredictOptions.Kind.FREE_RUN).warmUpRows(split).build();
      System.out.printf(
          Locale.ROOT,
          "| %s | %d, %d, %d | %.2f | %.2f | %s |%n",
          plant.name(),
          orders.na(),
          orders.nb(),
          orders.nc(),
          fitPercent(fit.model(), series, PredictOptions.defaults(), split),
          fitPercent(fit.model(), series, freeRun, split),
          String.join(" ", fit.warnings()));
    }
  }

  private static double fitPercent(
      ArmaxModel model, Series series, PredictOptions options, int split) {
    Prediction prediction = Predictor.predict(model, series, options);
    return IntStream.range(0, series.outputCount())
        .mapToDouble(output -> prediction.score(output, split).fitPercent())
        .average()
        .orElseThrow();
  }

  private static Series read(Path file, int outputCount) throws IOException {
    try (Reader reader = Files.newBufferedReader(file);
        CSVParser parser = CSVFormat.DEFAULT.builder().setHeader().get().parse(reader)) {
      List<String> names =
          parser.getHeaderNames().stream().filter(name -> !name.equals("sample")).toList();
      List<CSVRecord> records = parser.getRecords();
      List<String> inputs = names.subList(0, names.size() - outputCount);
      List<String> outputs = names.subList(inputs.size(), names.size());
      return Series.of(outputs, columns(records, outputs), inputs, columns(records, inputs));
    }
  }

  private static double[][] columns(List<CSVRecord> records, List<String> names) {
    return names.stream()
        .map(
            name ->
                records.stream().mapToDouble(row -> Double.parseDouble(row.get(name))).toArray())
        .toArray(double[][]::new);
  }
}
