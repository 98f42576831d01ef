package org.backshift.estimators.table;

import java.util.List;
import org.backshift.estimators.InputException;
import org.jspecify.annotations.Nullable;

/** Immutable columns of one length. */
public final class Table {
  private final List<Column> columns;
  private final TableSpec spec;

  private Table(List<Column> columns, int carried) {
    if (columns.stream().anyMatch(column -> column.size() != columns.get(0).size())) {
      throw new IllegalArgumentException("The columns of a table must have the same length.");
    }
    this.columns = List.copyOf(columns);
    spec =
        new TableSpec(
            columns.stream().map(column -> new ColumnSpec(column.name(), column.type())).toList(),
            carried);
  }

  public static Table of(List<Column> columns) {
    return new Table(columns, 0);
  }

  public static Table of(Column... columns) {
    return of(List.of(columns));
  }

  /** A table whose first columns are the data's own: see {@link TableSpec#carried()}. */
  public static Table carrying(int carried, List<Column> columns) {
    return new Table(columns, carried);
  }

  public static Builder builder(TableSpec spec) {
    return builder(spec, 0);
  }

  /**
   * Takes the memory for the expected rows at once, which spares the collector a large table's
   * copies.
   */
  public static Builder builder(TableSpec spec, int expectedRows) {
    return new Builder(spec, expectedRows);
  }

  public TableSpec spec() {
    return spec;
  }

  public int rows() {
    return columns.isEmpty() ? 0 : columns.get(0).size();
  }

  public List<Column> columns() {
    return columns;
  }

  /**
   * The column that the name means, as {@link Names#find} decides.
   *
   * @throws InputException if there is none
   */
  public Column column(String name) {
    return columns.get(spec.columns().indexOf(spec.require(name, "wanted")));
  }

  /** The given rows, in the given order. */
  public Table select(int... rows) {
    return of(columns.stream().map(column -> column.select(rows)).toList());
  }

  /** Collects a table row by row, on one thread. */
  public static final class Builder {
    private final List<Column.Builder> columns;

    private Builder(TableSpec spec, int expectedRows) {
      columns =
          spec.columns().stream()
              .map(column -> Column.builder(column.name(), column.type(), expectedRows))
              .toList();
    }

    /** Adds a cell to each column. Null, NaN and empty text are missing cells. */
    public Builder row(@Nullable Object... cells) {
      if (cells.length != columns.size()) {
        throw new IllegalArgumentException(
            "A row needs " + columns.size() + " cells, not " + cells.length + ".");
      }
      for (int index = 0; index < cells.length; index++) {
        Object cell = cells[index];
        boolean missing = "".equals(cell) || (cell instanceof Double number && number.isNaN());
        columns.get(index).add(missing ? null : cell);
      }
      return this;
    }

    public Table build() {
      return of(columns.stream().map(Column.Builder::build).toList());
    }
  }
}
