package org.backshift.knime.table;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.backshift.estimators.Progress;
import org.backshift.estimators.table.Column;
import org.backshift.estimators.table.ColumnType;
import org.backshift.estimators.table.Limits;
import org.backshift.estimators.table.Table;
import org.knime.core.data.DataColumnSpec;
import org.knime.core.data.DataRow;
import org.knime.core.data.container.CloseableRowIterator;
import org.knime.core.node.BufferedDataTable;

/** Copies the columns that an analysis reads out of a KNIME table, in one pass. */
public final class TableReader {
  public static final String STAGE = "Reading the table";

  private static final int ROWS_BETWEEN_REPORTS = 4096;

  private record Target(int index, ColumnType type, Column.Builder builder) {}

  private TableReader() {}

  public static Table read(
      BufferedDataTable table, Predicate<DataColumnSpec> wanted, Progress progress) {
    List<DataColumnSpec> specs = table.getDataTableSpec().stream().toList();
    int[] indices =
        IntStream.range(0, specs.size()).filter(index -> wanted.test(specs.get(index))).toArray();
    Limits.checkTable(table.size(), indices.length);
    int rows = (int) table.size();

    List<Column> columns = new ArrayList<>();
    for (DataColumnSpec spec : specs) {
      columns.add(Column.missing(spec.getName(), Cells.typeOf(spec.getType()), rows));
    }
    List<Target> targets = new ArrayList<>();
    for (int index : indices) {
      Column column = columns.get(index);
      targets.add(
          new Target(index, column.type(), Column.builder(column.name(), column.type(), rows)));
    }
    fill(targets, table, progress);
    targets.forEach(target -> columns.set(target.index(), target.builder().build()));
    return Table.of(columns);
  }

  private static void fill(List<Target> targets, BufferedDataTable table, Progress progress) {
    try (CloseableRowIterator rows = table.iterator()) {
      for (int row = 0; rows.hasNext(); row++) {
        progress.checkCancelled();
        if (row % ROWS_BETWEEN_REPORTS == 0) {
          progress.report(row / (double) table.size(), STAGE);
        }
        DataRow cells = rows.next();
        for (Target target : targets) {
          target.builder().add(Cells.read(cells.getCell(target.index()), target.type()));
        }
      }
    }
  }
}
