package org.backshift.bench.accuracy;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.backshift.estimators.Progress;
import org.backshift.estimators.ld2.Candidate;
import org.backshift.estimators.ld2.Ld2Options;
import org.backshift.estimators.ld2.Ld2OrderSelect;
import org.backshift.estimators.ld2.Ld2Result;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Likelihood;
import org.backshift.estimators.model.Refinement;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.model.Simulation;

/**
 * The figures of docs/methods/ld2.md. Arguments: the number of records, then the parts to run. The
 * parts "examples", "short" and "peer" run only when named; the last two need R.
 */
public final class Ld2Study {
  private static final List<ArmaxModel> EXAMPLES =
      List.of(Ld2Examples.FIRST, Ld2Examples.SECOND, Ld2Examples.THIRD);
  private static final double[] THRESHOLDS = {0.05, 0.2, 0.07};
  private static final int FRESH_ROWS = 20_000;

  /** A family of processes, one for each seed, and the length of their records. */
  private record Case(String name, IntFunction<ArmaxModel> truth, int rows) {
    Series draw(int seed) {
      return Simulation.draw(truth.apply(seed), rows, new SplittableRandom(seed));
    }
  }

  private final int records;

  private Ld2Study(int records) {
    this.records = records;
  }

  public static void main(String[] arguments) throws IOException, InterruptedException {
    Ld2Study study = new Ld2Study(arguments.length > 0 ? Integer.parseInt(arguments[0]) : 200);
    for (String part :
        arguments.length > 1
            ? List.of(arguments).subList(1, arguments.length)
            : List.of("published", "default", "gaps")) {
      switch (part) {
        case "published" -> IntStream.range(0, EXAMPLES.size()).forEach(study::published);
        case "default" -> cases().forEach(study::byBic);
        case "gaps" -> List.of(0.01, 0.1, 0.3).forEach(study::gaps);
        case "examples" -> cases().subList(0, 6).forEach(study::rate);
        case "peer" -> study.peer(cases());
        case "short" -> study.peer(cases().stream().filter(test -> test.rows() <= 100).toList());
        default -> throw new IllegalArgumentException("There is no part '" + part + "'.");
      }
    }
  }

  private static Case example(int index, int rows) {
    return new Case("example " + (index + 1), seed -> EXAMPLES.get(index), rows);
  }

  private static List<Case> cases() {
    IntFunction<ArmaxModel> random = seed -> Ld2Examples.random(new SplittableRandom(seed).split());
    IntFunction<ArmaxModel> noise = seed -> Ld2Examples.WHITE_NOISE;
    return List.of(
        example(0, 500),
        example(0, 1000),
        example(1, 500),
        example(1, 1000),
        example(2, 500),
        example(2, 1000),
        new Case("random", random, 100),
        new Case("random", random, 1000),
        new Case("MA root at 0.98", seed -> Ld2Examples.NEAR_THE_CIRCLE, 100),
        new Case("white noise", noise, 50),
        new Case("white noise", noise, 1000));
  }

  private static Ld2Result fit(Series series) {
    return Ld2OrderSelect.fit(series, Ld2Options.defaults(), Progress.NONE);
  }

  private void published(int index) {
    ArmaxModel truth = EXAMPLES.get(index);
    for (int extra : new int[] {2, 8}) {
      Ld2Options options =
          Ld2Options.builder()
              .rule(Ld2Options.Rule.THRESHOLD)
              .refine(false)
              .threshold(THRESHOLDS[index])
              .filterOrder(truth.orders().na() + truth.orders().nc() + extra)
              .build();
      for (int rows : new int[] {500, 1000, 5000}) {
        Case test = example(index, rows);
        print(
            test,
            "N = p + q + %d: right %.1f%%",
            extra,
            percent(
                seed -> {
                  Ld2Result result = Ld2OrderSelect.fit(test.draw(seed), options, Progress.NONE);
                  return result.fit().model().orders().equals(truth.orders())
                      && result.chosen().mismatch() < options.threshold();
                }));
      }
    }
  }

  /**
   * Also tells a fault of the search from one of BIC, and from one that no criterion could mend.
   */
  private void byBic(Case test) {
    List<Ld2Result> results = all(seed -> fit(test.draw(seed)));
    print(
        test,
        "right %.1f%%; the truth refined has a lower BIC in %.1f%%; a rival with as many coefficients wins in %.1f%%",
        percent(
            seed ->
                results.get(seed).fit().model().orders().equals(test.truth().apply(seed).orders())),
        percent(
            seed ->
                new Refinement(test.draw(seed), true, true, Progress.NONE)
                        .refine(test.truth().apply(seed))
                        .bic()
                    < results.get(seed).fit().bic() - 0.1),
        percent(
            seed -> {
              Candidate chosen = results.get(seed).chosen();
              ArmaxModel truth = test.truth().apply(seed);
              return chosen.na() != truth.orders().na()
                  && chosen.na() + chosen.nc() == truth.orders().na() + truth.orders().nc();
            }));
  }

  private void rate(Case test) {
    print(
        test,
        "right %.1f%%",
        percent(
            seed ->
                fit(test.draw(seed))
                    .fit()
                    .model()
                    .orders()
                    .equals(test.truth().apply(seed).orders())));
  }

  private void gaps(double share) {
    Case test = example(1, 1000);
    print(
        test,
        "%.0f%% missing: right %.1f%%",
        100 * share,
        percent(
            seed -> {
              SplittableRandom random = new SplittableRandom(seed).split();
              double[] values =
                  Arrays.stream(test.draw(seed).output(0))
                      .map(value -> random.nextDouble() < share ? Double.NaN : value)
                      .toArray();
              return fit(Series.of("y", values))
                  .fit()
                  .model()
                  .orders()
                  .equals(Ld2Examples.SECOND.orders());
            }));
  }

  private void peer(List<Case> cases) throws IOException, InterruptedException {
    for (Case test : cases) {
      List<Series> series = all(test::draw);
      compare(test, "Backshift", series.stream().map(record -> fit(record).fit().model()).toList());
      compare(test, "auto.arima", AutoArima.fit(series));
    }
  }

  private void compare(Case test, String name, List<ArmaxModel> models) {
    double[] excess =
        IntStream.range(0, records)
            .mapToDouble(seed -> excessError(models.get(seed), test.truth().apply(seed), seed))
            .sorted()
            .toArray();
    print(
        test,
        "%s: right %.1f%%; excess squared error, median %.1f%%, 90th percentile %.1f%%",
        name,
        percent(seed -> models.get(seed).orders().equals(test.truth().apply(seed).orders())),
        100 * excess[records / 2],
        100 * excess[records * 9 / 10]);
  }

  /**
   * One step ahead on a fresh record, as a share of the noise. At unit variance, likelihoods give
   * it.
   */
  private static double excessError(ArmaxModel model, ArmaxModel truth, int seed) {
    Series fresh = Simulation.draw(truth, FRESH_ROWS, new SplittableRandom(-1 - seed));
    return 2
        * (Likelihood.of(truth, fresh).value()
            - Likelihood.of(model.toBuilder().covariance(0, 0, 1).build(), fresh).value())
        / FRESH_ROWS;
  }

  private <T> List<T> all(IntFunction<T> perSeed) {
    return IntStream.range(0, records).mapToObj(perSeed).toList();
  }

  private double percent(IntPredicate holds) {
    return 100.0 * IntStream.range(0, records).filter(holds).count() / records;
  }

  private static void print(Case test, String format, Object... values) {
    System.out.println(
        test.name() + ", " + test.rows() + " rows, " + String.format(Locale.ROOT, format, values));
  }
}
