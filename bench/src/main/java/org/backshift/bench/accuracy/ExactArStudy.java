package org.backshift.bench.accuracy;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.backshift.estimators.FitException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.exactar.ExactAr;
import org.backshift.estimators.exactar.ExactArOptions;
import org.backshift.estimators.exactar.ExactArOptions.Solver;
import org.backshift.estimators.exactar.ExactArResult;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Fit;
import org.backshift.estimators.model.Refinement;
import org.backshift.estimators.model.Scaling;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.model.Simulation;
import org.backshift.estimators.model.Term;
import org.hipparchus.util.MathArrays;

/**
 * The figures of docs/methods/exact-ar.md. Arguments: the number of cases, then the parts to run.
 */
public final class ExactArStudy {
  private static final int WARM_UP_ROWS = 8000;
  private static final double CLEAR_GAIN = 0.01;

  private final Map<String, Integer> counts = new TreeMap<>();

  private record Case(int seed, ArmaxModel truth, Series series, boolean intercept) {
    ExactArResult fit(Solver solver) {
      return ExactAr.fit(
          series,
          ExactArOptions.builder()
              .order(truth.orders().na())
              .intercept(intercept)
              .solver(solver)
              .build(),
          Progress.NONE);
    }

    double logLikelihood(ArmaxModel model) {
      return PreciseAr.logLikelihood(model, series.output(0)).orElse(Double.NEGATIVE_INFINITY);
    }
  }

  private ExactArStudy() {}

  public static void main(String[] arguments) {
    int cases = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 10_000;
    List<String> parts =
        arguments.length > 1
            ? List.of(arguments).subList(1, arguments.length)
            : List.of("hard", "gaps", "solvers", "intervals");
    for (String part : parts) {
      ExactArStudy study = new ExactArStudy();
      switch (part) {
        case "hard" -> IntStream.range(0, cases).forEach(seed -> study.judge(hardCase(seed)));
        case "gaps" ->
            IntStream.range(0, cases / 10).forEach(seed -> study.judge(withGaps(hardCase(seed))));
        case "solvers" -> IntStream.range(0, cases / 20).forEach(study::compareSolvers);
        case "intervals" -> IntStream.range(0, cases / 5).forEach(study::cover);
        default -> throw new IllegalArgumentException("There is no part '" + part + "'.");
      }
      System.out.println(part);
      study.counts.forEach((name, count) -> System.out.println("  " + name + ": " + count));
    }
  }

  /**
   * Orders 1 to 10. A third of the roots are at 0.999, and a quarter of the records the shortest.
   */
  private static Case hardCase(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int order = 1 + random.nextInt(10);
    int[] extraRows = {
      0, random.nextInt(order + 1), random.nextInt(10 * order), random.nextInt(500)
    };
    ArmaxModel truth =
        model(
            order,
            () -> random.nextInt(3) == 0 ? 0.999 : 1 - Math.pow(10, -3 * random.nextDouble()),
            random);
    int rows = 2 * order + 2 + extraRows[random.nextInt(4)];
    Series series =
        Simulation.fromRest(truth, new double[0][], WARM_UP_ROWS + rows, random)
            .slice(WARM_UP_ROWS, WARM_UP_ROWS + rows);
    return new Case(seed, truth, series, random.nextInt(4) > 0);
  }

  /** Up to a fifth of the rows go missing, as long as 2 p + 2 stay. */
  private static Case withGaps(Case complete) {
    int order = complete.truth.orders().na();
    SplittableRandom random = new SplittableRandom(-1 - complete.seed);
    int rows = complete.series.rows() + 1 + complete.series.rows() / 4;
    Series series =
        Simulation.fromRest(complete.truth, new double[0][], WARM_UP_ROWS + rows, random)
            .slice(WARM_UP_ROWS, WARM_UP_ROWS + rows);
    random
        .ints(Math.min(rows - 2 * order - 2, rows / 5), 1, rows - 1)
        .forEach(row -> series.output(0)[row] = Double.NaN);
    return new Case(complete.seed, complete.truth, series, complete.intercept);
  }

  private static Case ordinaryCase(int seed, int order, int rows) {
    SplittableRandom random = new SplittableRandom(seed);
    ArmaxModel truth = model(order, () -> random.nextDouble(0.3, 0.9), random);
    return new Case(seed, truth, Simulation.draw(truth, rows, random), true);
  }

  private static ArmaxModel model(int order, Supplier<Double> modulus, SplittableRandom random) {
    double[] polynomial = {1};
    while (polynomial.length <= order) {
      double radius = modulus.get();
      double[] factor =
          polynomial.length < order && random.nextInt(4) > 0
              ? new double[] {
                1, -2 * radius * Math.cos(random.nextDouble(Math.PI)), radius * radius
              }
              : new double[] {1, random.nextBoolean() ? radius : -radius};
      polynomial = MathArrays.convolve(polynomial, factor);
    }
    return ArmaxModel.arma(
        "y", 0, Arrays.stream(polynomial).skip(1).map(a -> -a).toArray(), new double[0], 1);
  }

  private void count(String name, boolean happened) {
    counts.merge(name, happened ? 1 : 0, Integer::sum);
  }

  private void fault(String name, boolean happened, Case hard) {
    count(name, happened);
    if (happened) {
      System.err.println(
          name
              + ": seed "
              + hard.seed
              + ", "
              + hard.truth.orders().na()
              + " lags, "
              + hard.series.rows()
              + " rows");
    }
  }

  private void judge(Case hard) {
    count("cases", true);
    Fit fit;
    try {
      fit = hard.fit(Solver.AUTOMATIC).fit();
    } catch (FitException failure) {
      fault("failed", true, hard);
      return;
    }
    count("failed", false);
    fault("unstable", PreciseAr.logLikelihood(fit.model(), new double[0]).isEmpty(), hard);
    double share =
        Scaling.of(hard.series, hard.intercept).standardise(fit.model()).covariance(0, 0);
    String kind =
        share < 1e-11
            ? "noise share under 1e-11, "
            : share < 1e-6 ? "noise share under 1e-6, " : "more noise, ";
    count(kind + "cases", true);
    fault(kind + "not converged", !fit.converged(), hard);
    double height = hard.logLikelihood(fit.model());
    fault(
        kind + "likelihood misreported",
        !(Math.abs(height - fit.likelihood().value()) < CLEAR_GAIN),
        hard);
    fault(kind + "beaten by a climb from the true model", rival(hard) > height + CLEAR_GAIN, hard);
  }

  /** The general ARMAX refinement shares no code with the solver. */
  private static double rival(Case hard) {
    double truth = hard.logLikelihood(hard.truth);
    try {
      Refinement refinement = new Refinement(hard.series, hard.intercept, true, Progress.NONE);
      ArmaxModel summit = refinement.climb(refinement.scaling().standardise(hard.truth)).model();
      return Math.max(truth, hard.logLikelihood(refinement.scaling().restore(summit)));
    } catch (FitException noRival) {
      return truth;
    }
  }

  private void compareSolvers(int seed) {
    for (int order : new int[] {1, 2, 3, 6}) {
      for (int rows : new int[] {20, 200}) {
        Case ordinary = ordinaryCase(seed, order, rows);
        double[] expected = ordinary.fit(Solver.AUTOMATIC).fit().model().coefficients();
        for (Solver solver : List.of(Solver.ALGEBRAIC, Solver.COUPLED, Solver.NEWTON_RAPHSON)) {
          // The resultants of order 3 take a second.
          if (solver != Solver.ALGEBRAIC || order < 3 || (order == 3 && seed % 25 == 0)) {
            ExactArResult result = ordinary.fit(solver);
            double[] found = result.fit().model().coefficients();
            boolean agrees =
                IntStream.rangeClosed(1, order)
                    .allMatch(lag -> Math.abs(found[lag] - expected[lag]) < 1e-5);
            String outcome =
                result.solver() != solver ? "handed over" : agrees ? "agrees" : "another maximum";
            count(solver + ", order " + order + ", " + rows + " rows, " + outcome, true);
          }
        }
      }
    }
  }

  private void cover(int seed) {
    Case ordinary = ordinaryCase(seed, 4, 200);
    ExactArResult result = ordinary.fit(Solver.AUTOMATIC);
    count("records", true);
    count(
        "mean within its 95% interval",
        Math.abs(result.mean()) < 1.96 * result.meanStandardError());
    for (Term term : ordinary.truth.terms().subList(1, 5)) {
      count("coefficients", true);
      count(
          "coefficients within their 95% intervals",
          Math.abs(result.fit().model().value(term) - ordinary.truth.value(term))
              < 1.96 * result.fit().standardError(term));
    }
  }
}
