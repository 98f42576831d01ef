package org.backshift.estimators.table;

import java.util.List;
import java.util.Optional;
import org.backshift.estimators.InputException;

/**
 * A table without its rows.
 *
 * @param carried how many leading columns are the data table's own, or 0. Such a table begins with
 *     the data's rows in their order, so a host may copy its own cells there. Any further rows are
 *     new ones, such as forecasts.
 */
public record TableSpec(List<ColumnSpec> columns, int carried) {
  public TableSpec {
    columns = List.copyOf(columns);
  }

  public static TableSpec of(List<ColumnSpec> columns) {
    return new TableSpec(columns, 0);
  }

  public static TableSpec of(ColumnSpec... columns) {
    return of(List.of(columns));
  }

  public List<String> names() {
    return columns.stream().map(ColumnSpec::name).toList();
  }

  /** The column that the name means, as {@link Names#find} decides. */
  public Optional<ColumnSpec> find(String name) {
    List<String> names = names();
    return Names.find(name, names).map(found -> columns.get(names.indexOf(found)));
  }

  /**
   * The column that the name means.
   *
   * @param role what it is wanted as, such as "output" or "time"
   * @throws InputException if there is none
   */
  public ColumnSpec require(String name, String role) {
    return find(name)
        .orElseThrow(
            () ->
                new InputException(
                    "The %s column '%s' is not in the table, which has %s. Choose one of its columns, or rename one."
                        .formatted(
                            role, name, columns.isEmpty() ? "no columns" : Names.list(names()))));
  }
}
