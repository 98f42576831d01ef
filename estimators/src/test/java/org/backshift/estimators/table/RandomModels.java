package org.backshift.estimators.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.backshift.estimators.model.ArmaFactor;
import org.backshift.estimators.model.Differencing;
import org.backshift.estimators.model.DynamicModel;
import org.backshift.estimators.model.Effect;
import org.backshift.estimators.model.GeneralModel;
import org.backshift.estimators.model.ModelAverage;
import org.backshift.estimators.model.Regressor;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.model.Transform;
import org.backshift.estimators.model.Weighted;

/** Models of the output a, with every kind of row that format 2 adds. */
final class RandomModels {
  private static final List<Regressor> REGRESSORS =
      List.of(
          new Regressor.Input("u"),
          new Regressor.Input("b"),
          new Regressor.Bend("u", -0.1 / 3),
          new Regressor.TimesWave("b", new Regressor.Wave(24, false)),
          new Regressor.Trend(),
          new Regressor.Wave(365.25 / 7, true),
          new Regressor.Wave(365.25 / 7, false),
          new Regressor.SeasonPlace(7, 0),
          new Regressor.Spike(0),
          new Regressor.LevelShift(40));

  private RandomModels() {}

  static DynamicModel any(Random random) {
    return random.nextBoolean() ? general(random) : average(random);
  }

  private static ModelAverage average(Random random) {
    List<Weighted<GeneralModel>> members =
        Stream.generate(() -> new Weighted<>(general(random), 0.1 + random.nextDouble()))
            .limit(1 + random.nextInt(3))
            .toList();
    ModelAverage.Builder average =
        ModelAverage.builder(members)
            .constantErrors(members.stream().map(each -> 0.3 * random.nextInt(2)).toList())
            .trim(0.2 * random.nextInt(2))
            .neverNegative(random.nextBoolean())
            .degreesOfFreedom(7 * random.nextInt(2));
    if (random.nextBoolean()) {
      average.standIn(general(random).toBuilder().effects(List.of()).build());
    }
    return average.build();
  }

  static GeneralModel general(Random random) {
    List<ArmaFactor> factors = new ArrayList<>();
    for (int period : List.of(1, 4, 12)) {
      if (random.nextBoolean()) {
        factors.add(new ArmaFactor(period, values(random, 0), values(random, 1)));
      }
    }
    return GeneralModel.builder("a")
        .transform(random.nextInt(3) == 0 ? Transform.LOG : Transform.NONE)
        .differencing(new Differencing(random.nextInt(2), 12 * random.nextInt(2)))
        .constant(random.nextInt(2) * random.nextDouble())
        .startsAtRest(random.nextBoolean())
        .effects(Stream.generate(() -> effect(random)).limit(random.nextInt(4)).toList())
        .factors(factors)
        .variance(0.1 + random.nextDouble())
        .build()
        .startingAt(5 * random.nextInt(2));
  }

  private static Effect effect(Random random) {
    return new Effect(
        REGRESSORS.get(random.nextInt(REGRESSORS.size())),
        random.nextInt(3),
        values(random, 1),
        values(random, 0),
        random.nextInt(5) == 0);
  }

  private static double[] values(Random random, int fewest) {
    return random.doubles(fewest + random.nextInt(2), -0.45, 0.45).toArray();
  }

  static ModelMemory memory(DynamicModel model, Random random) {
    int rows = 1 + random.nextInt(30);
    return ModelMemory.builder()
        .learner("A test")
        .steps(60)
        .lastRows(
            Series.of(
                model.outputNames(),
                columns(model.outputNames().size(), rows, random),
                model.inputNames(),
                columns(model.inputNames().size(), rows, random)))
        .warnings(List.of("The first warning.", "Another one."))
        .build();
  }

  private static double[][] columns(int count, int rows, Random random) {
    return IntStream.range(0, count)
        .mapToObj(
            column -> random.doubles(rows).map(each -> each < 0.1 ? Double.NaN : each).toArray())
        .toArray(double[][]::new);
  }

  /** All that a model is, apart from the order of its effects. */
  static String describe(DynamicModel model) {
    if (model instanceof ModelAverage average) {
      return List.of(
              average.members().stream()
                  .map(member -> member.weight() + " " + describe(member.value()))
                  .toList(),
              average.constantErrors(),
              average.trim(),
              average.neverNegative(),
              average.degreesOfFreedom(),
              average.standIn().map(RandomModels::describe))
          .toString();
    }
    if (model instanceof GeneralModel general) {
      List<String> parts = new ArrayList<>();
      general.effects().forEach(effect -> parts.add(effect.toString()));
      Collections.sort(parts);
      return List.of(
              general.toBuilder().effects(List.of()).build(),
              parts,
              general.startsAtRest(),
              general.firstStep())
          .toString();
    }
    return model.toString();
  }
}
