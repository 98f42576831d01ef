package org.backshift.bench.accuracy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.backshift.estimators.table.Column;
import org.backshift.estimators.table.ColumnSpec;
import org.backshift.estimators.table.ColumnType;
import org.backshift.estimators.table.NumberText;
import org.backshift.estimators.table.Table;
import org.backshift.estimators.table.TableSpec;

/** CSV files as tables of text, which the analyses read as any host's. */
public final class TextTables {
  private TextTables() {}

  /** A name that ends in .gz is unpacked. */
  public static Table read(Path file) throws IOException {
    try (InputStream bytes = Files.newInputStream(file);
        CSVParser parser =
            CSVParser.parse(
                file.toString().endsWith(".gz") ? new GZIPInputStream(bytes) : bytes,
                StandardCharsets.UTF_8,
                CSVFormat.DEFAULT.builder().setHeader().get())) {
      Table.Builder table =
          Table.builder(
              TableSpec.of(parser.getHeaderNames().stream().map(ColumnSpec::text).toList()));
      parser.forEach(row -> table.row((Object[]) row.values()));
      return table.build();
    }
  }

  public static double[] numbers(Table table, String name) {
    Column column = table.column(name);
    return column.type() == ColumnType.TEXT
        ? IntStream.range(0, table.rows())
            .mapToDouble(row -> NumberText.parse(column.text(row)))
            .toArray()
        : column.toNumbers();
  }

  static Table entry(Map<String, Table> tables, String name) {
    return Objects.requireNonNull(tables.get(name), name);
  }

  /** The mean change over a period in the first rows, by which MASE divides. */
  static double naiveError(double[] values, int rows, int period) {
    return IntStream.range(period, rows)
        .mapToDouble(row -> Math.abs(values[row] - values[row - period]))
        .average()
        .orElseThrow();
  }
}
