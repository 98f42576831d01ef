package org.backshift.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.backshift.cli.csv.CsvInput;
import org.backshift.estimators.analysis.Analysis;
import org.backshift.estimators.analysis.forecast.ForecastAnalysis;
import org.backshift.estimators.analysis.forecast.ForecastOptions;
import org.backshift.estimators.table.Table;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Auto Forecast. */
@Command(
    description = "Forecast each output, with seasons, trend and models chosen from the data.",
    customSynopsis =
        "backshift forecast DATA.csv --outputs y [--inputs u,v] --horizon H --out DIR [OPTIONS]")
final class ForecastCommand extends DataCommand {
  private static final ForecastOptions DEFAULTS = ForecastOptions.defaults();

  @Option(
      names = "--outputs",
      required = true,
      split = ",",
      paramLabel = "COLUMN",
      order = COLUMNS - 1,
      description = "The columns to be forecast, each alone.")
  private List<String> outputs = new ArrayList<>();

  @Option(
      names = "--inputs",
      split = ",",
      paramLabel = "COLUMN",
      order = COLUMNS - 1,
      description =
          "Numbers, flags or text categories that drive the outputs. Give their future values in rows with empty outputs.")
  private List<String> inputs = new ArrayList<>();

  @Option(
      names = "--horizon",
      paramLabel = "H",
      order = METHOD,
      description =
          "Rows to forecast after the last measured one. Default: the rows with empty outputs, or else "
              + ForecastOptions.USUAL_HORIZON
              + ".")
  private @Nullable Integer horizon;

  @Option(
      names = "--backtest",
      paramLabel = "ORIGINS",
      order = METHOD,
      description =
          "Also forecast from so many earlier origins, and score against the seasonal naive forecast.")
  private int backtest = DEFAULTS.backtest();

  @Option(
      names = "--level",
      paramLabel = "P",
      order = METHOD,
      description = "The share of values that an interval should hold. Default: ${DEFAULT-VALUE}.")
  private double level = DEFAULTS.level();

  @Option(
      names = "--season",
      paramLabel = "PERIOD|auto",
      order = RUN,
      description =
          "The rows in a season, or 0 for none. Default: from the time step and the data.")
  private CountOrAuto season = new CountOrAuto(0, true);

  @Option(
      names = "--difference",
      paramLabel = "D|auto",
      order = RUN,
      description =
          "The ordinary differences of every member. Default: the members differ in them.")
  private CountOrAuto difference = new CountOrAuto(0, true);

  @Override
  Analysis analysis() {
    ForecastOptions.Builder options = ForecastOptions.builder().backtest(backtest).level(level);
    ifGiven(horizon, options::horizon);
    ifGiven(season.automatic() ? null : season.count(), options::season);
    ifGiven(difference.automatic() ? null : difference.count(), options::difference);
    return new ForecastAnalysis(outputs, inputs, dataOptions(), options.build());
  }

  @Override
  Map<String, Table> read(Analysis analysis, CsvInput csv) {
    return Map.of(Analysis.DATA, readData(dataOptions(), outputs, inputs, name -> true, csv));
  }

  @Override
  List<Path> inputFiles() {
    return List.of(dataFile);
  }
}
