package org.backshift.knime.inside;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.knime.core.data.DataCell;
import org.knime.core.data.DataRow;
import org.knime.core.data.DoubleValue;
import org.knime.core.data.container.CloseableRowIterator;
import org.knime.core.node.BufferedDataTable;

/** A copy of a KNIME table that outlives its workflow and compares by content. */
public record Rows(List<String> names, List<String> keys, List<List<DataCell>> cells) {
  static Rows of(BufferedDataTable table) {
    List<String> keys = new ArrayList<>();
    List<List<DataCell>> cells = new ArrayList<>();
    try (CloseableRowIterator rows = table.iterator()) {
      while (rows.hasNext()) {
        DataRow row = rows.next();
        keys.add(row.getKey().getString());
        cells.add(row.stream().toList());
      }
    }
    return new Rows(List.of(table.getSpec().getColumnNames()), keys, cells);
  }

  public List<DataCell> column(String name) {
    assertThat(names).contains(name);
    return cells.stream().map(row -> row.get(names.indexOf(name))).toList();
  }

  public List<String> texts(String name) {
    return column(name).stream().map(DataCell::toString).toList();
  }

  /** NaN for a missing cell. */
  public double[] numbers(String name) {
    return column(name).stream()
        .mapToDouble(cell -> cell.isMissing() ? Double.NaN : ((DoubleValue) cell).getDoubleValue())
        .toArray();
  }
}
