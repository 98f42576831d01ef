package org.backshift.estimators.analysis.response;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Root;
import org.backshift.estimators.report.Axis;
import org.backshift.estimators.report.Block;
import org.backshift.estimators.report.Blocks;
import org.backshift.estimators.report.Domain;
import org.backshift.estimators.report.ModelBlocks;
import org.backshift.estimators.report.Plot;
import org.backshift.estimators.report.Plot.Tone;
import org.backshift.estimators.report.Section;
import org.backshift.estimators.report.Words;
import org.backshift.estimators.response.Channel;
import org.backshift.estimators.response.ModelRoot;
import org.backshift.estimators.response.ModelRoot.Part;

/** One model's part of the report. */
final class ResponsePage {
  private static final int MOST_OUTPUTS = 6;
  private static final int MOST_LINES = 8;
  private static final int MOST_ZEROS = 500;

  /** Zeros farther out would shrink the unit circle to a dot. */
  private static final double FARTHEST_ZERO = 3;

  private final Described described;
  private final ArmaxModel model;
  private final Domain lags = Domain.counting("Rows later", 0);
  private final Domain frequencies;
  private final Section.Builder section = Section.builder();

  ResponsePage(Described described) {
    this.described = described;
    model = described.model();
    double[] cycles = described.response().frequencies();
    frequencies =
        Domain.of(
            cycles[0] > 0 ? Axis.log("Cycles per row") : Axis.linear("Cycles per row"), cycles);
  }

  Section section() {
    ResponseReading.of(described).forEach(section::reading);
    section.add(ModelBlocks.equation(model));
    if (model.orders().nb() > 0) {
      section.add(gains());
    }
    for (int output = 0; output < Math.min(MOST_OUTPUTS, model.outputCount()); output++) {
      addInputCharts(model.outputNames().get(output), channels(output, false));
      addNoiseCharts(output);
    }
    section.add(ModelBlocks.roots(model));
    addInputZeros();
    if (model.outputCount() > MOST_OUTPUTS || model.inputCount() > MOST_LINES) {
      section.add(
          Blocks.note(
              "More in the tables",
              "The charts show the first "
                  + MOST_OUTPUTS
                  + " outputs and "
                  + MOST_LINES
                  + " sources. The responses table has them all."));
    }
    return section.build();
  }

  private List<Channel> channels(int output, boolean noise) {
    return described.channels().stream()
        .filter(
            each ->
                each.output() == output
                    && each.source().noise() == noise
                    && each.deadTime().isPresent())
        .limit(MOST_LINES)
        .toList();
  }

  private Block gains() {
    return Blocks.table(
        "Steady-state gains",
        "The gain is the lasting change in the output when the input rises by 1. Times are in rows.",
        List.of("Input", "Output", "Gain", "Dead time", "Settled within 2%"),
        described.channels().stream()
            .filter(channel -> !channel.source().noise())
            .map(
                channel ->
                    List.of(
                        channel.source().name(),
                        model.outputNames().get(channel.output()),
                        Words.number(channel.gain()),
                        rows(channel.deadTime()),
                        rows(channel.settlingLag())))
            .toList());
  }

  private static String rows(OptionalInt count) {
    return count.isPresent() ? Words.count(count.getAsInt()) : Words.number(Double.NaN);
  }

  private void addInputCharts(String output, List<Channel> inputs) {
    if (inputs.isEmpty()) {
      return;
    }
    Axis change = Axis.linear("Change in " + output);
    Plot step =
        Plot.over("Step response of " + output, lags, change)
            .caption("After an input rises by 1 and stays there.");
    if (inputs.size() == 1 && Double.isFinite(inputs.get(0).gain())) {
      step.level("Steady state", inputs.get(0).gain());
    }
    inputs.forEach(channel -> step.steps(channel.source().name(), tone(inputs), channel.step()));
    section.add(step.halfWidth().build());
    addChart(
        Plot.over("Impulse response of " + output, lags, change)
            .caption("After an input is 1 higher for one row."),
        inputs,
        Channel::impulse);
    addChart(
        Plot.over("Frequency response of " + output, frequencies, Axis.log("Amplitude ratio"))
            .caption(
                "How far the output swings when an input swings by 1. At 0.1, a swing takes 10 rows."),
        inputs,
        Channel::magnitude);
    addChart(
        Plot.over("Phase of " + output, frequencies, Axis.linear("Degrees"))
            .caption(
                "How far the output's swing trails the input's: -360 is one whole swing, and at -180 they move in opposite directions."),
        inputs,
        Channel::phase);
  }

  private void addNoiseCharts(int output) {
    String name = model.outputNames().get(output);
    addChart(
        Plot.over("Response of " + name + " to noise", lags, Axis.linear("Change in " + name))
            .caption(
                "After one unforeseen disturbance of size 1"
                    + (model.outputCount() > 1 ? " in the output named." : ".")),
        channels(output, true),
        Channel::impulse);
    if (!described.spectra().isEmpty()) {
      section.add(
          Plot.over("Noise spectrum of " + name, frequencies, Axis.log("Power"))
              .caption("How the variation that noise causes is spread over slow and fast swings.")
              .halfWidth()
              .line(name, Tone.MODEL, described.spectra().get(output))
              .build());
    }
  }

  private void addChart(Plot plot, List<Channel> channels, Function<Channel, double[]> values) {
    channels.forEach(
        channel -> plot.line(channel.source().name(), tone(channels), values.apply(channel)));
    section.add(plot.halfWidth().build());
  }

  private static Tone tone(List<Channel> channels) {
    return channels.size() == 1 ? Tone.MODEL : Tone.NEXT;
  }

  private void addInputZeros() {
    List<Root> zeros =
        described.roots().stream()
            .filter(root -> root.part() == Part.INPUT)
            .map(ModelRoot::root)
            .toList();
    List<Root> shown =
        zeros.stream().filter(zero -> zero.modulus() < FARTHEST_ZERO).limit(MOST_ZEROS).toList();
    if (!shown.isEmpty()) {
      String caption =
          "A zero beyond 1 on the real axis can make the output move the wrong way at first."
              + (shown.size() < zeros.size()
                  ? " The roots table has " + Words.count(zeros.size() - shown.size()) + " more."
                  : "");
      section.add(
          Blocks.roots(
              "Poles and zeros of the inputs",
              caption,
              model.arRoots(),
              "Zeros of the inputs",
              shown));
    }
  }
}
