package org.backshift.estimators.analysis.data;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.backshift.estimators.InputException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.batch.Cancellation;
import org.backshift.estimators.report.Words;
import org.backshift.estimators.table.Column;
import org.backshift.estimators.table.Limits;
import org.backshift.estimators.table.Names;
import org.jspecify.annotations.Nullable;

/** Rows sorted into parts by a column's value. Parts and their rows keep the table's order. */
public final class RowPartition {
  /** An empty name would mean "every group" in a model table. */
  public static final String MISSING = "(missing)";

  private final Map<String, Integer> indexes = new LinkedHashMap<>();
  private final int[][] rows;

  /** Without a column, all rows are one part whose name is empty. */
  public RowPartition(Optional<Column> column, int[] allRows, Progress progress) {
    if (column.isEmpty()) {
      indexes.put("", 0);
      rows = new int[][] {allRows};
      return;
    }
    int[] parts = number(column.get(), allRows, progress);
    int[] sizes = new int[indexes.size()];
    Arrays.stream(parts).forEach(part -> sizes[part]++);
    rows = Arrays.stream(sizes).mapToObj(int[]::new).toArray(int[][]::new);
    for (int index = allRows.length - 1; index >= 0; index--) {
      rows[parts[index]][--sizes[parts[index]]] = allRows[index];
    }
  }

  private int[] number(Column column, int[] allRows, Progress progress) {
    int[] parts = new int[allRows.length];
    Object previous = null;
    for (int index = 0; index < parts.length; index++) {
      Cancellation.checkAtRow(progress, index);
      Object value = column.value(allRows[index]);
      parts[index] =
          index > 0 && Objects.equals(value, previous)
              ? parts[index - 1]
              : indexOfValue(column, value);
      previous = value;
    }
    return parts;
  }

  private int indexOfValue(Column column, @Nullable Object value) {
    String text = Column.asText(value);
    int index = indexes.computeIfAbsent(text.isBlank() ? MISSING : text, unused -> indexes.size());
    if (index >= Limits.MODELS) {
      throw new InputException(
          "The column %s has more than %s different values. Check that it is the right column, or split the table."
              .formatted(Names.quote(column.name()), Words.count(Limits.MODELS)));
    }
    return index;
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
