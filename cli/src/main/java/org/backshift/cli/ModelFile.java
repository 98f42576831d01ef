package org.backshift.cli;

import java.nio.file.Path;
import picocli.CommandLine.Option;

/** The option that names a model table. */
final class ModelFile {
  @Option(
      names = "--model",
      required = true,
      paramLabel = "FILE",
      order = AnalysisCommand.COLUMNS - 1,
      description = "The model.csv of any learner, or one typed by hand.")
  Path path = Path.of("");
}
