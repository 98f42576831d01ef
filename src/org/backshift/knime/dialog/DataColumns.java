package org.backshift.knime.dialog;

import java.util.Collection;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.backshift.estimators.table.ColumnType;
import org.backshift.knime.table.Cells;
import org.jspecify.annotations.Nullable;
import org.knime.core.data.DataColumnSpec;
import org.knime.core.data.DataTableSpec;
import org.knime.node.parameters.widget.choices.filter.ColumnFilter;

/** The columns of a node's data table, from which its filters pick. */
public record DataColumns(List<DataColumnSpec> all) {
  /** Stands for a table that is not known yet, or not connected. */
  public static final DataColumns NONE = new DataColumns(List.of());

  public static DataColumns of(@Nullable DataTableSpec table) {
    return table == null ? NONE : new DataColumns(table.stream().toList());
  }

  /**
   * The numeric columns that the filter picks. A column that is picked by name is returned even if
   * the table lacks it, so that the analysis can say so.
   *
   * @param taken columns with another role, which a pattern or a type passes over
   */
  public List<String> numbers(ColumnFilter filter, Collection<String> taken) {
    return picked(filter, ColumnType::isNumeric, taken);
  }

  /** The same among the columns that can be a time or a group. */
  public List<String> keys(ColumnFilter filter, Collection<String> taken) {
    return picked(filter, type -> type != ColumnType.OTHER, taken);
  }

  List<String> names(Predicate<ColumnType> wanted) {
    return ofType(wanted).stream().map(DataColumnSpec::getName).toList();
  }

  private List<String> picked(
      ColumnFilter filter, Predicate<ColumnType> offered, Collection<String> taken) {
    List<String> named = StoredFilter.names(filter);
    return named.isEmpty()
        ? Stream.of(filter.filter(ofType(offered))).filter(name -> !taken.contains(name)).toList()
        : named;
  }

  private List<DataColumnSpec> ofType(Predicate<ColumnType> wanted) {
    return all.stream().filter(column -> wanted.test(Cells.typeOf(column.getType()))).toList();
  }
}
