package org.backshift.spark;

import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.backshift.cli.Backshift;

/** Simulated stores, and the command line's results for them, which Spark's must equal. */
final class Fleet {
  private Fleet() {}

  /**
   * Weekly sales that follow a price. The stores' rows are interleaved, and the last store never
   * sells.
   */
  static Path write(Path file, int stores, int weeks) throws IOException {
    Random random = new Random(stores);
    double[] levels = new double[stores];
    try (BufferedWriter csv = Files.newBufferedWriter(file)) {
      csv.write("region,store.id,week,price,sales\n");
      for (int week = 0; week < weeks; week++) {
        for (int store = 0; store < stores; store++) {
          double price = 5 + random.nextInt(4);
          levels[store] = 0.6 * levels[store] + random.nextGaussian();
          csv.write(
              String.join(
                      ",",
                      store % 2 == 0 ? "'=north" : "\"south, \"\"coast\"\"\"",
                      String.valueOf(store),
                      LocalDate.of(2024, 1, 1).plusWeeks(week).toString(),
                      String.valueOf(price),
                      store == stores - 1 ? "" : String.valueOf(50 - 2 * price + levels[store]))
                  + "\n");
        }
      }
    }
    return file;
  }

  static String[] words(String command, Path data, Path out) {
    return Stream.concat(
            Stream.of(command.split(" ", -1)),
            Stream.of(data.toString(), "--group", "region,store.id", "--out", out.toString()))
        .toArray(String[]::new);
  }

  static void runCommandLine(String command, Path data, Path out) {
    StringWriter text = new StringWriter();
    PrintWriter writer = new PrintWriter(text);
    assertThat(Backshift.run(words(command, data, out), writer, writer))
        .as(text.toString())
        .isZero();
  }

  /** Every table of the command line, bit for bit, in any order of the rows. */
  static void assertSameTables(Path spark, Path commandLine) throws IOException {
    List<Path> tables = csvFiles(commandLine);
    assertThat(tables).hasSizeGreaterThan(1);
    for (Path table : tables) {
      List<Map<String, Object>> expected = rows(List.of(table));
      List<Map<String, Object>> found = rows(csvFiles(spark.resolve(table.getFileName())));
      assertThat(found).as(table.toString()).hasSameSizeAs(expected).isNotEmpty();
      for (int row = 0; row < found.size(); row++) {
        assertThat(found.get(row)).as(table.toString()).isEqualTo(expected.get(row));
      }
    }
  }

  static List<Path> csvFiles(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.filter(file -> file.toString().endsWith(".csv")).toList();
    }
  }

  /** Sorted. A carried cell keeps its spelling on Spark, so numbers are compared by their bits. */
  static List<Map<String, Object>> rows(List<Path> files) throws IOException {
    Map<String, List<Map<String, Object>>> rows = new TreeMap<>();
    for (Path file : files) {
      try (CsvReader<CsvRecord> reader = CsvReader.builder().ofCsvRecord(file)) {
        List<CsvRecord> records = reader.stream().toList();
        for (CsvRecord record : records.stream().skip(1).toList()) {
          Map<String, Object> row = new LinkedHashMap<>();
          for (int index = 0; index < record.getFieldCount(); index++) {
            String cell = record.getField(index);
            row.put(
                records.get(0).getField(index),
                cell.matches("-?\\d[\\d.]*([eE]-?\\d+)?") ? (Object) Double.valueOf(cell) : cell);
          }
          rows.computeIfAbsent(row.toString(), unused -> new ArrayList<>()).add(row);
        }
      }
    }
    return rows.values().stream().flatMap(List::stream).toList();
  }
}
