package org.backshift.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.backshift.cli.csv.CsvInput;
import org.backshift.estimators.analysis.Analysis;
import org.backshift.estimators.analysis.DataOptions;
import org.backshift.estimators.table.Table;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A command that fits a model. */
abstract class LearnerCommand extends DataCommand {
  @Option(
      names = "--outputs",
      required = true,
      split = ",",
      paramLabel = "COLUMN",
      order = COLUMNS - 1,
      description = "The columns to be explained and predicted.")
  List<String> outputs = new ArrayList<>();

  @Option(
      names = "--difference",
      paramLabel = "D",
      order = COLUMNS,
      description = "Fit the changes from row to row, D times over. 1 removes a trend.")
  private int difference = DataOptions.DEFAULT.differencing().order();

  @Option(
      names = "--season",
      paramLabel = "PERIOD",
      order = COLUMNS,
      description = "Fit the changes from PERIOD rows before, such as 12 for months.")
  private int season = DataOptions.DEFAULT.differencing().season();

  @Option(names = "--no-intercept", order = RUN, description = "Fit no constant term.")
  private boolean noIntercept;

  @Override
  final DataOptions dataOptions() {
    return super.dataOptions().withDifference(difference).withSeason(season);
  }

  /** False if the user has declined the intercept; else null, which leaves it to the analysis. */
  final @Nullable Boolean intercept() {
    return noIntercept ? Boolean.FALSE : null;
  }

  List<String> signals() {
    return outputs;
  }

  @Override
  Map<String, Table> read(Analysis analysis, CsvInput csv) {
    return Map.of(Analysis.DATA, readData(signals(), analysis::reads, csv));
  }

  @Override
  final List<Path> inputFiles() {
    return List.of(dataFile);
  }
}
