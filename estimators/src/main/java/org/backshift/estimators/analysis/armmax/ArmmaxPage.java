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
import org.backshift.estimators.report.Plot.Tone;
import org.backshift.estimators.report.Section;
import org.backshift.estimators.report.Words;

/** The report's section of one series. */
record ArmmaxPage(Sample sample, ArmmaxState state, PredictionColumns columns, double level) {
  /** With fewer new rows, the pictures that every learner draws from the data would mislead. */
  private static final int FEWEST_ROWS_TO_DRAW = 30;

  private static final int CLOSE_UP_ROWS = 150;

  Section section(String opening, Fit fit, List<SearchPath> paths) {
    Section common =
        fit.likelihood().rows() >= FEWEST_ROWS_TO_DRAW
            ? LearnerSection.of(fit, sample.series(), sample.domain()).build()
            : modelAlone(fit);
    Section.Builder section = Section.builder().reading(opening);
    ModelReading.of(fit).lines().forEach(section::reading);
    boolean mixed = state.components().size() > 1;
    if (mixed) {
      if (sample.series().rows() > 1) {
        section.add(probabilities());
      }
      section.add(components());
    }
    section.addAll(common.blocks());
    if (sample.series().rows() > 0) {
      section.add(predictions());
    }
    return section.addAll(SearchCharts.of(paths)).build();
  }

  private static Section modelAlone(Fit fit) {
    Section.Builder section = Section.builder().add(ModelBlocks.equation(fit.model()));
    if (fit.model().orders().na() + fit.model().orders().nc() > 0) {
      section.add(ModelBlocks.roots(fit.model()));
    }
    return section.build();
  }

  private Block probabilities() {
    Plot plot =
        Plot.over("Which MA part was at work", sample.domain(), Axis.share("Probability"))
            .caption(
                "Each row is judged from the rows up to it. Where another colour takes over, the noise changed.");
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
        "They share all other coefficients. The equation and the pictures of the model use the part with the largest share.",
        List.of(
            "Part",
            "Coefficients from lag 1",
            "Share of the rows",
            "Probability in the last row",
            "Typical error"),
        rows);
  }

  private Block predictions() {
    String output = state.structure().output();
    double[] measured = sample.series().output(0);
    double[] lower = columns.get(sample, PredictionColumns.LOWER);
    double[] upper = columns.get(sample, PredictionColumns.UPPER);
    int[] judged =
        IntStream.range(0, measured.length)
            .filter(step -> !Double.isNaN(measured[step] + lower[step]))
            .toArray();
    long inside =
        IntStream.of(judged)
            .filter(step -> lower[step] <= measured[step] && measured[step] <= upper[step])
            .count();
    return Plot.over(
            output + ": predicted as the rows arrived", sample.domain(), Axis.linear(output))
        .caption(
            "The end of the predictions table. Each row is predicted with what had been learnt before it."
                + (judged.length == 0
                    ? ""
                    : " The interval held "
                        + Words.count(inside)
                        + " of this run's "
                        + Words.count(judged.length, "predicted row")
                        + " ("
                        + Words.percent(inside / (double) judged.length)
                        + ")."))
        .window(Math.max(0, measured.length - CLOSE_UP_ROWS), measured.length)
        .band(Words.number(100 * level, 4) + "% interval", Tone.MODEL, lower, upper)
        .line("Measured", Tone.MEASURED, measured)
        .line("Predicted", Tone.MODEL, columns.get(sample, PredictionColumns.MEAN))
        .build();
  }
}
