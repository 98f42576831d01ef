package org.backshift.estimators.response;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.DynamicModel;
import org.hipparchus.complex.Complex;

/**
 * Finds that an oscillating system was sampled far too fast. Its poles then crowd around 1, most of
 * the spectrum is sensor noise, and a fit merges modes or misses them.
 */
final class Oversampling {
  /** In cycles per averaged row: where the fastest part of the signal should come to lie. */
  private static final double TARGET = 0.3;

  /** The same with inputs, whose dead times need finer rows. */
  private static final double DRIVEN_TARGET = 0.05;

  /** Power that is this many times the sensor noise's is signal. */
  private static final double ABOVE_FLOOR = 10;

  private static final int FEWEST_AVERAGED = 4;
  private static final int FEWEST_ROWS_LEFT = 500;
  private static final int POINTS = 400;
  private static final double LOWEST_FREQUENCY = 1e-4;

  private Oversampling() {}

  /** How many rows to average into one; 1 if the rows are fine as they are. */
  static int rowsToAverage(Behaviour behaviour, Progress progress) {
    int recorded = behaviour.uncertainty().rows().orElse(0);
    if (recorded < FEWEST_AVERAGED * FEWEST_ROWS_LEFT || behaviour.isDifferenced()) {
      return 1;
    }
    List<Mode> modes =
        new ModeSearch(behaviour.model(), Uncertainty.ofRows(recorded), progress).modes();
    if (modes.isEmpty()) {
      return 1;
    }
    LinearSystem system = behaviour.system;
    double fastest = modes.get(modes.size() - 1).frequency().value();
    double rows =
        IntStream.range(0, system.inputCount()).anyMatch(system::acts)
            ? DRIVEN_TARGET / fastest
            : TARGET / Math.max(fastest, bandwidth(Members.leader(behaviour.model())));
    int factor = Math.min((int) rows, recorded / FEWEST_ROWS_LEFT);
    return factor < FEWEST_AVERAGED ? 1 : factor;
  }

  /** The highest frequency at which an output stands clear of the floor of its spectrum. */
  private static double bandwidth(DynamicModel model) {
    LinearSystem system = LinearSystem.of(model);
    double[] frequencies = new double[POINTS];
    Arrays.setAll(frequencies, at -> 0.5 * Math.pow(2 * LOWEST_FREQUENCY, at / (POINTS - 1.0)));
    List<Complex[][]> transfer = Arrays.stream(frequencies).mapToObj(system::at).toList();
    double highest = 0;
    for (int output = 0; output < system.outputs(); output++) {
      int row = output;
      double[] power = transfer.stream().mapToDouble(at -> NoisePower.of(model, at[row])).toArray();
      double floor = Arrays.stream(power).min().orElseThrow();
      highest =
          IntStream.range(0, POINTS)
              .filter(at -> power[at] > ABOVE_FLOOR * floor)
              .mapToDouble(at -> frequencies[at])
              .reduce(highest, Math::max);
    }
    return highest;
  }
}
