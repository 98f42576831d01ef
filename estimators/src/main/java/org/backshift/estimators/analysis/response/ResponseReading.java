package org.backshift.estimators.analysis.response;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.report.Words;
import org.backshift.estimators.response.Channel;
import org.backshift.estimators.response.Response;

/** A model's behaviour in plain words. */
final class ResponseReading {
  private static final int MOST_PAIRS = 4;

  /** Above this damping ratio a pair of poles makes no peak in the frequency response. */
  private static final double NO_RESONANCE = Math.sqrt(0.5);

  private ResponseReading() {}

  static List<String> of(Described described) {
    List<Channel> driven =
        described.channels().stream()
            .filter(channel -> !channel.source().noise() && channel.deadTime().isPresent())
            .toList();
    List<String> paragraphs = new ArrayList<>();
    driven.stream()
        .limit(MOST_PAIRS)
        .forEach(channel -> paragraphs.add(step(described.model(), channel)));
    if (driven.size() > MOST_PAIRS) {
      paragraphs.add(
          "The responses table has all "
              + Words.count(driven.size())
              + " pairs of an input and an output.");
    }
    paragraphs.add(memory(described) + resonance(described));
    return paragraphs;
  }

  private static String step(ArmaxModel model, Channel channel) {
    int deadTime = channel.deadTime().orElseThrow();
    String opening =
        "When "
            + channel.source().name()
            + " rises by 1 and stays there, "
            + model.outputNames().get(channel.output())
            + " starts to move "
            + (deadTime == 0 ? "in the same row" : Words.count(deadTime, "row") + " later");
    if (Double.isNaN(channel.gain())) {
      return opening + ".";
    }
    OptionalInt settled = channel.settlingLag();
    return opening
        + (channel.gain() == 0
            ? " and ends where it began"
            : " and ends "
                + Words.number(Math.abs(channel.gain()), 3)
                + (channel.gain() > 0 ? " higher" : " lower"))
        + (settled.isPresent() && settled.getAsInt() > deadTime
            ? ". It is within 2% of that after " + Words.count(settled.getAsInt(), "row") + "."
            : ".");
  }

  private static String memory(Described described) {
    Response response = described.response();
    if (!response.isStable()) {
      return "The model is not stable: a disturbance does not die away.";
    }
    if (!described.model().differencing().isNone()) {
      return "The model is differenced, so a disturbance shifts the series for good, and its noise has no steady-state gain.";
    }
    double halfLife = Math.log(0.5) / Math.log(response.largestPole());
    return halfLife < 1
        ? "A disturbance is soon over."
        : "The slowest part of a disturbance halves " + Words.everyRows(halfLife) + ".";
  }

  private static String resonance(Described described) {
    return described.roots().stream()
        .filter(root -> root.damping() < NO_RESONANCE && root.root().modulus() > 0.5)
        .findFirst()
        .map(
            root ->
                " The model swings with a period of about "
                    + Words.number(1 / root.frequency(), 3)
                    + " rows.")
        .orElse("");
  }
}
