package org.backshift.estimators.analysis.process;

import java.util.List;
import org.backshift.estimators.InputException;
import org.backshift.estimators.analysis.Analysis;
import org.backshift.estimators.analysis.DataOptions;
import org.backshift.estimators.analysis.learning.LearningRun;
import org.backshift.estimators.process.ProcessOptions;

/** The Process Model node and the process command: each output is fitted alone. */
public final class ProcessAnalysis {
  /** The output table with a row per pair. */
  public static final String PROCESS = "process";

  private ProcessAnalysis() {}

  /**
   * Gives the model, summary and process tables. The options' times are in the time column's units.
   *
   * @throws InputException without an input, or if a list in the options does not suit the columns
   */
  public static Analysis of(
      List<String> outputs, List<String> inputs, DataOptions data, ProcessOptions options) {
    if (inputs.isEmpty()) {
      throw new InputException(
          "A process model needs an input, such as the valve or heater that was moved. Choose one (--inputs).");
    }
    options.forOutput(0, Math.max(1, outputs.size()), inputs.size(), 1);
    return new LearningRun<>(
        "Process Model", outputs, inputs, data, true, new ProcessMethod(outputs, inputs, options));
  }
}
