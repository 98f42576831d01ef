package org.backshift.estimators.analysis.shared;

import java.util.List;
import java.util.stream.Stream;

/**
 * One series to work on: some columns of one group.
 *
 * @param group empty for data without groups
 * @param label its name in messages and reports; empty if it is the only one
 */
public record Job(String group, List<String> outputs, List<String> inputs, String label) {
  public Job {
    outputs = List.copyOf(outputs);
    inputs = List.copyOf(inputs);
  }

  /** A job that is labelled by its group, and by its outputs too if the group has other jobs. */
  public static Job of(
      String group, List<String> outputs, List<String> inputs, boolean oneOfSeveral) {
    String columns = oneOfSeveral ? String.join(", ", outputs) : "";
    String separator = group.isEmpty() || columns.isEmpty() ? "" : ": ";
    return new Job(group, outputs, inputs, group + separator + columns);
  }

  /** The outputs, then the inputs. */
  public List<String> signals() {
    return Stream.concat(outputs.stream(), inputs.stream()).toList();
  }
}
