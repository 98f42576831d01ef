package org.backshift.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.backshift.cli.csv.CsvInput;
import org.backshift.cli.csv.CsvOptions;
import org.backshift.cli.csv.CsvOptions.DateOrder;
import org.backshift.cli.csv.DecimalMark;
import org.backshift.cli.csv.Wanted;
import org.backshift.estimators.InputException;
import org.backshift.estimators.analysis.DataOptions;
import org.backshift.estimators.table.Table;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A command that reads a table of measurements. */
abstract class DataCommand extends AnalysisCommand {
  @Parameters(
      paramLabel = "DATA.csv",
      arity = "0..1",
      description = "The measurements; - for standard input.")
  Path dataFile = Path.of("");

  @Option(
      names = "--time",
      paramLabel = "COLUMNS",
      order = COLUMNS,
      description =
          "Orders the rows and shows absent steps. Without it, each row is one step. Several make one time: date,clock or year,month.")
  private @Nullable String time;

  @Option(
      names = "--group",
      paramLabel = "COLUMNS",
      order = COLUMNS,
      description = "Each value has its own model; with several columns, each combination.")
  private @Nullable String group;

  @Option(
      names = "--segment",
      paramLabel = "COLUMN",
      order = COLUMNS,
      description = "Marks separate experiments that share one model.")
  private @Nullable String segment;

  @Option(
      names = "--keep-wild-values",
      order = RUN,
      description = "Take missing-value codes, spikes and drop-outs as measurements.")
  private boolean keepWildValues = DataOptions.DEFAULT.keepsWildValues();

  @Option(
      names = "--threads",
      paramLabel = "N",
      order = RUN,
      description = "Groups worked on at once. Default: one per processor.")
  private int threads = DataOptions.DEFAULT.threads();

  @Option(
      names = "--failures-fatal",
      order = RUN,
      description = "Stop with status 1 if any group fails, in place of listing it.")
  private boolean failuresFatal = DataOptions.DEFAULT.failuresFatal();

  @Option(
      names = "--tolerate-failures",
      order = RUN,
      description = "Write the tables, with failed rows, even if the data is empty or too short.")
  private boolean failuresTolerated = DataOptions.DEFAULT.failuresTolerated();

  @Option(
      names = "--delimiter",
      paramLabel = "CHARACTER",
      order = FILE,
      description = "Between the data's cells; 'tab' for a tab. Default: found from the file.")
  private @Nullable Character delimiter;

  @Option(
      names = "--decimal",
      paramLabel = "MARK",
      order = FILE,
      description = "point or comma, where 1,234 could be either.")
  private @Nullable DecimalMark decimal;

  @Option(
      names = "--date-order",
      paramLabel = "ORDER",
      order = FILE,
      description = "dmy or mdy, where 01/02/2024 could be either.")
  private @Nullable DateOrder dateOrder;

  @Option(
      names = "--header-line",
      paramLabel = "N",
      order = FILE,
      description = "The line with the column names. Default: found from the file.")
  private @Nullable Integer headerLine;

  DataOptions dataOptions() {
    return DataOptions.DEFAULT
        .withTime(time)
        .withGroup(group)
        .withSegment(segment)
        .withWildValuesKept(keepWildValues)
        .withThreads(threads)
        .withFailuresFatal(failuresFatal)
        .withFailuresTolerated(failuresTolerated);
  }

  final Table readData(List<String> signals, Predicate<String> carried, CsvInput csv) {
    return readData(dataOptions(), signals, carried, csv);
  }

  final boolean hasDataFile() {
    return !dataFile.toString().isEmpty();
  }

  /** Reads the data with other time, group and segment columns than those that were named. */
  final Table readData(
      DataOptions data, List<String> signals, Predicate<String> carried, CsvInput csv) {
    return readData(data, signals, List.of(), carried, csv);
  }

  /** The same, with further signals that may hold categories in place of numbers. */
  final Table readData(
      DataOptions data,
      List<String> signals,
      List<String> numbersOrText,
      Predicate<String> carried,
      CsvInput csv) {
    if (!hasDataFile()) {
      throw new InputException("No data file is named. Give DATA.csv after the command.");
    }
    List<String> labels = Stream.concat(data.group().stream(), data.segment().stream()).toList();
    return csv.read(
        dataFile,
        new CsvOptions(encoding, delimiter, decimal, dateOrder, headerLine),
        new Wanted(signals, numbersOrText, data.time().stream().toList(), labels, carried));
  }
}
