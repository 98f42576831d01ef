package org.backshift.bench.accuracy;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.backshift.estimators.model.Series;

/** A file whose outputs are its last columns, and whose other columns but `sample` are inputs. */
record MeasuredPlant(String name, int outputs) {
  /** The records that are long enough to judge a model on their last 30%. */
  static final List<MeasuredPlant> LONG =
      List.of(
          new MeasuredPlant("gas_furnace", 1),
          new MeasuredPlant("hair_dryer", 1),
          new MeasuredPlant("heat_exchanger", 1),
          new MeasuredPlant("cd_player_arm", 2),
          new MeasuredPlant("glass_furnace", 6),
          new MeasuredPlant("winding", 2));

  /** Those of about 200 rows. */
  static final List<MeasuredPlant> SHORT =
      List.of(new MeasuredPlant("powerplant", 3), new MeasuredPlant("tclab_mimo", 2));

  Series read(Path folder) throws IOException {
    try (Reader reader = Files.newBufferedReader(folder.resolve(name + ".csv"));
        CSVParser parser = CSVFormat.DEFAULT.builder().setHeader().get().parse(reader)) {
      List<String> names =
          parser.getHeaderNames().stream().filter(column -> !column.equals("sample")).toList();
      List<CSVRecord> records = parser.getRecords();
      List<String> inputNames = names.subList(0, names.size() - outputs);
      List<String> outputNames = names.subList(inputNames.size(), names.size());
      return Series.of(
          outputNames, columns(records, outputNames), inputNames, columns(records, inputNames));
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
