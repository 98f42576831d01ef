package org.backshift.estimators.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.backshift.estimators.Progress;
import org.backshift.estimators.SharedData;
import org.backshift.estimators.analysis.armax.ArmaxAnalysis;
import org.backshift.estimators.multistage.MultiStageOptions;
import org.backshift.estimators.table.Column;
import org.backshift.estimators.table.ColumnSpec;
import org.backshift.estimators.table.ColumnType;
import org.backshift.estimators.table.Table;
import org.backshift.estimators.table.TableSpec;

/** Short ways to make and read tables in tests. */
public final class Tables {
  private Tables() {}

  /** All text, from lines of cells with commas between them. The first line holds the names. */
  public static Table parse(String text) {
    List<String[]> lines = text.lines().map(line -> line.split(",", -1)).toList();
    Table.Builder table =
        Table.builder(TableSpec.of(Arrays.stream(lines.get(0)).map(ColumnSpec::text).toList()));
    lines.stream().skip(1).forEach(cells -> table.row((Object[]) cells));
    return table.build();
  }

  /** The named columns of a reference file, as numbers. */
  public static Table shared(String file, String... names) {
    return Table.of(
        Arrays.stream(names)
            .map(name -> Column.numbers(name, SharedData.column(file, name)))
            .toList());
  }

  public static Table with(Table table, Column... more) {
    return Table.of(Stream.concat(table.columns().stream(), Arrays.stream(more)).toList());
  }

  public static Column column(String name, ColumnType type, int rows, IntFunction<Object> cell) {
    return Column.of(name, type, IntStream.range(0, rows).mapToObj(cell).toList());
  }

  /** An AR(1) record with unit noise. */
  public static double[] autoregression(double root, int rows, long seed) {
    Random random = new Random(seed);
    double[] values = new double[rows];
    Arrays.setAll(values, row -> (row == 0 ? 0 : root * values[row - 1]) + random.nextGaussian());
    return values;
  }

  public static List<String> texts(Table table, String name) {
    return IntStream.range(0, table.rows()).mapToObj(table.column(name)::text).toList();
  }

  /** Every cell in full precision, a list per row. */
  public static List<List<String>> cells(Table table) {
    return IntStream.range(0, table.rows())
        .mapToObj(row -> table.columns().stream().map(column -> column.text(row)).toList())
        .toList();
  }

  /** The rows in which the column has that text. */
  public static Table where(Table table, String name, String text) {
    Column column = table.column(name);
    return table.select(
        IntStream.range(0, table.rows()).filter(row -> column.text(row).equals(text)).toArray());
  }

  /** The number in the first row. */
  public static double first(Table table, String name) {
    return table.column(name).number(0);
  }

  public static Table shuffled(Table table, long seed) {
    List<Integer> rows = new ArrayList<>(IntStream.range(0, table.rows()).boxed().toList());
    Collections.shuffle(rows, new Random(seed));
    return table.select(rows.stream().mapToInt(Integer::intValue).toArray());
  }

  public static Result run(Analysis analysis, Table data) {
    return analysis.run(Map.of(Analysis.DATA, data), Progress.NONE);
  }

  public static Result run(Analysis analysis, Table model, Table data) {
    return analysis.run(Map.of(Analysis.MODEL, model, Analysis.DATA, data), Progress.NONE);
  }

  /** The ARMAX analysis of the column y, with fixed orders. */
  public static Analysis arma(int na, int nc, DataOptions options) {
    return new ArmaxAnalysis(
        List.of("y"), List.of(), options, MultiStageOptions.builder().na(na).nc(nc).build());
  }
}
