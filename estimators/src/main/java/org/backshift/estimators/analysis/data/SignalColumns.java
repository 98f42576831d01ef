package org.backshift.estimators.analysis.data;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.backshift.estimators.FitException;
import org.backshift.estimators.InputException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.batch.Cancellation;
import org.backshift.estimators.table.Column;
import org.backshift.estimators.table.ColumnType;
import org.backshift.estimators.table.Names;
import org.backshift.estimators.table.NumberText;
import org.backshift.estimators.table.Table;

/** A table's outputs and inputs as numbers. Each column is converted once, from any thread. */
public final class SignalColumns {
  private final Table table;
  private final Progress progress;
  private final Map<String, Column> signals = new ConcurrentHashMap<>();

  public SignalColumns(Table table, Progress progress) {
    this.table = table;
    this.progress = progress;
  }

  /** Throws {@link InputException} if a column holds something else than numbers. */
  public void check(List<String> names) {
    names.forEach(this::signal);
  }

  /** Throws {@link FitException} for an infinite value. */
  public double[][] gather(List<String> names, StepLayout layout) {
    return names.stream().map(name -> gather(signal(name), layout)).toArray(double[][]::new);
  }

  private double[] gather(Column column, StepLayout layout) {
    double[] values = new double[layout.steps()];
    for (int step = 0; step < values.length; step++) {
      Cancellation.checkAtRow(progress, step);
      int row = layout.dataRow(step);
      values[step] = row < 0 ? Double.NaN : column.number(row);
      if (Double.isInfinite(values[step])) {
        throw new FitException(
            "The column %s has an infinite value in row %s. Correct it, or make the cell empty so that it counts as a gap."
                .formatted(Names.quote(column.name()), row + 1));
      }
    }
    return values;
  }

  /** Lets a model's output that the table lacks be read as a column of gaps. */
  public void addEmpty(String name) {
    signals.put(name, Column.missing(name, ColumnType.NUMBER, table.rows()));
  }

  public boolean holds(String name) {
    return signals.containsKey(name);
  }

  private Column signal(String name) {
    return signals.computeIfAbsent(name, unused -> numeric(table.column(name)));
  }

  private Column numeric(Column column) {
    if (column.type().isNumeric()) {
      return column;
    }
    if (column.type() != ColumnType.TEXT) {
      throw notNumeric(column.name());
    }
    double[] values = new double[column.size()];
    for (int row = 0; row < values.length; row++) {
      Cancellation.checkAtRow(progress, row);
      values[row] = NumberText.parse(column.text(row));
      if (Double.isNaN(values[row]) && !column.text(row).isBlank()) {
        throw new InputException(
            "The column %s has the text %s in row %s, where a number is needed. Correct the cell or make it empty, or choose another column."
                .formatted(Names.quote(column.name()), Names.quote(column.text(row)), row + 1));
      }
    }
    return Column.numbers(column.name(), values);
  }

  public static InputException notNumeric(String column) {
    return new InputException(
        "The column %s does not hold numbers, so it cannot be an output or input. Convert it to numbers, or choose another."
            .formatted(Names.quote(column)));
  }
}
