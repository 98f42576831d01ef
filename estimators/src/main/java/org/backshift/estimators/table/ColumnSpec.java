package org.backshift.estimators.table;

import java.util.List;

/**
 * A column without its cells.
 *
 * @param values the texts that it can hold, where they are known beforehand; else empty
 */
public record ColumnSpec(String name, ColumnType type, List<String> values) {
  public ColumnSpec {
    values = List.copyOf(values);
  }

  public ColumnSpec(String name, ColumnType type) {
    this(name, type, List.of());
  }

  public static ColumnSpec number(String name) {
    return new ColumnSpec(name, ColumnType.NUMBER);
  }

  public static ColumnSpec integer(String name) {
    return new ColumnSpec(name, ColumnType.INTEGER);
  }

  public static ColumnSpec text(String name) {
    return new ColumnSpec(name, ColumnType.TEXT);
  }

  public static ColumnSpec flag(String name) {
    return new ColumnSpec(name, ColumnType.BOOLEAN);
  }
}
