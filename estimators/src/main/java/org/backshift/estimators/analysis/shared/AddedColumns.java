package org.backshift.estimators.analysis.shared;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.backshift.estimators.InputException;
import org.backshift.estimators.analysis.data.ColumnNames;
import org.backshift.estimators.table.Column;
import org.backshift.estimators.table.ColumnSpec;
import org.backshift.estimators.table.Limits;
import org.backshift.estimators.table.Table;
import org.backshift.estimators.table.TableSpec;

/** The data's rows and columns, with columns of numbers added that jobs fill from any thread. */
public final class AddedColumns {
  /** The rows that one group's forecast adds. */
  private static final class Future {
    private final int lastRow;
    private final String group;
    private final List<List<Object>> times = new ArrayList<>();
    private final Map<Integer, double[]> values = new ConcurrentHashMap<>();

    Future(Sample sample) {
      group = sample.job().group();
      int first = sample.series().rows() - sample.futureSteps();
      lastRow = sample.dataRow(first - 1);
      for (int step = first; step < sample.series().rows(); step++) {
        times.add(sample.timeCells(step));
      }
    }
  }

  private final Dataset data;
  private final List<String> names;
  private final double[][] values;
  private final Map<String, Future> futures = new ConcurrentHashMap<>();

  /** Throws {@link InputException} if the table would be too large. */
  public AddedColumns(Dataset data, List<String> names, int horizon) {
    this.data = data;
    this.names = ColumnNames.unique(data.table().spec().names(), names);
    Limits.checkTable(
        data.table().rows() + (long) horizon * data.groups().size(), names.size() + 1);
    values = new double[names.size()][data.table().rows()];
    Arrays.stream(values).forEach(column -> Arrays.fill(column, Double.NaN));
  }

  /** The columns of {@link #toTable()}. */
  public static TableSpec spec(TableSpec data, List<String> names) {
    List<ColumnSpec> columns = new ArrayList<>(data.columns());
    ColumnNames.unique(data.names(), names).forEach(name -> columns.add(ColumnSpec.number(name)));
    return new TableSpec(columns, data.columns().size());
  }

  /** Fills a column in the sample's rows. Call it last, when the job can no longer fail. */
  public void put(Sample sample, int column, double[] perStep) {
    int steps = sample.series().rows();
    if (sample.futureSteps() > 0) {
      futures
          .computeIfAbsent(sample.job().group(), unused -> new Future(sample))
          .values
          .put(column, Arrays.copyOfRange(perStep, steps - sample.futureSteps(), steps));
    }
    for (int step = 0; step < steps; step++) {
      if (sample.dataRow(step) >= 0) {
        values[column][sample.dataRow(step)] = perStep[step];
      }
    }
  }

  /** The data's rows in their own order, then each group's future rows. */
  public Table toTable() {
    List<Future> added = data.groups().stream().map(futures::get).filter(Objects::nonNull).toList();
    List<Column> columns = new ArrayList<>();
    for (Column column : data.table().columns()) {
      columns.add(column.followedBy(futureCells(column, added)));
    }
    for (int column = 0; column < names.size(); column++) {
      String name = names.get(column);
      columns.add(
          Column.numbers(name, values[column])
              .followedBy(Column.numbers(name, futureValues(column, added))));
    }
    return Table.carrying(data.table().columns().size(), columns);
  }

  private Column futureCells(Column column, List<Future> added) {
    int part = data.roles().times().indexOf(column.name());
    if (part >= 0) {
      Column.Builder times = Column.builder(column.name(), column.type(), 0);
      added.forEach(
          future ->
              future.times.forEach(cells -> times.add(cells.isEmpty() ? null : cells.get(part))));
      return times.build();
    }
    return column.select(
        added.stream()
            .flatMapToInt(
                future -> {
                  int row = labelsTheGroup(column, future) ? future.lastRow : -1;
                  return future.times.stream().mapToInt(time -> row);
                })
            .toArray());
  }

  /**
   * A column with one label in all of a group's rows keeps it in the forecast. That is how a loop
   * over groups passes the group. A signal or a fractional number is a measurement, not a label.
   */
  private boolean labelsTheGroup(Column column, Future future) {
    if (data.roles().groups().contains(column.name())
        || data.roles().segment().equals(Optional.of(column.name()))) {
      return true;
    }
    Object label = future.lastRow < 0 ? null : column.value(future.lastRow);
    return label != null
        && !data.isSignal(column.name())
        && !(label instanceof Double number && number != Math.rint(number))
        && Arrays.stream(data.rows(future.group)).allMatch(row -> label.equals(column.value(row)));
  }

  private static double[] futureValues(int column, List<Future> added) {
    return added.stream()
        .flatMapToDouble(
            future -> {
              double[] given = future.values.get(column);
              return given == null
                  ? future.times.stream().mapToDouble(time -> Double.NaN)
                  : Arrays.stream(given);
            })
        .toArray();
  }
}
