package org.backshift.estimators.report;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Orders;
import org.backshift.estimators.model.Root;
import org.backshift.estimators.report.Plot.Tone;

/** Reports that use every kind of block. */
final class Samples {
  /** Text that HTML, a script element, ECharts' templates or its rich text would act on. */
  static final List<String> AWKWARD_NAMES =
      List.of("<b>x</b>", "</script><i>", "{a|b}{c}", "<!--\"'&amp;", "<img src=x>", "__proto__");

  private Samples() {}

  static double[] values(int count, IntToDoubleFunction value) {
    return IntStream.range(0, count).mapToDouble(value).toArray();
  }

  /** A stable plant with two outputs and one input, all named after the given text. */
  static ArmaxModel plant(String name) {
    return ArmaxModel.builder(
            List.of(name, name + "2"), List.of(name + "u"), new Orders(1, 2, 1, List.of(2)))
        .intercept(0, -3)
        .ar(1, 0, 0, 0.8)
        .ar(1, 0, 1, -0.3)
        .ar(1, 1, 0, 0.25)
        .ar(1, 1, 1, 0.6)
        .input(2, 0, 0, 1.5)
        .input(3, 1, 0, -0.4)
        .ma(1, 0, 0, 0.5)
        .ma(1, 1, 1, -0.3)
        .covariance(new double[] {1, 0.2, 0.2, 0.5})
        .build();
  }

  /** Puts the name wherever a block takes text. */
  static Section everyBlock(String name) {
    double[][] scores = new double[5][];
    Arrays.setAll(
        scores, p -> values(4, q -> p + q > 5 ? Double.NaN : Math.hypot(p - 2, 30 * (q - 1))));
    return Section.builder()
        .verdict(Status.WARNING, name)
        .reading(name)
        .warnings(List.of(name))
        .add(Blocks.facts(name, name, "Rows", "1,200"))
        .add(Blocks.note(name, name))
        .add(ModelBlocks.equation(plant(name)))
        .add(Blocks.table(name, name, List.of(name, "Value"), List.of(List.of(name, "1.5"))))
        .addAll(plots(name))
        .add(
            Blocks.roots(
                name,
                name,
                List.of(new Root(0.6, 0.5), new Root(0.6, -0.5)),
                name,
                List.of(new Root(-1.2, 0))))
        .add(
            Blocks.ranking(
                name, name, name, List.of("AR(1)", name, "AR(3)"), new double[] {14, 2, 3.5}, 1))
        .add(Blocks.heatMap(name, name, name, name, name, scores, 2, 1))
        .add(
            new Intervals(
                name,
                name,
                true,
                name,
                List.of(name, "y(t−2)"),
                List.of(name, "0.1 ± 0.2"),
                Values.exact(0.7, 0.1),
                Values.exact(0.5, -0.1),
                Values.exact(0.9, 0.3)))
        .build();
  }

  private static List<Block> plots(String name) {
    Random random = new Random(1);
    double[] wave =
        values(60, row -> row == 20 || row == 22 ? Double.NaN : 50 + 9 * Math.sin(row / 4.0));
    double[] share = values(3000, row -> 0.5 + 0.5 * Math.tanh(3 * Math.sin(row / 300.0)));
    double[] frequency = values(100, row -> Math.pow(10, row / 40.0 - 3));
    Domain months =
        new Domain(
            Axis.time(name), row -> LocalDate.of(2020, 1, 1).plusMonths(row).toEpochDay() * 864e5);
    return List.of(
        Plot.over(name, months, Axis.linear(name))
            .caption(name)
            .line(name, Tone.MODEL, wave)
            .band(
                "95% interval",
                Tone.MODEL, values(60, row -> wave[row] - 2), values(60, row -> wave[row] + 2))
            .moment("Now", 45)
            .build(),
        Plot.over("Correlations", Domain.counting("Lag", 1), Axis.linear(name))
            .halfWidth()
            .band("Band", Tone.MUTED, values(20, lag -> -0.1), values(20, lag -> 0.1))
            .bars(name, Tone.MODEL, values(20, lag -> random.nextGaussian() / 20))
            .bars("Direct start", Tone.CONTRAST, values(20, lag -> Math.pow(-0.7, lag + 1)))
            .build(),
        Plot.over("Probabilities", Domain.rows(), Axis.share(name))
            .halfWidth()
            .stacked(name, share)
            .stacked("Other", values(3000, row -> 1 - share[row]))
            .build(),
        Plot.over("Spectrum", Domain.of(Axis.log(name), frequency), Axis.log(name))
            .halfWidth()
            .line(
                name,
                Tone.NEXT,
                values(100, row -> 1e-24 / (1e-4 + frequency[row] * frequency[row])))
            .build(),
        Plot.over("Step", Domain.counting("Lag", 0), Axis.linear(name))
            .halfWidth()
            .steps(name, Tone.MODEL, values(20, lag -> 1 - Math.pow(0.7, lag)))
            .level("Gain", 1)
            .build(),
        Plot.plane("Path", Axis.linear(name), Axis.linear(name))
            .path(
                name, Tone.MODEL, new double[] {0, 0.4, 0.5, 0.9}, new double[] {0, 0.5, 0.3, 0.6})
            .points("Truth", Tone.CONTRAST, new double[] {1}, new double[] {0.65})
            .build());
  }
}
