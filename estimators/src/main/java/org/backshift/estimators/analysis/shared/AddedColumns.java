package org.backshift.estimators.analysis.shared;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.backshift.estimators.InputException;
import org.backshift.estimators.table.Column;
import org.backshift.estimators.table.ColumnSpec;
import org.backshift.estimators.table.Limits;
import org.backshift.estimators.table.Table;
import org.backshift.estimators.table.TableSpec;
import org.jspecify.annotations.Nullable;

/** The data's rows and columns, with columns of numbers added that jobs fill from any thread. */
public final class AddedColumns {
  /** The rows that one group's forecast adds. */
  private static final class Future {
    private final int lastRow;
    private final List<@Nullable Object> times = new ArrayList<>();
    private final Map<Integer, double[]> values = new ConcurrentHashMap<>();

    Future(Sample sample) {
      int first = sample.series().rows() - sample.futureSteps();
      lastRow = sample.dataRow(first - 1);
      for (int step = first; step < sample.series().rows(); step++) {
        times.add(sample.timeCell(step).orElse(null));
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
    this.names = unique(data.table().spec(), names);
    Limits.checkTable(
        data.table().rows() + (long) horizon * data.groups().size(), names.size() + 1);
    values = new double[names.size()][data.table().rows()];
    Arrays.stream(values).forEach(column -> Arrays.fill(column, Double.NaN));
  }

  /** The columns of {@link #toTable()}. */
  public static TableSpec spec(TableSpec data, List<String> names) {
    List<ColumnSpec> columns = new ArrayList<>(data.columns());
    unique(data, names).forEach(name -> columns.add(ColumnSpec.number(name)));
    return new TableSpec(columns, data.columns().size());
  }

  /** A name that is taken gets " (#1)", as in KNIME. */
  private static List<String> unique(TableSpec data, List<String> names) {
    Set<String> taken = new HashSet<>(data.names());
    List<String> unique = new ArrayList<>();
    for (String name : names) {
      String free = name;
      for (int copy = 1; !taken.add(free); copy++) {
        free = name + " (#" + copy + ")";
      }
      unique.add(free);
    }
    return unique;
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
    int[] lastRows =
        added.stream()
            .flatMapToInt(future -> future.times.stream().mapToInt(time -> future.lastRow))
            .toArray();
    List<Column> columns = new ArrayList<>();
    for (Column column : data.table().columns()) {
      columns.add(column.followedBy(futureCells(column, added, lastRows)));
    }
    for (int column = 0; column < names.size(); column++) {
      String name = names.get(column);
      columns.add(
          Column.numbers(name, values[column])
              .followedBy(Column.numbers(name, futureValues(column, added))));
    }
    return Table.carrying(data.table().columns().size(), columns);
  }

  private Column futureCells(Column column, List<Future> added, int[] lastRows) {
    if (data.timeName().equals(Optional.of(column.name()))) {
      Column.Builder times = Column.builder(column.name(), column.type(), lastRows.length);
      added.forEach(future -> future.times.forEach(times::add));
      return times.build();
    }
    boolean key =
        Stream.of(data.groupColumn(), data.segmentColumn()).anyMatch(Optional.of(column)::equals);
    return key
        ? column.select(lastRows)
        : Column.missing(column.name(), column.type(), lastRows.length);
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
