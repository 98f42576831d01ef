package org.backshift.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.backshift.cli.csv.CsvInput;
import org.backshift.estimators.analysis.Analysis;
import org.backshift.estimators.analysis.response.ResponseAnalysis;
import org.backshift.estimators.response.ResponseOptions;
import org.backshift.estimators.response.ResponseOptions.Spacing;
import org.backshift.estimators.table.Table;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** ARMAX Response. */
@Command(
    description = "Show a model's step, impulse and frequency responses, gains, poles and zeros.",
    customSynopsis = "backshift response --model model.csv --out DIR [OPTIONS]")
final class ResponseCommand extends AnalysisCommand {
  private static final ResponseOptions DEFAULTS = ResponseOptions.defaults();

  @Mixin private ModelFile model = new ModelFile();

  @Option(
      names = "--horizon",
      paramLabel = "N",
      order = METHOD,
      description = "The last lag of the responses. Default: until they settle.")
  private @Nullable Integer horizon;

  @Option(
      names = "--frequencies",
      paramLabel = "N",
      order = METHOD,
      description = "Points of the frequency response. Default: ${DEFAULT-VALUE}.")
  private int frequencies = DEFAULTS.frequencies();

  @Option(
      names = "--spacing",
      paramLabel = "KIND",
      order = METHOD,
      description = "Of the frequencies: logarithmic (the default) or linear.")
  private Spacing spacing = DEFAULTS.spacing();

  @Override
  Analysis analysis() {
    ResponseOptions.Builder method =
        ResponseOptions.builder().frequencies(frequencies).spacing(spacing);
    ifGiven(horizon, method::horizon);
    return new ResponseAnalysis(method.build());
  }

  @Override
  Map<String, Table> read(Analysis analysis, CsvInput csv) {
    return Map.of(Analysis.MODEL, readModel(model.path, csv));
  }

  @Override
  List<Path> inputFiles() {
    return List.of(model.path);
  }
}
