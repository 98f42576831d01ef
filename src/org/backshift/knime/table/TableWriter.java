package org.backshift.knime.table;

import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.backshift.estimators.Progress;
import org.backshift.estimators.table.Column;
import org.backshift.estimators.table.ColumnType;
import org.backshift.estimators.table.Table;
import org.backshift.estimators.table.TableSpec;
import org.jspecify.annotations.Nullable;
import org.knime.core.data.DataCell;
import org.knime.core.data.DataRow;
import org.knime.core.data.DataTableSpec;
import org.knime.core.data.RowKey;
import org.knime.core.data.container.CloseableRowIterator;
import org.knime.core.data.def.DefaultRow;
import org.knime.core.data.def.StringCell;
import org.knime.core.node.BufferedDataContainer;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.ExecutionContext;

/** Turns result tables into KNIME tables. The data's own rows keep their cells and RowIDs. */
public final class TableWriter {
  public static final String STAGE = "Writing the results";

  private static final int ROWS_BETWEEN_REPORTS = 4096;
  private static final String FORECAST = "Forecast";
  private static final Pattern FORECAST_KEY = Pattern.compile(FORECAST + "(\\d{1,18})");

  private final ExecutionContext context;
  private final @Nullable BufferedDataTable data;
  private final UnaryOperator<String> wording;

  /** The wording is applied to the sentences in the analysis's own text columns. */
  public TableWriter(
      ExecutionContext context, @Nullable BufferedDataTable data, UnaryOperator<String> wording) {
    this.wording = wording;
    this.context = context;
    this.data = data;
  }

  public BufferedDataTable write(
      Table result,
      @Nullable TableSpec promised,
      Map<String, DataTableSpec> inputs,
      Progress progress) {
    Table table = Specs.asPromised(result, promised);
    // Even an empty model table lists its outputs, so that a predictor in a loop keeps its columns.
    boolean empty =
        table.rows() == 0 && promised != null && promised.names().equals(table.spec().names());
    DataTableSpec spec =
        Specs.toKnime(empty ? Objects.requireNonNull(promised) : table.spec(), inputs);
    BufferedDataContainer container = context.createDataContainer(spec);
    Output output = new Output(table, spec, container, wording, progress);
    try {
      if (data != null && table.spec().carried() > 0) {
        extend(data, output);
      } else {
        for (int row = 0; row < table.rows(); row++) {
          output.add(new RowKey("Row" + row), row, null);
        }
      }
    } finally {
      container.close();
    }
    return container.getTable();
  }

  private static void extend(BufferedDataTable data, Output output) {
    int row = 0;
    // The data may hold the forecast rows of an earlier predictor, and RowIDs must be unique.
    long lastForecast = 0;
    try (CloseableRowIterator rows = data.iterator()) {
      while (rows.hasNext()) {
        DataRow original = rows.next();
        Matcher key = FORECAST_KEY.matcher(original.getKey().getString());
        if (key.matches()) {
          lastForecast = Math.max(lastForecast, Long.parseLong(key.group(1)));
        }
        output.add(original.getKey(), row++, original);
      }
    }
    for (; row < output.table().rows(); row++) {
      lastForecast++;
      output.add(new RowKey(FORECAST + lastForecast), row, null);
    }
  }

  private record Output(
      Table table,
      DataTableSpec spec,
      BufferedDataContainer container,
      UnaryOperator<String> wording,
      Progress progress) {
    void add(RowKey key, int row, @Nullable DataRow original) {
      progress.checkCancelled();
      if (row % ROWS_BETWEEN_REPORTS == 0) {
        progress.report(row / (double) table.rows(), STAGE);
      }
      DataCell[] cells = new DataCell[table.columns().size()];
      for (int index = 0; index < cells.length; index++) {
        cells[index] =
            original != null && index < table.spec().carried()
                ? original.getCell(index)
                : cell(index, row);
      }
      container.addRowToTable(new DefaultRow(key, cells));
    }

    private DataCell cell(int index, int row) {
      Column column = table.columns().get(index);
      if (index >= table.spec().carried()
          && column.type() == ColumnType.TEXT
          && column.value(row) instanceof String text
          && text.endsWith(".")) {
        return new StringCell(wording.apply(text));
      }
      return Cells.write(column, row, spec.getColumnSpec(index).getType());
    }
  }
}
