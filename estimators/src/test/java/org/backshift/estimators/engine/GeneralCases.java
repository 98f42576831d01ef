package org.backshift.estimators.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.backshift.estimators.model.ArmaFactor;
import org.backshift.estimators.model.Differencing;
import org.backshift.estimators.model.Effect;
import org.backshift.estimators.model.GeneralModel;
import org.backshift.estimators.model.Regressor;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.model.Transform;

/** Seeded general models and series of every shape, for property tests. */
public final class GeneralCases {
  private GeneralCases() {}

  /** Seasonal, with up to two inputs and a wave. Its MA part need not be invertible. */
  public static GeneralModel model(Random random) {
    int period = 3 + random.nextInt(3);
    List<Effect> effects = new ArrayList<>();
    for (String input : List.of("u", "v").subList(0, random.nextInt(3))) {
      // Poles of opposite signs keep the two inputs' transients apart.
      double pole = (input.equals("u") ? 1 : -1) * random.nextDouble(0.5, 0.8);
      effects.add(
          new Effect(
              new Regressor.Input(input),
              random.nextInt(3),
              draw(random, 1 + random.nextInt(2), 1),
              random.nextBoolean() ? new double[0] : new double[] {pole},
              false));
    }
    if (random.nextBoolean()) {
      effects.add(Effect.of(new Regressor.Wave(7.5, random.nextBoolean()), 0.7));
    }
    return GeneralModel.builder("y")
        .transform(random.nextInt(4) == 0 ? Transform.LOG : Transform.NONE)
        .effects(effects)
        .startsAtRest(random.nextBoolean())
        .differencing(new Differencing(random.nextInt(2), random.nextBoolean() ? period : 0))
        .constant(0.1 * random.nextGaussian())
        .factors(
            List.of(
                new ArmaFactor(
                    1, draw(random, random.nextInt(3), 0.4), draw(random, random.nextInt(3), 1.2)),
                new ArmaFactor(
                    period,
                    draw(random, random.nextInt(2), 0.6),
                    draw(random, random.nextInt(2), 1))))
        .variance(random.nextDouble(0.5, 2))
        .build();
  }

  /** Positive noise, in one or two segments, with no, few or many gaps in the output. */
  public static Series series(int rows, Random random) {
    double[][] signals = {
      random.doubles(rows, 1, 5).toArray(), draw(random, rows, 1), draw(random, rows, 1)
    };
    int gaps = List.of(0, 3, rows / 3).get(random.nextInt(3));
    for (int gap = 0; gap < gaps; gap++) {
      signals[0][random.nextInt(rows)] = Double.NaN;
    }
    if (random.nextInt(3) == 0) {
      signals[1][random.nextInt(rows)] = Double.NaN;
    }
    return new Series(
        List.of("y"),
        new double[][] {signals[0]},
        List.of("u", "v"),
        new double[][] {signals[1], signals[2]},
        random.nextBoolean() ? new int[] {0} : new int[] {0, rows / 2});
  }

  private static double[] draw(Random random, int count, double largest) {
    return random.doubles(count, -largest, largest).toArray();
  }
}
