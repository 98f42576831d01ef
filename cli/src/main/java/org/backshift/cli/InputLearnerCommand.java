package org.backshift.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A command that fits a model with inputs. */
abstract class InputLearnerCommand extends LearnerCommand {
  @Option(
      names = "--inputs",
      split = ",",
      paramLabel = "COLUMN",
      order = COLUMNS - 1,
      description = "The columns that drive the outputs.")
  List<String> inputs = new ArrayList<>();

  @Option(
      names = "--na",
      paramLabel = "N",
      order = METHOD,
      description = "Past outputs in the model (AR order). Default: chosen from the data.")
  @Nullable Integer na;

  @Option(
      names = "--nb",
      split = ",",
      paramLabel = "N",
      order = METHOD,
      description = "Values of each input in the model. Default: chosen from the data.")
  List<Integer> inputOrders = new ArrayList<>();

  @Option(
      names = "--nc",
      paramLabel = "N",
      order = METHOD,
      description = "Past errors in the model (MA order). Default: chosen from the data.")
  @Nullable Integer nc;

  @Option(
      names = "--delay",
      split = ",",
      paramLabel = "N",
      order = METHOD,
      description =
          "Steps before an input acts: one for all, or one each. Default: chosen from the data.")
  List<Integer> delays = new ArrayList<>();

  /** The one input order of all inputs; null if it is left out, or differs between them. */
  final @Nullable Integer nb() {
    return inputOrders.size() == 1 ? inputOrders.get(0) : null;
  }

  @Override
  final List<String> signals() {
    return Stream.concat(outputs.stream(), inputs.stream()).toList();
  }
}
