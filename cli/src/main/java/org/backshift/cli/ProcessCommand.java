package org.backshift.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.backshift.estimators.InputException;
import org.backshift.estimators.analysis.Analysis;
import org.backshift.estimators.analysis.process.ProcessAnalysis;
import org.backshift.estimators.process.ProcessOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Process Model. */
@Command(
    description = "Find the gain, time constants and dead time from each input to each output.",
    customSynopsis = "backshift process DATA.csv --outputs a,b --inputs u,v --out DIR [OPTIONS]")
final class ProcessCommand extends LearnerCommand {
  @Option(
      names = "--inputs",
      required = true,
      split = ",",
      paramLabel = "COLUMN",
      order = COLUMNS - 1,
      description = "The columns that drive the outputs.")
  private List<String> inputs = new ArrayList<>();

  @Option(
      names = "--form",
      paramLabel = "FORM[,FORM]",
      order = METHOD,
      description =
          "auto (the default), none, gain, first-order, second-order, second-order-zero, integrating or integrating-lag: one for all, one per input, or one per pair.")
  private String forms = "";

  @Option(
      names = "--dead-time",
      paramLabel = "TIME[,TIME]",
      order = METHOD,
      description =
          "Likewise a dead time or auto: in seconds, in the time column's numbers, or without one in rows.")
  private String deadTimes = "";

  @Option(
      names = "--na",
      paramLabel = "N",
      order = METHOD,
      description = "The noise's AR order. Default: chosen from the data.")
  private @Nullable Integer na;

  @Option(
      names = "--nc",
      paramLabel = "N",
      order = METHOD,
      description = "The noise's MA order. Default: chosen from the data.")
  private @Nullable Integer nc;

  @Option(
      names = "--max-dead-time",
      paramLabel = "TIME",
      order = RUN,
      description = "The longest dead time to try. Default: a quarter of the record.")
  private @Nullable Double longestDeadTime;

  @Override
  List<String> signals() {
    return Stream.concat(outputs.stream(), inputs.stream()).toList();
  }

  @Override
  Analysis analysis() {
    if (intercept() != null) {
      throw new InputException(
          "A process model always fits the output's own level. Leave that option out (--no-intercept).");
    }
    ProcessOptions.Builder options = ProcessOptions.builder().forms(forms).deadTimes(deadTimes);
    ifGiven(na, options::na);
    ifGiven(nc, options::nc);
    ifGiven(longestDeadTime, options::longestDeadTime);
    return ProcessAnalysis.of(outputs, inputs, dataOptions(), options.build());
  }
}
