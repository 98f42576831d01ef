package org.backshift.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.backshift.cli.csv.CsvInput;
import org.backshift.estimators.analysis.Analysis;
import org.backshift.estimators.analysis.DataOptions;
import org.backshift.estimators.analysis.LearnerOptions;
import org.backshift.estimators.model.Transform;
import org.backshift.estimators.table.Table;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A command that fits a model. */
abstract class LearnerCommand extends DataCommand {
  private static final LearnerOptions DEFAULTS = LearnerOptions.defaults();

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
      paramLabel = "D|auto",
      order = COLUMNS,
      description = "Fit the changes from row to row, D times over. 1 removes a trend.")
  private CountOrAuto difference =
      new CountOrAuto(DataOptions.DEFAULT.differencing().order(), DEFAULTS.automaticDifference());

  @Option(
      names = "--season",
      paramLabel = "PERIOD|auto",
      order = COLUMNS,
      description = "Fit the changes from PERIOD rows before, such as 12 for months.")
  private CountOrAuto season =
      new CountOrAuto(DataOptions.DEFAULT.differencing().season(), DEFAULTS.automaticSeason());

  @Option(
      names = "--period",
      paramLabel = "ROWS",
      order = COLUMNS,
      description = "The rows in a season. Default: from --season, the time step or the data.")
  private @Nullable Integer period;

  @Option(
      names = "--transform",
      paramLabel = "NAME",
      order = COLUMNS,
      description = "none (the default), or log for outputs whose swings grow with their level.")
  private Transform transform = DEFAULTS.transform();

  @Option(
      names = "--holdout",
      paramLabel = "SHARE",
      order = COLUMNS,
      description = "Fit without this share of the last rows, such as 0.3, and score on them.")
  private double holdout = DEFAULTS.holdout();

  @Option(names = "--no-intercept", order = RUN, description = "Fit no constant term.")
  private boolean noIntercept;

  @Override
  final DataOptions dataOptions() {
    LearnerOptions.Builder learner =
        DEFAULTS.toBuilder()
            .transform(transform)
            .automaticDifference(difference.automatic())
            .automaticSeason(season.automatic())
            .holdout(holdout);
    ifGiven(period, learner::period);
    return super.dataOptions()
        .withDifference(difference.count())
        .withSeason(season.count())
        .withLearner(learner.build());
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
