package org.backshift.cli;

import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.Analysis;
import org.backshift.estimators.analysis.response.ResponseAnalysis;
import org.backshift.estimators.response.ResponseOptions;
import org.backshift.estimators.response.ResponseOptions.Spacing;
import org.backshift.estimators.table.Table;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** ARMAX Response. */
@Command(
    description =
        "Show a model's step, impulse and frequency responses, gains, modes and roots. The data that it was fitted to add confidence bands.",
    customSynopsis = "backshift response [DATA.csv] --model model.csv --out DIR [OPTIONS]")
final class ResponseCommand extends ModelUserCommand {
  private static final ResponseOptions DEFAULTS = ResponseOptions.defaults();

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
    return new ResponseAnalysis(method.build(), dataOptions(), modelUse().build());
  }

  @Override
  boolean needsData() {
    return false;
  }

  /** The systems go into one JSON list, which other programs load as it is. */
  @Override
  void writeTable(String name, Table table, OutputFolder folder, Progress progress) {
    if (!name.equals(ResponseAnalysis.SYSTEMS)) {
      super.writeTable(name, table, folder, progress);
      return;
    }
    folder.add(
        name + ".json",
        writer -> {
          writer.write("[");
          for (int row = 0; row < table.rows(); row++) {
            writer.write((row == 0 ? "\n" : ",\n") + table.column("json").text(row));
          }
          writer.write("\n]\n");
        });
  }
}
