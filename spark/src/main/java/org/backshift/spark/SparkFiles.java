package org.backshift.spark;

import java.io.IOException;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.function.MapFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.backshift.cli.csv.CsvOutput;
import org.backshift.estimators.InputException;

/** Reads and writes the folders of Parquet or CSV files that stand for a command's tables. */
record SparkFiles(SparkSession session) {
  private static final Pattern CSV = Pattern.compile("(?i).*\\.(csv|tsv|txt)(\\.(gz|bz2))?/*");

  /** Its name is the ending of a result's folder. */
  enum Format {
    PARQUET,
    CSV;

    static Format of(String path) {
      return SparkFiles.CSV.matcher(path).matches() ? CSV : PARQUET;
    }

    String ending() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * CSV cells stay text: the analyses read numbers and times themselves, and name what is neither.
   */
  Dataset<Row> read(String path, Map<String, String> csvOptions) {
    return Format.of(path) == Format.PARQUET
        ? session.read().parquet(path)
        : session
            .read()
            .options(
                Map.of(
                    "header", "true", "escape", "\"", "mode", "FAILFAST", "enforceSchema", "false"))
            .options(csvOptions)
            .csv(path);
  }

  /** Throws {@link InputException} if a table's folder would replace this input. */
  void protect(String input, String out, Set<String> tables, Format format) throws IOException {
    Path source = qualified(input);
    for (String table : tables) {
      Path target = new Path(qualified(out), table + "." + format.ending());
      if ((source + "/").startsWith(target + "/")) {
        throw new InputException(
            "The result %s would replace the input %s. Choose another folder (--out)."
                .formatted(target, input));
      }
    }
  }

  private Path qualified(String path) throws IOException {
    return fileSystem(new Path(path)).makeQualified(new Path(path));
  }

  private FileSystem fileSystem(Path path) throws IOException {
    return path.getFileSystem(session.sparkContext().hadoopConfiguration());
  }

  /** All tables are written beside their places first, so a job that fails replaces nothing. */
  void write(Map<String, Dataset<Row>> tables, String out, Format format) throws IOException {
    Path staging = new Path(out, "_writing-" + UUID.randomUUID());
    FileSystem files = fileSystem(staging);
    try {
      tables.forEach((name, table) -> write(table, new Path(staging, name).toString(), format));
      for (String name : tables.keySet()) {
        Path target = new Path(out, name + "." + format.ending());
        boolean cleared =
            !files.exists(target) || files.rename(target, new Path(staging, name + ".old"));
        if (!cleared || !files.rename(new Path(staging, name), target)) {
          files.rename(new Path(staging, name + ".old"), target);
          throw new IOException(target + " could not be replaced");
        }
      }
    } finally {
      files.delete(staging, true);
    }
  }

  private static void write(Dataset<Row> table, String path, Format format) {
    if (format == Format.PARQUET) {
      table.write().parquet(path);
      return;
    }
    SparkColumns columns = SparkColumns.of(table);
    StructType texts = new StructType();
    for (String name : columns.names()) {
      texts = texts.add(CsvOutput.text(name), DataTypes.StringType);
    }
    MapFunction<Row, Row> spelled =
        row ->
            RowFactory.create(
                IntStream.range(0, row.size())
                    .mapToObj(index -> CsvOutput.text(columns.cell(row, index)))
                    .toArray());
    table
        .map(spelled, Encoders.row(texts))
        .write()
        .options(
            Map.of(
                "header",
                "true",
                "escape",
                "\"",
                "emptyValue",
                "",
                "ignoreLeadingWhiteSpace",
                "false",
                "ignoreTrailingWhiteSpace",
                "false"))
        .csv(path);
  }
}
