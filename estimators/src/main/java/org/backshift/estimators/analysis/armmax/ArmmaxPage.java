package org.backshift.estimators.analysis.armmax;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.backshift.estimators.analysis.shared.Sample;
import org.backshift.estimators.armmax.ArmmaxState;
import org.backshift.estimators.armmax.Component;
import org.backshift.estimators.armmax.SearchPath;
import org.backshift.estimators.model.Fit;
import org.backshift.estimators.report.Axis;
import org.backshift.estimators.report.Block;
import org.backshift.estimators.report.Blocks;
import org.backshift.estimators.report.LearnerSection;
import org.backshift.estimators.report.ModelBlocks;
import org.backshift.estimators.report.ModelReading;
import org.backshift.estimators.report.Plot;
import org.backshift.estimators.report.PredictionCharts;
import org.backshift.estimators.report.Section;
import org.backshift.estimators.report.Words;

/** The report's section of one series. */
record ArmmaxPage(Sample sample, ArmmaxState state, PredictionColumns columns, double level) {
  /** Fewer new rows do not show the signals' spreads, by which the coefficients are placed. */
  private static final int FEWEST_ROWS_TO_SCALE = 30;

  Section section(String opening, Fit fit, List<SearchPath> paths) {
    Section.Builder section = Section.builder().reading(opening);
    ModelReading.of(fit, sample.step()).lines().forEach(section::reading);
    section.add(ModelBlocks.equation(fit.model()));
    if (state.components().size() > 1) {
      section.add(components());
      if (sample.series().rows() > 1) {
        section.add(probabilities());
      }
    }
    if (sample.series().rows() > 0) {
      section.addAll(predictions());
    }
    if (sample.series().rows() >= FEWEST_ROWS_TO_SCALE) {
      section.addAll(LearnerSection.coefficientsAndRoots(fit, sample.series()));
    } else if (fit.model().orders().na() + fit.model().orders().nc() > 0) {
      section.add(ModelBlocks.roots(fit));
    }
    return section.addAll(SearchCharts.of(paths)).build();
  }

  private Block probabilities() {
    Plot plot =
        Plot.over("Which MA part was at work", sample.domain(), Axis.share("Probability"))
            .caption(
                "Each row is judged from the rows up to it. Where another colour takes over for long, the noise has probably changed. Brief swings, and those in the first rows, can be chance.");
    for (int component = 0; component < state.components().size(); component++) {
      plot =
          plot.stacked(
              "Part " + (component + 1),
              columns.get(sample, PredictionColumns.FIRST_PROBABILITY + component));
    }
    return plot.build();
  }

  private Block components() {
    List<Component> components = state.components();
    List<List<String>> rows = new ArrayList<>();
    for (Component component : components) {
      rows.add(
          List.of(
              "Part " + (rows.size() + 1),
              component.ma().coefficients().stream()
                  .map(value -> Words.number(value, 3))
                  .collect(Collectors.joining(", ")),
              Words.percent(component.weight()),
              Words.percent(component.probability()),
              Words.number(Math.sqrt(component.variance()), 3)));
    }
    return Blocks.table(
        "The MA parts",
        "Each is one way in which the noise can depend on its own past. They share all other coefficients. The equation shows the part with the largest share.",
        List.of(
            "Part",
            "Coefficients from lag 1",
            "Share of the rows",
            "Probability in the last row",
            "Typical error"),
        rows);
  }

  private List<Block> predictions() {
    double[] measured = sample.series().output(0);
    double[] lower = columns.get(sample, PredictionColumns.LOWER);
    double[] upper = columns.get(sample, PredictionColumns.UPPER);
    PredictionCharts charts =
        new PredictionCharts(
            state.structure().output(),
            sample.domain(),
            measured,
            columns.get(sample, PredictionColumns.MEAN),
            lower,
            upper,
            level);
    String caption =
        "These were predicted as the rows arrived, each with only what had been learnt before it."
            + coverage(measured, lower, upper)
            + " "
            + charts.oneStepAccuracy();
    return charts.blocks(measured.length, caption);
  }

  private static String coverage(double[] measured, double[] lower, double[] upper) {
    int[] judged =
        IntStream.range(0, measured.length)
            .filter(step -> !Double.isNaN(measured[step] + lower[step]))
            .toArray();
    long inside =
        IntStream.of(judged)
            .filter(step -> lower[step] <= measured[step] && measured[step] <= upper[step])
            .count();
    return judged.length == 0
        ? ""
        : " The interval held "
            + Words.count(inside)
            + " of "
            + Words.count(judged.length, "row")
            + " ("
            + Words.percent(inside / (double) judged.length)
            + ").";
  }
}
