package org.backshift.bench.accuracy;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.backshift.estimators.armmax.Armmax;
import org.backshift.estimators.armmax.ArmmaxOptions;
import org.backshift.estimators.armmax.ArmmaxResult;
import org.backshift.estimators.armmax.ArmmaxState;
import org.backshift.estimators.armmax.MovingAverage;
import org.backshift.estimators.armmax.RowPredictions;
import org.backshift.estimators.armmax.SearchMethod;
import org.backshift.estimators.armmax.SearchOptions;
import org.backshift.estimators.armmax.Weighting;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Fit;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.model.Simulation;
import org.backshift.estimators.multistage.MultiStageArmax;
import org.backshift.estimators.multistage.MultiStageOptions;

/**
 * The figures of docs/methods/armmax-qb.md. Arguments: the number of records, then the parts to
 * run.
 */
public final class ArmmaxStudy {
  private static final int ROWS = 2000;
  private static final double[] AR = {1.5, -0.7};
  private static final MovingAverage PAPER = MovingAverage.of(-0.8, 0.6);
  private static final MovingAverage OTHER = MovingAverage.of(0.5, 0.2);
  private static final List<MovingAverage> STARTS =
      List.of(
          MovingAverage.of(-0.5, 0.5),
          MovingAverage.of(1.0 / 3, -1.0 / 3),
          MovingAverage.of(-1.0 / 3, -1.0 / 3));

  private final int records;

  private ArmmaxStudy(int records) {
    this.records = records;
  }

  public static void main(String[] arguments) {
    ArmmaxStudy study =
        new ArmmaxStudy(arguments.length > 0 ? Integer.parseInt(arguments[0]) : 200);
    List<String> parts =
        arguments.length > 1
            ? List.of(arguments).subList(1, arguments.length)
            : List.of(
                "search", "published", "table1", "intervals", "segments", "switching", "mixtures");
    for (String part : parts) {
      switch (part) {
        case "search" -> study.search();
        case "published" ->
            STARTS.forEach(start -> study.recovery(SearchMethod.PUBLISHED, PAPER, start, 1));
        case "table1" -> study.tableOne();
        case "intervals" -> List.of(0.0, 0.05, 0.2).forEach(study::intervals);
        case "switching" -> List.of(200, 20, 1).forEach(study::switching);
        case "mixtures" -> study.mixtures();
        case "segments" -> List.of(20, 100, 500).forEach(study::segments);
        default -> throw new IllegalArgumentException("There is no part '" + part + "'.");
      }
    }
  }

  private void search() {
    STARTS.forEach(start -> recovery(SearchMethod.MARGINAL, PAPER, start, 1));
    recovery(SearchMethod.MARGINAL, PAPER, STARTS.get(1), 1e-6);
    recovery(SearchMethod.MARGINAL, PAPER, STARTS.get(1), 1e6);
    for (MovingAverage onCircle :
        List.of(
            MovingAverage.of(-0.8, 1), MovingAverage.of(-0.5, -0.5), MovingAverage.of(1.5, 0.5))) {
      recovery(SearchMethod.MARGINAL, onCircle, STARTS.get(1), 1);
    }
  }

  private static ArmmaxOptions.Builder orders() {
    return ArmmaxOptions.builder().na(2).nc(2);
  }

  private static Series draw(MovingAverage ma, double scale, int seed) {
    return Simulation.draw(
        ArmaxModel.arma("y", 0, AR, ma.toArray(), 0.1 * scale * scale),
        ROWS,
        new SplittableRandom(seed));
  }

  private void recovery(
      SearchMethod method, MovingAverage truth, MovingAverage start, double scale) {
    ArmmaxOptions options = orders().search(SearchOptions.of(method, start)).build();
    print(
        method + ", truth " + truth + ", start " + start + ", scale " + scale,
        "within 0.1: %.3f; from that start alone: %.3f; distance %.4f",
        seed -> {
          ArmmaxResult result = Armmax.fit(draw(truth, scale, seed), options);
          double distance = distance(result.state().components().get(0).ma(), truth);
          MovingAverage own =
              result.paths().stream()
                  .filter(path -> distance(path.steps().get(0).parts().get(0), start) < 0.21)
                  .min(
                      Comparator.comparingDouble(
                          path -> distance(path.steps().get(0).parts().get(0), start)))
                  .orElseThrow()
                  .end()
                  .parts()
                  .get(0)
                  .invertible();
          return new double[] {
            distance < 0.1 ? 1 : 0, distance(own, truth) < 0.1 ? 1 : 0, distance
          };
        });
  }

  private static double distance(MovingAverage first, MovingAverage second) {
    return Math.hypot(
        first.toArray()[0] - second.toArray()[0], first.toArray()[1] - second.toArray()[1]);
  }

  private void tableOne() {
    print(
        "Table 1, AR row",
        "ar %.4f, %.4f, variance %.4f",
        seed -> {
          ArmaxModel model =
              Armmax.fit(draw(PAPER, 1, seed), orders().nc(0).intercept(false).build())
                  .state()
                  .model();
          return new double[] {model.ar(1, 0, 0), model.ar(2, 0, 0), model.covariance(0, 0)};
        });
  }

  private void intervals(double missing) {
    double[] truth = ArmaxModel.arma("y", 0, AR, PAPER.toArray(), 0.1).coefficients();
    print(
        "Share of outputs missing " + missing,
        "coefficients covered %.3f, rows covered %.3f, mean ar(1) %.4f, mean ma(1) %.4f",
        seed -> {
          double[] whole = draw(PAPER, 1, seed).output(0);
          SplittableRandom random = new SplittableRandom(-1 - seed);
          ArmmaxResult result =
              Armmax.fit(
                  Series.of(
                      "y",
                      Arrays.stream(whole)
                          .map(value -> random.nextDouble() < missing ? Double.NaN : value)
                          .toArray()),
                  orders().build());
          double[] means = result.state().model().coefficients();
          double[] covariance = result.state().coefficientCovariance();
          RowPredictions rows = result.predictions();
          return new double[] {
            IntStream.range(0, truth.length)
                    .filter(
                        term ->
                            Math.abs(means[term] - truth[term])
                                < 1.96 * Math.sqrt(covariance[term * (truth.length + 1)]))
                    .count()
                / (double) truth.length,
            IntStream.range(0, ROWS)
                .filter(row -> !Double.isNaN(rows.mean()[row]))
                .map(
                    row -> rows.lower()[row] < whole[row] && whole[row] < rows.upper()[row] ? 1 : 0)
                .average()
                .orElseThrow(),
            means[1],
            means[3]
          };
        });
  }

  /**
   * The noise changes its MA part with probability 1 / stay per row; at 1, each row draws its own.
   */
  private void switching(int stay) {
    ArmmaxOptions.Builder given = orders().components(List.of(PAPER, OTHER));
    compare("given, tracking", stay, given.build());
    compare("given, constant", stay, given.weighting(Weighting.CONSTANT).build());
  }

  private void segments(int length) {
    print(
        "Segments of " + length + " rows",
        "mean ar(1) %.4f, its mean standard error %.4f, mean ma(1) %.4f",
        seed -> {
          Series whole = draw(PAPER, 1, seed);
          Series cut =
              whole.withSignals(
                  whole.signals(),
                  IntStream.range(0, ROWS / length).map(segment -> segment * length).toArray());
          ArmmaxState state = Armmax.fit(cut, orders().build()).state();
          double[] means = state.model().coefficients();
          return new double[] {
            means[1], Math.sqrt(state.coefficientCovariance()[means.length + 1]), means[3]
          };
        });
  }

  private void mixtures() {
    for (SearchMethod method : SearchMethod.values()) {
      compare(
          "searched, " + method,
          200,
          orders().mixtureSize(2).search(SearchOptions.of(method)).build());
    }
  }

  private void compare(String name, int stay, ArmmaxOptions options) {
    print(
        "Switching every " + stay + " rows, " + name,
        "log score gain per row %.3f, ahead in %.3f, right component in %.3f of rows",
        seed -> {
          boolean[] other = new boolean[ROWS];
          Series series =
              switchingRecord(other, Math.min(0.5, 1.0 / stay), new SplittableRandom(seed));
          ArmmaxResult result = Armmax.fit(series, options);
          ArmmaxState state = result.state();
          Fit single = MultiStageArmax.fit(series, MultiStageOptions.defaults()).fit();
          double gain =
              state.meanLogScore() - single.likelihood().value() / single.likelihood().rows();
          int second =
              distance(state.components().get(0).ma(), OTHER)
                      < distance(state.components().get(1).ma(), OTHER)
                  ? 0
                  : 1;
          double[] probability = result.predictions().probability(second);
          return new double[] {
            gain,
            gain > 0 ? 1 : 0,
            IntStream.range(0, ROWS).filter(row -> (probability[row] > 0.5) == other[row]).count()
                / (double) ROWS
          };
        });
  }

  private static Series switchingRecord(boolean[] other, double change, SplittableRandom random) {
    double[] noise = new double[ROWS];
    double[] output = new double[ROWS];
    for (int row = 2; row < ROWS; row++) {
      other[row] = other[row - 1] ^ (random.nextDouble() < change);
      double[] ma = (other[row] ? OTHER : PAPER).toArray();
      noise[row] = Math.sqrt(0.1) * random.nextGaussian();
      output[row] = noise[row];
      for (int lag = 1; lag <= 2; lag++) {
        output[row] += AR[lag - 1] * output[row - lag] + ma[lag - 1] * noise[row - lag];
      }
    }
    return Series.of("y", output);
  }

  /** Prints the means over the records of the figures that each gives. */
  private void print(String title, String format, IntFunction<double[]> figures) {
    List<double[]> all = IntStream.range(0, records).mapToObj(figures).toList();
    Object[] means =
        IntStream.range(0, all.get(0).length)
            .mapToObj(index -> all.stream().mapToDouble(one -> one[index]).average().orElseThrow())
            .toArray();
    System.out.println(title + ": " + String.format(Locale.ROOT, format, means));
  }
}
