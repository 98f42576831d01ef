package org.backshift.knime.dialog;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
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
   * The outputs or inputs that the filter picks. A column that is picked by name is returned even
   * if the table lacks it, so that the analysis can say so.
   *
   * @param taken columns with another role, which a pattern or a type passes over
   */
  public List<String> signals(ColumnFilter filter, Collection<String> taken) {
    return picked(filter, ColumnKind.SIGNAL, taken);
  }

  /** A time or group column, followed by the further ones that the filter picks. */
  public List<String> keys(Optional<String> first, ColumnFilter further) {
    return Stream.concat(first.stream(), picked(further, ColumnKind.KEY, List.of()).stream())
        .distinct()
        .toList();
  }

  public List<String> names(ColumnKind wanted) {
    return ofKind(wanted).stream().map(DataColumnSpec::getName).toList();
  }

  private List<String> picked(ColumnFilter filter, ColumnKind offered, Collection<String> taken) {
    List<String> named = StoredFilter.names(filter);
    return named.isEmpty()
        ? Stream.of(filter.filter(ofKind(offered))).filter(name -> !taken.contains(name)).toList()
        : named;
  }

  private List<DataColumnSpec> ofKind(ColumnKind wanted) {
    return all.stream().filter(wanted::admits).toList();
  }
}
