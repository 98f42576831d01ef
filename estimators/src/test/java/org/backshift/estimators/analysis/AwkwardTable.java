package org.backshift.estimators.analysis;

import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.backshift.estimators.table.Column;
import org.backshift.estimators.table.ColumnType;
import org.backshift.estimators.table.Table;

/**
 * A small random table with the faults that real ones have. Its signals are y, z and u, and the
 * options name whichever of its time, group and segment columns are used.
 */
record AwkwardTable(Table table, DataOptions options, List<String> outputs, List<String> inputs) {
  private static final int[] LENGTHS = {0, 1, 2, 3, 5, 8, 12, 20, 30, 30, 45, 45, 60, 60, 90};
  private static final double[] ROOTS = {0, 0.5, 0.5, 0.9, 0.999, 1, -1, -0.7, 1.1, 2};
  private static final double[] UNITS = {1, 1, 1, 1, 1, 1e-12, 1e-6, 1e9, 1e-60, 1e60};
  private static final double[] WILD = {
    1e6, 1e15, -1e30, 1e300, Double.POSITIVE_INFINITY, Double.MIN_VALUE
  };

  static AwkwardTable draw(Random random) {
    int rows = LENGTHS[random.nextInt(LENGTHS.length)];
    double[] u = signal(rows, new double[rows], random);
    double[] y = signal(rows, u, random);
    double[] z = signal(rows, y, random);
    boolean interleaved = random.nextBoolean();
    int groups = 1 + random.nextInt(3);
    int segments = 1 + random.nextInt(random.nextBoolean() ? 3 : 20);
    List<String> names = Arrays.asList("=a", "007", null);
    Table table =
        Table.of(
            Column.numbers("y", spoiled(y, random)),
            Column.numbers("z", spoiled(z, random)),
            Column.numbers("u", spoiled(u, random)),
            time(rows, random),
            Tables.column(
                "g",
                ColumnType.TEXT,
                rows,
                row -> names.get(interleaved ? row % groups : row * groups / rows)),
            Tables.column("s", ColumnType.INTEGER, rows, row -> row * segments / rows),
            Column.missing("image", ColumnType.OTHER, rows));
    DataOptions options =
        DataOptions.DEFAULT
            .withThreads(1)
            .withTime(sometimes(3, random) ? "t" : null)
            .withGroup(sometimes(5, random) ? "g" : null)
            .withSegment(sometimes(5, random) ? "s" : null)
            .withDifference(sometimes(4, random) ? 1 + random.nextInt(2) : 0)
            .withSeason(sometimes(8, random) ? 2 + random.nextInt(6) : 0);
    return new AwkwardTable(
        sometimes(10, random) ? Tables.shuffled(table, random.nextLong()) : table,
        options,
        sometimes(5, random) ? List.of("y", "z") : List.of("y"),
        sometimes(3, random) ? List.of("u") : List.of());
  }

  static boolean sometimes(int oneIn, Random random) {
    return random.nextInt(oneIn) == 0;
  }

  private static double[] signal(int rows, double[] other, Random random) {
    double[] noise =
        Tables.autoregression(ROOTS[random.nextInt(ROOTS.length)], rows, random.nextLong());
    double faint = sometimes(2, random) ? 0 : Math.pow(10, -random.nextInt(14));
    IntToDoubleFunction shape =
        switch (random.nextInt(24)) {
          case 0 -> row -> 3 + faint * noise[row];
          case 1 -> row -> 0.1 * row + faint * noise[row];
          case 2 -> row -> row % 2 + faint * noise[row];
          case 3 -> row -> Math.sin(row) + faint * noise[row];
          case 4 -> row -> Math.pow(1.5, row) + faint * noise[row];
          case 5 -> row -> 2 * other[row] + faint * noise[row];
          case 6 -> row -> other[Math.max(0, row - 1)] + faint * noise[row];
          case 7 -> row -> (row == rows / 2 || row == rows - 1 ? 1 : 0) + faint * noise[row];
          case 8 -> row -> row < rows / 2 ? 0 : 1;
          case 9 -> row -> Math.rint(noise[row] / 2);
          case 10, 11, 12, 13 -> row -> other[Math.max(0, row - 1)] + noise[row];
          default -> row -> noise[row];
        };
    return IntStream.range(0, rows).mapToDouble(shape).toArray();
  }

  /** In an odd unit, with gaps and wild values. */
  private static double[] spoiled(double[] clean, Random random) {
    double unit = UNITS[random.nextInt(UNITS.length)];
    double offset = sometimes(6, random) ? 1e9 * unit : 0;
    double[] values = Arrays.stream(clean).map(value -> offset + unit * value).toArray();
    int rows = values.length;
    int cut = random.nextInt(rows + 1);
    IntPredicate missing =
        switch (random.nextInt(20)) {
          case 0, 1, 2 -> row -> sometimes(10, random);
          case 3 -> row -> !sometimes(3, random);
          case 4 -> row -> row % 2 == 0;
          case 5 -> row -> row < cut;
          case 6 -> row -> row >= cut;
          default -> row -> false;
        };
    IntStream.range(0, rows).filter(missing).forEach(row -> values[row] = Double.NaN);
    if (cut < rows && sometimes(20, random)) {
      values[cut] = WILD[random.nextInt(WILD.length)];
    }
    return values;
  }

  private static Column time(int rows, Random random) {
    long[] steps = new long[rows];
    int faults = sometimes(2, random) ? 15 : Integer.MAX_VALUE;
    long[] jumps = {0, 2, 2, 3, 40, 1_000_000};
    for (int row = 1; row < rows; row++) {
      steps[row] =
          steps[row - 1] + (sometimes(faults, random) ? jumps[random.nextInt(jumps.length)] : 1);
    }
    ZonedDateTime start = ZonedDateTime.parse("2023-10-28T00:00+02:00[Europe/Berlin]");
    ColumnType type =
        List.of(
                ColumnType.NUMBER,
                ColumnType.INTEGER,
                ColumnType.DATE,
                ColumnType.TIME,
                ColumnType.DATE_TIME,
                ColumnType.ZONED_DATE_TIME)
            .get(random.nextInt(6));
    double unit = List.of(1.0, 0.1, 1e-300, 1e302).get(random.nextInt(4));
    IntFunction<Object> time =
        row ->
            switch (type) {
              case NUMBER -> unit * (steps[row] + (faults < rows ? random.nextDouble() / 4 : 0));
              case INTEGER -> Long.MAX_VALUE - steps[rows - 1] + steps[row];
              case DATE -> LocalDate.of(2024, 1, 31).plusMonths(steps[row]);
              case TIME -> LocalTime.NOON.plusMinutes(10 * steps[row]);
              case DATE_TIME -> start.plusHours(steps[row]).toLocalDateTime();
              default -> start.plusDays(steps[row]);
            };
    Column typed =
        Tables.column("t", type, rows, row -> sometimes(faults, random) ? null : time.apply(row));
    return sometimes(3, random) ? Tables.column("t", ColumnType.TEXT, rows, typed::text) : typed;
  }
}
