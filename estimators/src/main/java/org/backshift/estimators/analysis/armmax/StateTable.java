package org.backshift.estimators.analysis.armmax;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.backshift.estimators.FitException;
import org.backshift.estimators.InputException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.table.Column;
import org.backshift.estimators.table.ColumnSpec;
import org.backshift.estimators.table.Names;
import org.backshift.estimators.table.NumberText;
import org.backshift.estimators.table.Table;
import org.backshift.estimators.table.TableSpec;

/**
 * Reads the state table, whatever the order of its rows and the types that its columns were given.
 */
final class StateTable {
  static final TableSpec SPEC =
      TableSpec.of(
          ColumnSpec.text("group"),
          ColumnSpec.text("output"),
          ColumnSpec.text("item"),
          ColumnSpec.integer("index"),
          ColumnSpec.number("value"),
          ColumnSpec.text("text"));

  private static final String REMEDY =
      " Use the state table as the last run wrote it, or leave it out to start afresh.";
  private static final int ROWS_BETWEEN_CHECKS = 4096;

  private StateTable() {}

  static void checkColumns(TableSpec spec) {
    List<String> absent = SPEC.names().stream().filter(name -> spec.find(name).isEmpty()).toList();
    if (!absent.isEmpty()) {
      throw new InputException(
          "The state table lacks "
              + Names.list(absent)
              + " among its columns, so it is not a state of ARMMAX-QB."
              + REMEDY);
    }
  }

  static void write(Table.Builder table, String group, Saved saved) {
    StateFormat.toItems(saved).write(table, group, saved.state().structure().output());
  }

  /** The items by group, then by output. */
  static Map<String, Map<String, StateItems>> collect(Table table, Progress progress) {
    checkColumns(table.spec());
    Map<String, Map<String, StateItems>> groups = new LinkedHashMap<>();
    Column group = table.column("group");
    Column output = table.column("output");
    Column item = table.column("item");
    Column index = table.column("index");
    Column value = table.column("value");
    Column text = table.column("text");
    String fault = "";
    for (int row = 0; row < table.rows(); row++) {
      if (row % ROWS_BETWEEN_CHECKS == 0) {
        progress.checkCancelled();
      }
      String name = item.text(row).strip();
      if (name.equals(StateFormat.FORMAT)) {
        refuseNewer(NumberText.parseLeniently(value.text(row)));
      }
      if (name.isEmpty() && index.text(row).isBlank() && value.text(row).isBlank()) {
        continue;
      }
      try {
        groups
            .computeIfAbsent(group.text(row), unused -> new LinkedHashMap<>())
            .computeIfAbsent(output.text(row), unused -> new StateItems())
            .put(
                name,
                StateItems.whole(number(index, row), 1, Integer.MAX_VALUE, "index"),
                number(value, row),
                text.text(row));
      } catch (InputException damage) {
        // A later row may still show a newer format, which would be the better explanation.
        fault =
            fault.isEmpty()
                ? "Row "
                    + (row + 1)
                    + " of the state table is damaged: "
                    + damage.getMessage()
                    + "."
                : fault;
      }
    }
    if (!fault.isEmpty()) {
      throw new InputException(fault + REMEDY);
    }
    return groups;
  }

  private static void refuseNewer(double version) {
    if (version > StateFormat.VERSION) {
      throw new InputException(
          "The state table has format "
              + Column.asText(version)
              + ", and this version of Backshift reads formats 1 to "
              + StateFormat.VERSION
              + ". Update Backshift, or leave out the state to start afresh.");
    }
  }

  private static double number(Column column, int row) {
    double number =
        column.type().isNumeric()
            ? column.number(row)
            : NumberText.parseLeniently(column.text(row));
    if (!Double.isFinite(number) && !column.text(row).isBlank()) {
      throw new InputException(Names.quote(column.text(row)) + " is not a number");
    }
    return number;
  }

  /** Reads one output's items, under the name that the data now gives it. */
  static Saved read(StateItems items, String group, String output) {
    try {
      return StateFormat.fromItems(items, output);
    } catch (InputException | FitException damage) {
      throw new InputException(
          "The state of "
              + Names.quote(output)
              + (group.isEmpty() ? "" : " in group " + Names.quote(group))
              + " is damaged: "
              + damage.getMessage()
              + "."
              + REMEDY,
          damage);
    }
  }
}
