package org.backshift.cli;

import org.backshift.estimators.analysis.ModelUseOptions;
import picocli.CommandLine.Option;

/** The option of the commands whose rows may go on from a model's training data. */
final class ContinuationOption {
  @Option(
      names = "--continues",
      paramLabel = "ANSWER",
      arity = "0..1",
      fallbackValue = "yes",
      order = AnalysisCommand.COLUMNS,
      description =
          "Whether these rows go on from the training data: automatic (the default: as their times show), yes or no. Alone it means yes.")
  ModelUseOptions.Continuation answer = ModelUseOptions.defaults().continuation();
}
