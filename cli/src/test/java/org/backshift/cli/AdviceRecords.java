package org.backshift.cli;

import java.time.LocalDate;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.backshift.estimators.numerics.polynomial.LagPolynomial;
import org.backshift.estimators.table.Column;
import org.backshift.estimators.table.ColumnType;
import org.backshift.estimators.table.Table;

/** Small seeded tables, with an output y and often an input u, that draw advice. */
final class AdviceRecords {
  private AdviceRecords() {}

  static double[] values(int rows, IntToDoubleFunction value) {
    return IntStream.range(0, rows).mapToDouble(value).toArray();
  }

  static double[] noise(int rows, long seed) {
    Random random = new Random(7919 * seed);
    return values(rows, row -> random.nextGaussian());
  }

  /** The signal through 1 / (1 - ar[0] B - ar[1] B^2 - ...). */
  static double[] filtered(double[] signal, double... ar) {
    double[] filtered = signal.clone();
    LagPolynomial.ofAr(ar, 1).divide(filtered);
    return filtered;
  }

  /** Values of 1 and -1, each held for so many rows. */
  static double[] binary(int rows, int hold, long seed) {
    double[] signs = noise(rows, seed);
    return values(rows, row -> Math.signum(signs[row / hold]));
  }

  static Table table(double[] output) {
    return Table.of(Column.numbers("y", output));
  }

  static Table table(int rows, IntToDoubleFunction output) {
    return table(values(rows, output));
  }

  static Table with(Table table, String name, double[] values) {
    return with(table, Column.numbers(name, values));
  }

  /** The table with that column added, or in place of the one of its name. */
  static Table with(Table table, Column column) {
    return Table.of(
        Stream.concat(
                table.columns().stream().filter(own -> !own.name().equals(column.name())),
                Stream.of(column))
            .toList());
  }

  static Table withCell(Table table, String name, int row, double value) {
    double[] values = table.column(name).toNumbers();
    values[row] = value;
    return with(table, name, values);
  }

  static Table withDays(Table table, int step) {
    return with(
        table,
        Column.of(
            "date",
            ColumnType.DATE,
            IntStream.range(0, table.rows())
                .mapToObj(row -> LocalDate.of(2020, 1, 1).plusDays((long) step * row))
                .toList()));
  }

  static Table rows(Table table, int from, int to) {
    return table.select(IntStream.range(from, to).toArray());
  }

  static Table ar(int rows, double... ar) {
    return table(filtered(noise(rows, 1), ar));
  }

  static Table ma(int rows, double... ma) {
    return table(LagPolynomial.ofMa(ma, 1).multiply(noise(rows, 1)));
  }

  /** y(t) = pole y(t-1) + the input at these lags + noise of 0.3. */
  static Table plant(int rows, double pole, int... lags) {
    double[] input = binary(rows, 4, 2);
    double[] noise = noise(rows, 3);
    double[] drive =
        values(
            rows,
            row ->
                0.3 * noise[row]
                    + IntStream.of(lags).mapToDouble(lag -> input[Math.max(0, row - lag)]).sum());
    return with(table(filtered(drive, pole)), "u", input);
  }

  /** A first-order plant with gain 2, delay 1 and time constant 10, and a disturbance added. */
  static Table disturbed(double[] disturbance) {
    double[] input = binary(disturbance.length, 12, 2);
    double[] response =
        filtered(values(input.length, row -> 0.2 * input[Math.max(0, row - 1)]), 0.9);
    return with(table(input.length, row -> response[row] + disturbance[row]), "u", input);
  }

  static double[] scaled(double[] values, double factor, double offset) {
    return values(values.length, row -> offset + factor * values[row]);
  }

  /** A fixed pattern of that period, under a little noise. */
  static Table seasonal(int rows, int period) {
    double[] pattern = noise(period, 4);
    double[] noise = noise(rows, 5);
    return table(rows, row -> 3 * pattern[row % period] + 0.3 * noise[row]);
  }

  /** A plant of delay 3 under PI control, whose set point moves by that much. */
  static Table loop(int rows, double setPointSize) {
    double[] setPoint = binary(rows, 60, 6);
    double[] load = filtered(noise(rows, 7), 0.98);
    double[] sensor = noise(rows, 8);
    double[] input = new double[rows];
    double[] output = new double[rows];
    double state = 0;
    double integral = 0;
    for (int row = 3; row < rows; row++) {
      state = 0.95 * state + 0.1 * input[row - 3];
      output[row] = state + 0.03 * load[row] + 0.05 * sensor[row];
      double error = setPointSize * setPoint[row] - output[row];
      integral += error;
      input[row] = 0.8 * (error + integral / 20);
    }
    return with(table(output), "u", input);
  }
}
