package org.backshift.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.backshift.cli.csv.CsvInput;
import org.backshift.estimators.InputException;
import org.backshift.estimators.analysis.Analysis;
import org.backshift.estimators.analysis.DataOptions;
import org.backshift.estimators.analysis.align.AlignAnalysis;
import org.backshift.estimators.analysis.align.AlignMethod;
import org.backshift.estimators.analysis.align.AlignOptions;
import org.backshift.estimators.table.Table;
import picocli.CommandLine.Command;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** Align Signals. */
@Command(
    description = "Put signals that were logged at their own times on one grid.",
    customSynopsis =
        "backshift align DATA.csv --time COLUMN [--tag COLUMN --value COLUMN] [--step 5min] --out DIR [OPTIONS]",
    modelTransformer = AlignCommand.WithoutWildValues.class)
final class AlignCommand extends DataCommand {
  @Option(
      names = "--tag",
      paramLabel = "COLUMN",
      order = COLUMNS,
      description = "In a long table, the column that names each row's signal.")
  private String tag = "";

  @Option(
      names = "--value",
      paramLabel = "COLUMN",
      order = COLUMNS,
      description = "In a long table, the column with the values.")
  private String value = "";

  @Option(
      names = "--signals",
      split = ",",
      paramLabel = "NAME",
      order = COLUMNS,
      description = "The columns or tags to align. Default: all that hold numbers.")
  private List<String> signals = new ArrayList<>();

  @Option(
      names = "--step",
      paramLabel = "LENGTH",
      order = METHOD,
      description = "Such as 30s, 5min, 1h, 1d, 1w or 1month. Default: proposed from the data.")
  private String step = "";

  @Option(
      names = "--method",
      split = ",",
      paramLabel = "[NAME=]METHOD",
      order = METHOD,
      description =
          "automatic (the default), average, time-average, sum, hold or interpolate; for all signals, or for one as sales=sum.")
  private List<String> methods = new ArrayList<>();

  @Option(
      names = "--longest-silence",
      paramLabel = "LENGTH",
      order = METHOD,
      description =
          "How long a value may stand in for absent ones. Default: found for each signal.")
  private String longestSilence = "";

  @Option(
      names = "--zone",
      paramLabel = "ZONE",
      order = METHOD,
      description = "The time zone whose days count, and of times without one: Europe/Berlin.")
  private String zone = "";

  @Option(
      names = "--keep-partial-sums",
      order = METHOD,
      description = "Write the sum of an incomplete first or last step, in place of an empty cell.")
  private boolean keepPartialSums = AlignOptions.defaults().keepsPartialSums();

  /** Aligning judges no values, so the other commands' option would do nothing here. */
  static final class WithoutWildValues implements IModelTransformer {
    @Override
    public CommandSpec transform(CommandSpec command) {
      return command.remove(command.findOption("--keep-wild-values"));
    }
  }

  @Override
  Analysis analysis() {
    AlignOptions.Builder options =
        AlignOptions.builder()
            .tag(tag)
            .value(value)
            .signals(signals)
            .step(step)
            .longestSilence(longestSilence)
            .zone(zone)
            .keepPartialSums(keepPartialSums);
    for (String entry : methods) {
      int sign = entry.lastIndexOf('=');
      AlignMethod method = method(entry.substring(sign + 1).strip());
      if (sign < 0) {
        options.method(method);
      } else {
        options.method(entry.substring(0, sign).strip(), method);
      }
    }
    return new AlignAnalysis(dataOptions(), options.build());
  }

  private static AlignMethod method(String word) {
    return Arrays.stream(AlignMethod.values())
        .filter(method -> Converters.word(method).equals(Converters.word(word)))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    Arrays.stream(AlignMethod.values())
                        .map(Converters::word)
                        .collect(
                            Collectors.joining(
                                ", ", "The method '" + word + "' is none of ", "."))));
  }

  @Override
  Map<String, Table> read(Analysis analysis, CsvInput csv) {
    DataOptions data = dataOptions();
    // Tags stay text, as group names do, and in a long table the signals are no columns.
    return Map.of(
        Analysis.DATA,
        readData(
            data.withGroups(Stream.concat(data.groups().stream(), Stream.of(tag)).toList()),
            tag.isEmpty() ? signals : List.of(),
            analysis::reads,
            csv));
  }

  @Override
  List<Path> inputFiles() {
    return List.of(dataFile);
  }
}
