package org.backshift.knime.inside.examples;

import java.time.LocalDateTime;
import java.time.YearMonth;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;

/** The simulated files in examples/. {@link Random} gives the same numbers on every Java. */
final class SimulatedData {
  static final int PLANNED_ROWS = 60;
  static final int SOLD_MONTHS = 84;
  static final String WORN_PUMP = "pump-07";

  private static final int HEATER_ROWS = 600;
  private static final int PUMPS = 12;
  private static final int PUMP_ROWS = 288;
  private static final int WARM_UP = 100;
  private static final LocalDateTime START = LocalDateTime.of(2025, 3, 3, 0, 0);
  private static final double[] SEASON = {
    0.80, 0.78, 0.90, 0.97, 1.05, 1.12, 1.15, 1.08, 0.96, 0.94, 1.03, 1.30
  };
  private static final Set<Integer> PROMOTIONS =
      Set.of(4, 9, 14, 22, 27, 32, 41, 49, 54, 58, 63, 69, 74, 80, 87, 93);

  private SimulatedData() {}

  static Map<String, String> files() {
    return Map.of(
        "heater.csv",
        heater(),
        "sales.csv",
        sales(),
        "step-test.csv",
        stepTest(),
        "pumps-reference.csv",
        pumps(0, ""),
        "pumps-today.csv",
        pumps(90, WORN_PUMP));
  }

  /** The sales of a month, counted from 0, without the noise. */
  static double usualSales(int month) {
    double lift = PROMOTIONS.contains(month) ? 1.2 : 1;
    return 1000 * StrictMath.pow(1.005, month) * SEASON[month % 12] * lift;
  }

  /** The last year holds planned promotions, and no sales. */
  private static String sales() {
    Random random = new Random(3);
    StringBuilder text = new StringBuilder("month,promotion,sales\n");
    double noise = 0;
    for (int month = 0; month < SOLD_MONTHS + 12; month++) {
      noise = 0.5 * noise + 0.03 * random.nextGaussian();
      text.append(
          format(
              "%s,%d,%s\n",
              YearMonth.of(2018, 1).plusMonths(month),
              PROMOTIONS.contains(month) ? 1 : 0,
              month < SOLD_MONTHS ? format("%.0f", usualSales(month) * (1 + noise)) : ""));
    }
    return text.toString();
  }

  /** The last rows hold planned inputs, and no temperature. */
  private static String heater() {
    Random random = new Random(1);
    int end = WARM_UP + HEATER_ROWS + PLANNED_ROWS;
    double[] power = steps(end, 30, 70, random);
    double[] airflow = steps(end, 8, 12, random);
    double[] noise = noise(end, 0.1, random);
    double[] temperature = new double[end];
    StringBuilder text = new StringBuilder("time,power,airflow,temperature\n");
    for (int row = 3; row < end; row++) {
      temperature[row] =
          4.5
              + 1.4 * temperature[row - 1]
              - 0.5 * temperature[row - 2]
              + 0.06 * power[row - 3]
              - 0.2 * airflow[row - 1]
              + noise[row]
              + 0.5 * noise[row - 1];
      if (row >= WARM_UP) {
        String measured = row < end - PLANNED_ROWS ? format("%.2f", temperature[row]) : "";
        text.append(
            format(
                "%s,%.1f,%.1f,%s\n",
                START.plusMinutes(row - WARM_UP), power[row], airflow[row], measured));
      }
    }
    return text.toString();
  }

  /**
   * A gain of 0.8, a time constant of 90 s and a dead time of 35 s. The valve opens after 2
   * minutes.
   */
  private static String stepTest() {
    Random random = new Random(2);
    StringBuilder text = new StringBuilder("time,valve,outlet\n");
    for (int second = 0; second < 900; second += 5) {
      double rise = 1 - StrictMath.exp(-Math.max(0, second - 120 - 35) / 90.0);
      text.append(
          format(
              "%2$tFT%2$tT,%1$d,%3$.2f\n",
              second < 120 ? 40 : 50,
              START.plusHours(9).plusSeconds(second),
              62 + 0.8 * 10 * rise + 0.1 * random.nextGaussian()));
    }
    return text.toString();
  }

  /** One day of every pump. The worn one has lost a quarter of its gain. */
  private static String pumps(int day, String worn) {
    StringBuilder text = new StringBuilder("pump,time,speed,pressure\n");
    for (int number = 1; number <= PUMPS; number++) {
      String name = format("pump-%02d", number);
      Random random = new Random(1000L * day + number);
      double gain = (0.02 + 0.001 * number) * (name.equals(worn) ? 0.75 : 1);
      double[] speed = steps(WARM_UP + PUMP_ROWS, 40, 90, random);
      double[] noise = noise(speed.length, 0.05, random);
      double pressure = 0;
      for (int row = 1; row < speed.length; row++) {
        pressure = 0.4 + 0.6 * pressure + gain * speed[row - 1] + noise[row];
        if (row >= WARM_UP) {
          LocalDateTime time = START.plusDays(day).plusMinutes(5L * (row - WARM_UP));
          text.append(format("%s,%s,%.1f,%.3f\n", name, time, speed[row], pressure));
        }
      }
    }
    return text.toString();
  }

  /** A set point that jumps now and then. */
  private static double[] steps(int rows, double lowest, double highest, Random random) {
    double[] values = new double[rows];
    for (int row = 0; row < rows; row++) {
      boolean jumps = row == 0 || random.nextInt(8) == 0;
      values[row] =
          jumps
              ? Math.rint(10 * (lowest + (highest - lowest) * random.nextDouble())) / 10
              : values[row - 1];
    }
    return values;
  }

  private static double[] noise(int rows, double deviation, Random random) {
    double[] values = new double[rows];
    for (int row = 0; row < rows; row++) {
      values[row] = deviation * random.nextGaussian();
    }
    return values;
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the tests' class path.
  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
