package org.backshift.estimators.model;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.backshift.estimators.numerics.Matrices;

/** Seeded models and series of every shape, for property tests. */
public final class RandomCases {
  private RandomCases() {}

  /** Stable, with up to three outputs and two inputs; the MA part need not be invertible. */
  public static ArmaxModel model(Random random) {
    int outputs = 1 + random.nextInt(3);
    int inputs = random.nextInt(3);
    Orders orders =
        new Orders(
            random.nextInt(4),
            random.nextInt(3),
            random.nextInt(4),
            random.ints(inputs, 0, 3).boxed().toList());
    ArmaxModel.Builder builder =
        ArmaxModel.builder(names("y", outputs), names("u", inputs), orders);
    double spread = random.nextBoolean() ? 0.1 : 0.5;
    builder.build().terms().forEach(term -> builder.set(term, spread * random.nextGaussian()));
    double[] covariance =
        Matrices.sandwich(
            random.doubles(outputs * (long) outputs).toArray(),
            Matrices.identity(outputs),
            outputs);
    Matrices.addTo(covariance, 0.3, Matrices.identity(outputs));
    return Admissible.withArRootsWithin(builder.covariance(covariance).build(), 0.9);
  }

  /** A record of the model, half the time with gaps and half the time in two segments. */
  public static Series series(ArmaxModel model, int rows, Random random) {
    Series drawn = Simulation.draw(model, rows, random);
    double[][] signals = drawn.signals();
    for (int gap = random.nextBoolean() ? 5 : 0; gap > 0; gap--) {
      signals[random.nextInt(signals.length)][random.nextInt(rows)] = Double.NaN;
    }
    return drawn.withSignals(
        signals, random.nextBoolean() ? new int[] {0} : new int[] {0, rows / 3});
  }

  private static List<String> names(String prefix, int count) {
    return IntStream.range(0, count).mapToObj(index -> prefix + index).toList();
  }
}
