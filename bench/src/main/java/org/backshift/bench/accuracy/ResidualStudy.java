package org.backshift.bench.accuracy;

import static org.backshift.bench.accuracy.Excitation.BINARY;
import static org.backshift.bench.accuracy.Excitation.SLOW;
import static org.backshift.bench.accuracy.Excitation.WHITE;
import static org.backshift.bench.accuracy.KnudsenSystems.DAMPED;
import static org.backshift.bench.accuracy.KnudsenSystems.FIRST_ORDER;
import static org.backshift.bench.accuracy.KnudsenSystems.RINGING;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Orders;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.multistage.MultiStageArmax;
import org.backshift.estimators.multistage.MultiStageOptions;
import org.backshift.estimators.residuals.ResidualCheck;
import org.backshift.estimators.residuals.ResidualOptions;
import org.backshift.estimators.residuals.ResidualOptions.Fitted;
import org.backshift.estimators.residuals.TestResult.Kind;

/**
 * The figures of docs/methods/residual-test.md. Arguments: the number of records, then the parts to
 * run.
 */
public final class ResidualStudy {
  private static final int ROWS = 500;
  private static final double LEVEL = 0.05;

  static final ArmaxModel ARMA =
      ArmaxModel.arma("y", 1, new double[] {1.5, -0.7}, new double[] {0.5}, 1);

  static final ArmaxModel ARMAX =
      ArmaxModel.builder(List.of("y"), List.of("u"), new Orders(2, 2, 1, List.of(1)))
          .coefficients(new double[] {1, 1.5, -0.7, 1, 0.5, 0.5})
          .covariance(0, 0, 1)
          .build();

  private static final ArmaxModel VAR =
      ArmaxModel.builder(List.of("y1", "y2"), List.of(), Orders.arma(2, 0))
          .arPolynomial(MimoSystems.MILD.arPolynomial())
          .covariance(MimoSystems.MILD.covariance())
          .build();

  private record Case(String name, ArmaxModel truth, Function<RandomGenerator, Series> draw) {
    Case(String name, ArmaxModel truth, Excitation input, int rows) {
      this(name, truth, random -> input.record(truth, rows, random));
    }

    Case(String name, ArmaxModel truth, Excitation input) {
      this(name, truth, input, ROWS);
    }
  }

  private static final List<Case> CASES =
      List.of(
          new Case("Knudsen, first order", FIRST_ORDER, BINARY),
          new Case("Knudsen, damping 0.5", DAMPED, BINARY),
          new Case("Knudsen, damping 0.1", RINGING, BINARY),
          new Case("First order, noise alone", KnudsenSystems.noiseOf(FIRST_ORDER), WHITE),
          new Case("Damping 0.5, noise alone", KnudsenSystems.noiseOf(DAMPED), WHITE),
          new Case("Damping 0.1, noise alone", KnudsenSystems.noiseOf(RINGING), WHITE),
          new Case("ARMA(2, 1)", ARMA, WHITE),
          new Case("ARMAX, white input", ARMAX, WHITE),
          new Case("ARMAX, slow input", ARMAX, SLOW),
          new Case("Two outputs, no inputs", VAR, WHITE),
          new Case("Two outputs, mild, white inputs", MimoSystems.MILD, WHITE),
          new Case("Two outputs, near, slow inputs", MimoSystems.NEAR, SLOW),
          new Case("ARMAX, slow input, 100 rows", ARMAX, SLOW, 100),
          new Case("ARMAX, slow input, 5% gaps", ARMAX, ResidualStudy::withGaps),
          new Case("ARMAX, 10 segments", ARMAX, random -> inSegments(ARMAX, random)),
          new Case("Damping 0.5, 10 segments", DAMPED, random -> inSegments(DAMPED, random)));

  private final int records;

  private ResidualStudy(int records) {
    this.records = records;
  }

  public static void main(String[] arguments) {
    ResidualStudy study =
        new ResidualStudy(arguments.length > 0 ? Integer.parseInt(arguments[0]) : 4000);
    List<String> parts =
        arguments.length > 1
            ? List.of(arguments).subList(1, arguments.length)
            : List.of("true", "fitted", "power", "new");
    for (String part : parts) {
      switch (part) {
        case "true" -> study.size(false);
        case "fitted" -> study.size(true);
        case "power" -> study.power();
        case "new" -> study.newRows();
        default -> throw new IllegalArgumentException("There is no part '" + part + "'.");
      }
    }
  }

  private static Series withGaps(RandomGenerator random) {
    Series series = SLOW.record(ARMAX, ROWS, random);
    double[] output = series.output(0);
    Arrays.setAll(output, row -> random.nextInt(20) == 0 ? Double.NaN : output[row]);
    return series;
  }

  private static Series inSegments(ArmaxModel truth, RandomGenerator random) {
    // Stretches 200 rows apart are as good as independent.
    Series whole = BINARY.record(truth, 5 * ROWS, random);
    double[][] signals = whole.signals();
    Arrays.setAll(
        signals,
        signal ->
            IntStream.range(0, ROWS)
                .mapToDouble(row -> signals[signal][row / 50 * 250 + row % 50])
                .toArray());
    return whole.withSignals(signals, IntStream.range(0, 10).map(index -> 50 * index).toArray());
  }

  private void size(boolean fitted) {
    System.out.println(
        (fitted ? "Fitted at the true orders" : "True model")
            + ", % rejected | verdict | Ljung-Box | joint | cross-correlation | far lags | zero mean | normality | direct start's verdict");
    for (Case example : CASES) {
      List<ResidualCheck> checks =
          checks(
              example,
              fitted ? series -> fit(series, example.truth().orders()) : series -> example.truth(),
              fitted);
      String byKind =
          Stream.of(
                  Kind.LJUNG_BOX,
                  Kind.JOINT,
                  Kind.CROSS_CORRELATION,
                  Kind.FAR_LAGS,
                  Kind.ZERO_MEAN,
                  Kind.NORMALITY)
              .map(kind -> rate(checks, kind))
              .collect(Collectors.joining(" | "));
      System.out.printf(
          "| %s | %s | %s | %s |%n",
          example.name(),
          rate(checks, check -> !check.verdict().passed()),
          byKind,
          percent(
              checks.stream()
                  .flatMap(check -> check.directStart().stream())
                  .mapToDouble(direct -> direct.pValue() < LEVEL ? 1 : 0)));
    }
  }

  /** The coefficients' own errors count against a model on rows that its fit never saw. */
  private void newRows() {
    System.out.println("ARMAX, slow input, tested on 500 new rows: rows of the fit | % rejected");
    for (int rows : new int[] {500, 2000, 10_000}) {
      RandomGenerator random = new SplittableRandom(rows);
      List<ResidualCheck> checks =
          checks(
              new Case("New rows", ARMAX, SLOW),
              unused -> fit(SLOW.record(ARMAX, rows, random), ARMAX.orders()),
              false);
      System.out.printf("| %s | %s |%n", rows, rate(checks, check -> !check.verdict().passed()));
    }
  }

  private void power() {
    System.out.println("Fitted without a term | % rejected | % by next step");
    power(new Case("ARMA(2, 1) without its MA term", ARMA, WHITE), Orders.arma(2, 0));
    for (Excitation input : List.of(WHITE, SLOW)) {
      String name = "ARMAX, " + input.name().toLowerCase(Locale.ROOT) + " input, without ";
      power(new Case(name + "its MA term", ARMAX, input), new Orders(2, 2, 0, List.of(1)));
      power(new Case(name + "AR lag 2", ARMAX, input), new Orders(1, 2, 1, List.of(1)));
      power(new Case(name + "input lag 1", ARMAX, input), new Orders(2, 1, 1, List.of(2)));
      power(new Case(name + "an echo at input lag 8", withEcho(), input), ARMAX.orders());
    }
    power(
        new Case("Knudsen, damping 0.5, without its MA part", DAMPED, BINARY),
        new Orders(3, 3, 0, List.of(1)));
    power(
        new Case("Two outputs, mild, without the MA part", MimoSystems.MILD, WHITE),
        new Orders(2, 2, 0, List.of(1, 1)));
    power(
        new Case("Two outputs, mild, without input lag 1", MimoSystems.MILD, WHITE),
        new Orders(2, 1, 2, List.of(2, 2)));
  }

  private static ArmaxModel withEcho() {
    ArmaxModel.Builder builder =
        ArmaxModel.builder(List.of("y"), List.of("u"), new Orders(2, 8, 1, List.of(1)));
    ARMAX.terms().forEach(term -> builder.set(term, ARMAX.value(term)));
    return builder.input(8, 0, 0, 1).covariance(0, 0, 1).build();
  }

  private void power(Case example, Orders orders) {
    List<ResidualCheck> checks = checks(example, series -> fit(series, orders), true);
    Map<String, Long> steps =
        checks.stream()
            .filter(check -> !check.verdict().passed())
            .map(
                check ->
                    check.verdict().cause().label()
                        + check.verdict().finding().replaceAll(".*( at lag \\d+).*|.*", "$1"))
            .collect(Collectors.groupingBy(Function.identity(), Collectors.counting()));
    System.out.printf(
        "| %s | %s | %s |%n",
        example.name(),
        rate(checks, check -> !check.verdict().passed()),
        steps.entrySet().stream()
            .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
            .limit(3)
            .map(step -> step.getKey() + ": " + Math.round(100.0 * step.getValue() / records))
            .collect(Collectors.joining("; ")));
  }

  private List<ResidualCheck> checks(
      Case example, Function<Series, ArmaxModel> modelOf, boolean fitted) {
    ResidualOptions options =
        ResidualOptions.builder().fitted(fitted ? Fitted.YES : Fitted.NO).build();
    SplittableRandom random = new SplittableRandom(example.name().hashCode());
    return IntStream.range(0, records)
        .mapToObj(index -> example.draw().apply(random))
        .map(series -> ResidualCheck.of(modelOf.apply(series), series, options))
        .toList();
  }

  static ArmaxModel fit(Series series, Orders orders) {
    MultiStageOptions.Builder options = MultiStageOptions.builder().na(orders.na()).nc(orders.nc());
    if (orders.nb() > 0) {
      options.nb(orders.nb()).delays(orders.delays());
    }
    return MultiStageArmax.fit(series, options.build()).fit().model();
  }

  private static String rate(List<ResidualCheck> checks, Predicate<ResidualCheck> counts) {
    return percent(checks.stream().mapToDouble(check -> counts.test(check) ? 1 : 0));
  }

  private static String rate(List<ResidualCheck> checks, Kind kind) {
    return percent(
        checks.stream()
            .flatMap(check -> check.tests().stream())
            .filter(test -> test.kind() == kind)
            .mapToDouble(test -> test.pValue() < LEVEL ? 1 : 0));
  }

  private static String percent(DoubleStream outcomes) {
    return outcomes.average().stream()
        .mapToObj(share -> String.format(Locale.ROOT, "%.1f", 100 * share))
        .findAny()
        .orElse("");
  }
}
