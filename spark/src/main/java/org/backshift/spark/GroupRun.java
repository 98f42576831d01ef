package org.backshift.spark;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.apache.spark.TaskContext;
import org.backshift.cli.ParsedCommand;
import org.backshift.estimators.CancelledException;
import org.backshift.estimators.InputException;
import org.backshift.estimators.analysis.Analysis;
import org.backshift.estimators.analysis.Result;
import org.backshift.estimators.analysis.predict.PredictAnalysis;
import org.backshift.estimators.analysis.shared.Learner;
import org.backshift.estimators.analysis.shared.Roles;
import org.backshift.estimators.table.ColumnSpec;
import org.backshift.estimators.table.Names;
import org.backshift.estimators.table.Table;
import org.backshift.estimators.table.TableSpec;

/** Runs an analysis on one group's tables. A group that cannot be read fails alone. */
final class GroupRun {
  static final TableSpec OUTCOMES =
      TableSpec.of(ColumnSpec.text("group"), ColumnSpec.text("status"), ColumnSpec.text("message"));

  static final String FAILED = "failed";

  private final Analysis analysis;
  private final boolean failuresFatal;

  GroupRun(ParsedCommand command) {
    analysis = command.analysis();
    failuresFatal = command.dataOptions().failuresFatal();
  }

  /** The result's tables, and {@link SparkResult#GROUPS}. */
  Map<String, Table> of(String group, Map<String, Table> inputs) {
    try {
      Result result = analysis.run(inputs, GroupRun::checkCancelled);
      Map<String, Table> tables = new HashMap<>(result.tables());
      tables.put(
          SparkResult.GROUPS,
          outcome(
              group,
              String.valueOf(result.variables().get("backshift_status")),
              String.join(" ", result.warnings())));
      return tables;
    } catch (InputException unreadable) {
      String message = "Group " + Names.quote(group) + ": " + unreadable.getMessage();
      if (failuresFatal) {
        throw new InputException(message, unreadable);
      }
      return failed(group, message, inputs);
    }
  }

  private static void checkCancelled() {
    TaskContext task = TaskContext.get();
    if (task != null && task.isInterrupted()) {
      throw new CancelledException();
    }
  }

  /**
   * Tables are matched by the names of their columns, so this row serves as a summary too. No data
   * row and no state is lost.
   */
  private static Map<String, Table> failed(
      String group, String message, Map<String, Table> inputs) {
    Table row = outcome(group, FAILED, message);
    Map<String, Table> tables = new HashMap<>();
    tables.put(SparkResult.GROUPS, row);
    tables.put(Learner.SUMMARY, row);
    tables.put(PredictAnalysis.PREDICTIONS, Roles.input(inputs, Analysis.DATA));
    Optional.ofNullable(inputs.get(Analysis.STATE))
        .ifPresent(state -> tables.put(Analysis.STATE, state));
    return tables;
  }

  private static Table outcome(String group, String status, String message) {
    return Table.builder(OUTCOMES).row(group, status, message).build();
  }
}
