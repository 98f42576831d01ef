package org.backshift.estimators.analysis;

import java.util.Map;
import org.backshift.estimators.CancelledException;
import org.backshift.estimators.FitException;
import org.backshift.estimators.InputException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.table.Column;
import org.backshift.estimators.table.Table;
import org.backshift.estimators.table.TableSpec;

/** What one node or command does, with its options set. Tables go in and out by name. */
public interface Analysis {
  /** The input table of measurements. */
  String DATA = "data";

  /** The model table, as an input or an output. */
  String MODEL = "model";

  /** The table that continues an earlier run, as an optional input or an output. */
  String STATE = "state";

  /**
   * The columns of the output tables, without reading a row. A table whose columns depend on cells
   * that the specs do not list is left out.
   *
   * @throws InputException if the options do not suit these columns
   */
  Map<String, TableSpec> outputSpecs(Map<String, TableSpec> inputs);

  /** Each flow variable that a run sets, with a placeholder of its type. */
  Map<String, Object> variables();

  /** False for a column of the data table that a host may pass as {@link Column#missing}. */
  default boolean reads(String dataColumn) {
    return true;
  }

  /**
   * Does the work.
   *
   * @throws InputException for a wrong call or unreadable input
   * @throws FitException if nothing came of data without groups, or a failed group is fatal
   * @throws CancelledException if the progress says so
   */
  Result run(Map<String, Table> inputs, Progress progress);
}
