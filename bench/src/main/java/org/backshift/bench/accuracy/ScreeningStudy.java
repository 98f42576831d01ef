package org.backshift.bench.accuracy;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.screening.DelayScan;
import org.backshift.estimators.screening.Feedback;
import org.backshift.estimators.screening.WildValues;

/**
 * How often the checks before a fit raise a false alarm, and how often they find a spike. The
 * plants are first-order and in open loop, with random poles, delays, inputs and noise. Its
 * argument is the number of records for each figure (500).
 */
public final class ScreeningStudy {
  private final Random random = new Random(1);
  private final int records;

  private ScreeningStudy(int records) {
    this.records = records;
  }

  public static void main(String[] arguments) {
    new ScreeningStudy(arguments.length == 0 ? 500 : Integer.parseInt(arguments[0])).run();
  }

  private void run() {
    System.out.println(
        "| percent of records | 50 rows | 200 rows | 1000 rows |\n| --- | --- | --- | --- |");
    DoubleSupplier gaussian = random::nextGaussian;
    print("wild value, Gaussian plant", rows -> hasWild(plant(rows, gaussian, 2)));
    print("wild value, Gaussian series", rows -> hasWild(alone(plant(rows, gaussian, 0))));
    print("wild value, Student's t(3) plant", rows -> hasWild(plant(rows, this::student, 2)));
    print("feedback", rows -> !Feedback.in(plant(rows, gaussian, 2), Progress.NONE).isEmpty());
    print(
        "a delay for an input without effect",
        rows -> DelayScan.of(plant(rows, gaussian, 0), 0, Progress.NONE).found(0).isPresent());
    for (int size : new int[] {10, 20, 50}) {
      print("a spike of " + size + " deviations is found", rows -> findsSpike(rows, size));
    }
  }

  private void print(String name, IntPredicate trial) {
    StringBuilder line = new StringBuilder("| " + name + " |");
    for (int rows : new int[] {50, 200, 1000}) {
      long count = IntStream.range(0, records).filter(unused -> trial.test(rows)).count();
      line.append(' ').append(Math.round(1000.0 * count / records) / 10.0).append(" |");
    }
    System.out.println(line);
  }

  private boolean findsSpike(int rows, int size) {
    Series series = plant(rows, random::nextGaussian, 2);
    int row = random.nextInt(rows);
    series.output(0)[row] += random.nextBoolean() ? size : -size;
    return Double.isNaN(WildValues.of(series, Progress.NONE).cleaned().output(0)[row]);
  }

  private static boolean hasWild(Series series) {
    return !WildValues.of(series, Progress.NONE).found().isEmpty();
  }

  private static Series alone(Series series) {
    return series.select(series.outputNames(), List.of());
  }

  /** The noise is AR(1) with innovations of size 1, and the input has a spread of up to 10. */
  private Series plant(int rows, DoubleSupplier innovation, double gain) {
    double[] input = autoregression(rows, random::nextGaussian);
    double size = random.nextDouble(0.5, 3);
    Arrays.setAll(input, row -> size * input[row]);
    TruePair pair =
        TruePair.firstOrder(0, 0, gain, random.nextDouble(0.2, 10), random.nextInt(-1, 6));
    double[] response = pair.response(input);
    double[] output = autoregression(rows, innovation);
    Arrays.setAll(output, row -> 100 + output[row] + response[row]);
    return PlantRecord.of(new double[][] {output}, new double[][] {input}, List.of(pair)).series();
  }

  private double[] autoregression(int rows, DoubleSupplier innovation) {
    double pole = random.nextDouble(0, 0.95);
    double[] values = new double[rows];
    for (int row = 0; row < rows; row++) {
      values[row] = (row == 0 ? 0 : pole * values[row - 1]) + innovation.getAsDouble();
    }
    return values;
  }

  private double student() {
    double squares =
        IntStream.range(0, 3).mapToDouble(unused -> Math.pow(random.nextGaussian(), 2)).sum();
    return random.nextGaussian() / Math.sqrt(squares / 3);
  }
}
