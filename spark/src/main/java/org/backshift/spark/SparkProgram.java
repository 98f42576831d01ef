package org.backshift.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.monotonically_increasing_id;
import static org.apache.spark.sql.functions.struct;

import java.io.IOException;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.SparkException;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.backshift.cli.ParsedCommand;
import org.backshift.estimators.FitException;
import org.backshift.estimators.InputException;
import org.backshift.estimators.report.Words;
import org.backshift.spark.SparkFiles.Format;

/** The entry for spark-submit. It takes a command as the command line does, and --format. */
public final class SparkProgram {
  private static final int NOTHING_FITTED = 1;
  private static final int WRONG_CALL = 2;

  private static final String USAGE =
      "Usage: spark-submit backshift-spark.jar COMMAND DATA --group COLUMNS --out DIR [--format parquet|csv] [OPTIONS]. './backshift COMMAND --help' lists the options.";

  private final SparkCommand command;
  private final String data;
  private final String out;
  private final Format format;

  private SparkProgram(String[] arguments) {
    List<String> words = new ArrayList<>(List.of(arguments));
    Optional<Format> given = takeFormat(words);
    command = SparkCommand.of(words.toArray(String[]::new));
    ParsedCommand parsed = command.parsed();
    data = parsed.dataFile().orElseThrow(() -> new InputException("No data are named. " + USAGE));
    out =
        parsed
            .typed("--out")
            .orElseThrow(() -> new InputException("No folder for the results is named. " + USAGE));
    format = given.orElse(Format.of(data));
    for (String option : List.of("--decimal", "--date-order", "--header-line")) {
      if (parsed.typed(option).isPresent()) {
        throw new InputException(
            option
                + " is not available on Spark. Give CSV files one header line, decimal points and ISO dates, or use Parquet.");
      }
    }
  }

  private static Optional<Format> takeFormat(List<String> words) {
    int place = words.indexOf("--format");
    if (place < 0) {
      return Optional.empty();
    }
    String name = place + 1 < words.size() ? words.remove(place + 1) : "";
    words.remove(place);
    return Optional.of(
        Arrays.stream(Format.values())
            .filter(format -> format.ending().equals(name))
            .findFirst()
            .orElseThrow(
                () -> new InputException("--format is parquet or csv, not '" + name + "'.")));
  }

  public static void main(String[] arguments) {
    int status = run(arguments, System.out, System.err);
    SparkSession.getDefaultSession()
        .foreach(
            session -> {
              session.stop();
              return session;
            });
    // On YARN, a driver that calls exit with 0 counts as failed.
    if (status != 0) {
      System.exit(status);
    }
  }

  /** Returns the command line's exit status. */
  static int run(String[] arguments, PrintStream output, PrintStream errors) {
    if (arguments.length == 0 || List.of(arguments).contains("--help")) {
      output.println(USAGE);
      return arguments.length == 0 ? WRONG_CALL : 0;
    }
    try {
      return new SparkProgram(arguments).run(output);
    } catch (Exception failure) {
      // Spark throws checked exceptions that it does not declare, and wraps those of its tasks.
      for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
        if (isTheUsers(cause)) {
          errors.println("Error: " + cause.getMessage());
          return cause instanceof FitException ? NOTHING_FITTED : WRONG_CALL;
        }
      }
      throw new IllegalStateException("The job failed. No result was replaced.", failure);
    }
  }

  private static boolean isTheUsers(Throwable cause) {
    return cause instanceof InputException
        || cause instanceof FitException
        || cause instanceof AnalysisException
        || (cause instanceof SparkException known
            && String.valueOf(known.getErrorClass()).startsWith("MALFORMED"))
        || (cause instanceof IOException && cause.getCause() == null);
  }

  private int run(PrintStream output) throws IOException {
    ParsedCommand parsed = command.parsed();
    SparkFiles files =
        new SparkFiles(
            SparkSession.builder()
                .appName("Backshift " + parsed.name())
                .config("spark.sql.caseSensitive", true)
                .getOrCreate());
    Map<String, String> csv = new HashMap<>();
    parsed.typed("--encoding").ifPresent(name -> csv.put("encoding", name));
    parsed.typed("--delimiter").ifPresent(mark -> csv.put("sep", mark.equals("tab") ? "\t" : mark));
    Optional<String> stored = parsed.typed("--model").or(() -> parsed.typed("--state"));
    // Spark orders a folder's pieces by their size.
    var order =
        struct(
            col("_metadata.file_path"),
            col("_metadata.file_block_start"),
            monotonically_increasing_id());
    try (SparkResult result =
        command.run(files.read(data, csv), order, stored.map(path -> files.read(path, Map.of())))) {
      for (String input :
          Stream.concat(Stream.of(data), parsed.typed("--model").stream()).toList()) {
        files.protect(input, out, result.tables().keySet(), format);
      }
      files.write(result.tables(), out, format);
      // Writing over a state makes Spark forget what it had kept, so the count reads the new files.
      Map<String, Long> counts =
          counts(files.read(out + "/" + SparkResult.GROUPS + "." + format.ending(), Map.of()));
      long ok = counts.getOrDefault("ok", 0L);
      long warned = counts.getOrDefault("warning", 0L);
      long failed = counts.getOrDefault(GroupRun.FAILED, 0L);
      output.println(
          "%s: %s ok, %s with warnings, %s failed."
              .formatted(
                  Words.count(ok + warned + failed, "group"),
                  Words.count(ok),
                  Words.count(warned),
                  Words.count(failed)));
      output.println("Written to " + out + ": " + String.join(", ", result.tables().keySet()));
      return ok + warned == 0 ? NOTHING_FITTED : 0;
    }
  }

  private static Map<String, Long> counts(Dataset<Row> groups) {
    return groups.groupBy("status").count().collectAsList().stream()
        .collect(Collectors.toMap(row -> row.getString(0), row -> row.getLong(1)));
  }
}
