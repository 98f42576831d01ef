package org.backshift.estimators.response;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.backshift.estimators.model.Root;
import org.backshift.estimators.response.ResponseOptions.Spacing;

/** The lags and frequencies that show a model's behaviour. */
final class Grids {
  private static final int SHORTEST_HORIZON = 20;
  private static final int UNSTABLE_HORIZON = 50;
  private static final int LONGEST_DECAY = 2000;
  private static final double SHARP_RESONANCE = 0.9;
  private static final int MOST_RESONANCES = 1000;

  private Grids() {}

  /** Past the last coefficient, until the slowest pole that fades has decayed to a thousandth. */
  static int horizon(Behaviour behaviour) {
    LinearSystem system = behaviour.system;
    double pole = behaviour.disturbance().pole().map(Root::modulus).orElse(0.0);
    int rows = decay(pole);
    if (IntStream.range(0, system.inputCount()).anyMatch(system::acts)) {
      // Noise that hardly fades would squeeze the inputs' responses into a corner of their chart.
      rows = Math.min(rows, UNSTABLE_HORIZON);
      for (int input = 0; input < system.inputCount(); input++) {
        rows = Math.max(rows, decay(behaviour.longRun.largestFadingPole(input)));
      }
    }
    int season = system.fractions().stream().mapToInt(each -> each.sums().season()).max().orElse(0);
    return Math.max(
        Math.max(SHORTEST_HORIZON, 3 * season),
        system.longestLag() + (int) Math.ceil(1.25 * rows) + 1);
  }

  private static int decay(double pole) {
    return pole < 1 - LinearSystem.AT_A_POLE
        ? (int) Math.ceil(Math.min(LONGEST_DECAY, Math.log(1e-3) / Math.log(pole)))
        : UNSTABLE_HORIZON;
  }

  static double[] frequencies(List<Root> poles, ResponseOptions options) {
    int count = options.frequencies();
    DoubleStream shares = IntStream.range(0, count).mapToDouble(index -> index / (count - 1.0));
    if (options.spacing() == Spacing.LINEAR) {
      return shares.map(share -> share / 2).toArray();
    }
    double lowest = lowestFrequency(poles);
    DoubleStream resonances =
        poles.stream()
            .filter(
                pole ->
                    Math.abs(Math.log(pole.modulus())) < -Math.log(SHARP_RESONANCE)
                        && pole.imaginary() > 0)
            .mapToDouble(pole -> pole.angle() / (2 * Math.PI))
            .filter(frequency -> frequency > lowest)
            .limit(MOST_RESONANCES);
    return DoubleStream.concat(
            shares.map(share -> share == 1 ? 0.5 : lowest * Math.pow(0.5 / lowest, share)),
            resonances)
        .sorted()
        .distinct()
        .toArray();
  }

  /** A power of ten, at least a decade under the lowest corner frequency. */
  private static double lowestFrequency(List<Root> poles) {
    double corner =
        poles.stream()
            .mapToDouble(pole -> Math.hypot(pole.real() - 1, pole.imaginary()))
            .filter(distance -> distance > LinearSystem.AT_A_POLE)
            .min()
            .orElse(1);
    return Math.pow(
        10, Math.max(-7, Math.min(-3, Math.floor(Math.log10(corner / (20 * Math.PI))))));
  }
}
