package org.backshift.estimators.response;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Root;
import org.backshift.estimators.response.ResponseOptions.Spacing;

/** The lags and frequencies that show a model's behaviour. */
final class Grids {
  private static final int SHORTEST_HORIZON = 20;
  private static final int UNSTABLE_HORIZON = 50;
  private static final int LONGEST_DECAY = 2000;
  private static final double SHARP_RESONANCE = 0.9;

  private Grids() {}

  /** Past the last coefficient, until the slowest pole has decayed to a thousandth. */
  static int horizon(ArmaxModel model, double largestPole, boolean stable) {
    double decay =
        stable ? Math.min(LONGEST_DECAY, Math.log(1e-3) / Math.log(largestPole)) : UNSTABLE_HORIZON;
    int lastTerm = Math.max(model.orders().longestLag(), model.orders().nc());
    return Math.max(
        Math.max(SHORTEST_HORIZON, 3 * model.differencing().season()),
        lastTerm + (int) Math.ceil(1.25 * decay) + 1);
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
            .filter(frequency -> frequency > lowest);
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
            .filter(distance -> distance > Transfer.AT_A_POLE)
            .min()
            .orElse(1);
    return Math.pow(
        10, Math.max(-7, Math.min(-3, Math.floor(Math.log10(corner / (20 * Math.PI))))));
  }
}
