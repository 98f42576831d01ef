package org.backshift.estimators.analysis.data;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.backshift.estimators.InputException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.batch.Cancellation;
import org.backshift.estimators.report.Words;
import org.backshift.estimators.table.Column;
import org.backshift.estimators.table.Limits;
import org.backshift.estimators.table.Names;

/** Rows sorted into parts by some columns' values. Parts and their rows keep the table's order. */
public final class RowPartition {
  private final Map<String, Integer> indexes = new LinkedHashMap<>();
  private final int[][] rows;

  /** Without a column, all rows are one part whose name is empty. */
  public RowPartition(List<Column> columns, int[] allRows, Progress progress) {
    if (columns.isEmpty()) {
      indexes.put("", 0);
      rows = new int[][] {allRows};
      return;
    }
    int[] parts = number(columns, allRows, progress);
    int[] sizes = new int[indexes.size()];
    Arrays.stream(parts).forEach(part -> sizes[part]++);
    rows = Arrays.stream(sizes).mapToObj(int[]::new).toArray(int[][]::new);
    for (int index = allRows.length - 1; index >= 0; index--) {
      rows[parts[index]][--sizes[parts[index]]] = allRows[index];
    }
  }

  private int[] number(List<Column> columns, int[] allRows, Progress progress) {
    int[] parts = new int[allRows.length];
    for (int index = 0; index < parts.length; index++) {
      Cancellation.checkAtRow(progress, index);
      parts[index] =
          index > 0 && agree(columns, allRows[index - 1], allRows[index])
              ? parts[index - 1]
              : indexOfRow(columns, allRows[index]);
    }
    return parts;
  }

  private static boolean agree(List<Column> columns, int row, int other) {
    for (Column column : columns) {
      if (!Objects.equals(column.value(row), column.value(other))) {
        return false;
      }
    }
    return true;
  }

  private int indexOfRow(List<Column> columns, int row) {
    int index = indexes.computeIfAbsent(GroupNames.of(columns, row), unused -> indexes.size());
    if (index >= Limits.MODELS) {
      throw new InputException(
          "There are more than %s different values in %s. Check that it is the right column, or split the table."
              .formatted(
                  Words.count(Limits.MODELS),
                  Names.list(columns.stream().map(Column::name).toList())));
    }
    return index;
  }

  /** The first row of the part, or -1 for a name that does not occur. */
  public int firstRow(String name) {
    int[] own = rows(name);
    return own.length == 0 ? -1 : own[0];
  }

  public List<String> names() {
    return List.copyOf(indexes.keySet());
  }

  /** None for a name that does not occur. The array is shared. */
  public int[] rows(String name) {
    Integer index = indexes.get(name);
    return index == null ? new int[0] : rows[index];
  }
}
