package org.backshift.estimators.report.reading;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.backshift.estimators.report.Block;
import org.backshift.estimators.report.Blocks;
import org.backshift.estimators.report.Words;
import org.backshift.estimators.report.time.TimeWords;
import org.backshift.estimators.response.Mode;

/** Says how a model swings. */
record ModeWords(List<String> outputs, List<Mode> modes, TimeWords time) {
  private static final int MOST_SHAPE_COLUMNS = 6;

  /** Nothing without modes. Where inputs act, it tells their swings from those of the noise. */
  String paragraph(boolean inputsAct) {
    if (!inputsAct) {
      return sentence("The model has", modes);
    }
    return (sentence("The response to a step has", modes.stream().filter(Mode::driven).toList())
            + " "
            + sentence("The noise has", modes.stream().filter(mode -> !mode.driven()).toList()))
        .strip();
  }

  private String sentence(String opening, List<Mode> some) {
    if (some.isEmpty()) {
      return "";
    }
    boolean hertz = time.suitsHertz(some.get(0).frequency().value());
    String speeds =
        hertz
            ? "at " + list(some, mode -> hertz(mode) + " Hz")
            : "that repeat every " + list(some, mode -> time.duration(mode.period(), 3));
    return opening
        + (some.size() == 1 ? " swings " : " " + some.size() + " modes: swings ")
        + speeds
        + ", with a damping of "
        + list(some, mode -> Words.number(Math.rint(1e6 * mode.damping().value()) / 1e4, 2) + "%")
        + ".";
  }

  private String hertz(Mode mode) {
    return Words.number(mode.frequency().value() / time.step().length(), 3);
  }

  private static String list(List<Mode> some, Function<Mode, String> figure) {
    return Words.list(some.stream().map(figure).toList());
  }

  List<Block> table() {
    if (modes.isEmpty()) {
      return List.of();
    }
    int shapes = outputs.size() == 1 ? 0 : Math.min(outputs.size(), MOST_SHAPE_COLUMNS);
    List<String> header =
        new ArrayList<>(
            List.of(
                "Mode",
                "Natural frequency (" + time.shownFrequencyUnit() + ")",
                "Period",
                "Damping"));
    header.addAll(outputs.subList(0, shapes));
    String caption =
        "The ways in which the model swings. Poles that make no peak of their own are not listed."
            + (modes.get(0).frequency().hasInterval() ? " 95% intervals are in brackets." : "")
            + (shapes > 0
                ? " Each output's amplitude and phase are relative to the one that swings most."
                : "");
    return List.of(
        Blocks.table(
            "Modes",
            caption,
            header,
            IntStream.range(0, modes.size()).mapToObj(index -> row(index, shapes)).toList()));
  }

  private List<String> row(int index, int shapes) {
    Mode mode = modes.get(index);
    List<String> row =
        new ArrayList<>(
            List.of(
                Words.count(index + 1L),
                Sizes.cell(mode.frequency().map(time::shownFrequency), ""),
                time.duration(mode.period(), 3),
                Sizes.cell(mode.damping().map(share -> 100 * share), "%")));
    for (int output = 0; output < shapes; output++) {
      row.add(
          Words.number(mode.shares().get(output), 2)
              + " at "
              + Words.decimals(mode.phases().get(output), 0)
              + "°");
    }
    return row;
  }
}
