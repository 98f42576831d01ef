package org.backshift.estimators.analysis.data;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.backshift.estimators.FitException;
import org.backshift.estimators.InputException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.batch.Cancellation;
import org.backshift.estimators.table.Column;
import org.backshift.estimators.table.ColumnType;
import org.backshift.estimators.table.Names;
import org.backshift.estimators.table.Table;

/** A table's outputs and inputs as numbers. Each column is converted once, from any thread. */
public final class SignalColumns {
  private final Table table;
  private final Progress progress;
  private final Map<String, NumberCells> signals = new ConcurrentHashMap<>();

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
    return names.stream()
        .map(name -> gather(signal(name).numbers(), layout))
        .toArray(double[][]::new);
  }

  private double[] gather(Column column, StepLayout layout) {
    double[] values = new double[layout.steps()];
    for (int step = 0; step < values.length; step++) {
      Cancellation.checkAtRow(progress, step);
      int row = layout.dataRow(step);
      values[step] = row < 0 ? Double.NaN : column.number(row);
      if (Double.isInfinite(values[step])) {
        throw NumberCells.infinite(subject(column.name()), row);
      }
    }
    return values;
  }

  /** Lets a model's output that the table lacks be read as a column of gaps. */
  public void addEmpty(String name) {
    signals.put(
        name, new NumberCells(Column.missing(name, ColumnType.NUMBER, table.rows()), progress));
  }

  public boolean holds(String name) {
    return signals.containsKey(name);
  }

  /** The named columns as numbers. */
  public List<Column> columns(List<String> names) {
    return names.stream().map(name -> signal(name).numbers()).toList();
  }

  /** Counts the status words and the flags in these rows of the named columns. */
  public List<String> warnings(List<String> names, int[] rows) {
    return names.stream()
        .flatMap(name -> signal(name).warnings(subject(name), () -> Arrays.stream(rows)).stream())
        .toList();
  }

  private NumberCells signal(String name) {
    return signals.computeIfAbsent(
        name,
        unused -> {
          NumberCells cells = new NumberCells(table.column(name), progress);
          cells.check(subject(name), () -> IntStream.range(0, table.rows()));
          return cells;
        });
  }

  private static String subject(String name) {
    return "The column " + Names.quote(name);
  }
}
