package org.backshift.estimators.report.reading;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.report.Block;
import org.backshift.estimators.report.Blocks;
import org.backshift.estimators.report.Words;
import org.backshift.estimators.report.time.TimeWords;
import org.backshift.estimators.response.Behaviour;
import org.backshift.estimators.response.LastingChange;
import org.backshift.estimators.response.LastingChange.Kind;
import org.backshift.estimators.response.Quantity;

/** Says what a step in each input does to each output. */
final class ChangeWords {
  /** More pairs than this are left to the table. */
  private static final int MOST_IN_WORDS = 4;

  /** From this time constant on, in rows, fits of simulated plants give too long a dead time. */
  private static final double SLOW_RESPONSE = 40;

  private final List<String> outputs;
  private final List<LastingChange> changes;
  private final TimeWords time;
  private final Sizes sizes;

  /** The outputs of one ARMAX model share each input's delay, so a pair has none of its own. */
  private final boolean sharedDelays;

  private final boolean fitted;

  ChangeWords(Behaviour behaviour, List<LastingChange> all, TimeWords time) {
    outputs = behaviour.model().outputNames();
    changes = all.stream().filter(change -> change.kind() != Kind.NO_EFFECT).toList();
    this.time = time;
    sizes = new Sizes(behaviour.transform());
    fitted = behaviour.uncertainty().rows().isPresent();
    sharedDelays =
        fitted && behaviour.model() instanceof ArmaxModel armax && armax.outputCount() > 1;
  }

  List<String> paragraphs() {
    List<String> paragraphs = new ArrayList<>();
    if (changes.size() > 1
        && changes.stream().allMatch(each -> each.kind() == Kind.NEVER_SETTLES)) {
      paragraphs.add("No response to a step in an input ever settles.");
    } else if (changes.size() <= MOST_IN_WORDS) {
      changes.forEach(change -> paragraphs.add(ending(change) + timing(change)));
    } else {
      List<String> ramping =
          changes.stream()
              .filter(change -> change.kind() == Kind.RAMPS && !change.slope().covers(0))
              .map(this::output)
              .distinct()
              .toList();
      paragraphs.add(
          "The report lists the lasting change and the times of all %s pairs of an input and an output."
                  .formatted(Words.count(changes.size()))
              + (ramping.isEmpty() ? "" : " A step starts a ramp in " + Words.list(ramping) + "."));
    }
    if (sharedDelays && !changes.isEmpty()) {
      paragraphs.add(shortestDeadTimes());
    }
    List<String> slow =
        changes.stream()
            .filter(this::mayStartUnseen)
            .map(change -> change.input().name())
            .distinct()
            .toList();
    if (!slow.isEmpty()) {
      paragraphs.add(
          "The response to %s is so slow that its start can hide in the noise, so the true dead time may be much shorter."
              .formatted(Words.list(slow)));
    }
    return paragraphs;
  }

  private boolean mayStartUnseen(LastingChange change) {
    return fitted
        && !isUnclear(change)
        && change.deadTime().orElse(0) > 0
        && change.timeConstant() >= SLOW_RESPONSE;
  }

  private String output(LastingChange change) {
    return outputs.get(change.output());
  }

  private String ending(LastingChange change) {
    String opening =
        "When " + change.input().name() + " rises by 1 and stays there, " + output(change);
    Quantity gain = change.gain().map(sizes::change);
    return opening
        + switch (change.kind()) {
          case NO_EFFECT, SETTLES -> end(gain, isImmediate(change) ? " is " : " ends ") + ".";
          case RAMPS -> ramp(sizes.rate(change.slope(), time.rateUnitsPerRow()));
          case CREEPS ->
              end(change.plateau().map(sizes::change), " levels off ")
                  + ". It then creeps on, too slowly for the record to tell that from drift"
                  + (gain.exists()
                      ? ": the model's final change of %s%s is not to be relied on."
                          .formatted(sizes.text(gain.value()), sizes.interval(gain))
                      : ".");
          case NEVER_SETTLES -> " never settles.";
        };
  }

  private String end(Quantity size, String verb) {
    if (size.covers(0)) {
      return " shows no clear lasting change: the estimate is "
          + sizes.text(size.value())
          + sizes.interval(size);
    }
    if (size.value() == 0) {
      return " ends where it began";
    }
    Quantity distance = size.map(value -> value * Math.signum(size.value()));
    return verb
        + sizes.text(distance.value())
        + (size.value() > 0 ? " higher" : " lower")
        + sizes.interval(distance);
  }

  private String ramp(Quantity rate) {
    if (rate.covers(0)) {
      return " shows no clear ramp: its slope is %s per %s%s."
          .formatted(sizes.text(rate.value()), time.rateUnit(), sizes.interval(rate));
    }
    Quantity speed = rate.map(value -> value * Math.signum(rate.value()));
    return " ramps %s by %s per %s%s, with no final level in sight."
        .formatted(
            rate.value() > 0 ? "up" : "down",
            sizes.text(speed.value()),
            time.rateUnit(),
            sizes.interval(speed));
  }

  /** A regression coefficient has no course in time. */
  private static boolean isImmediate(LastingChange change) {
    return change.settlingLag().equals(change.firstLag());
  }

  private String timing(LastingChange change) {
    int lag = change.firstLag().orElseThrow();
    List<String> sentences = new ArrayList<>();
    if (!sharedDelays) {
      sentences.add(
          (isImmediate(change) ? " It moves " : " It starts to move ")
              + (lag == 0 ? "in the same row" : Words.count(lag, "row") + " later")
              + (lag > 1 ? ", so the dead time is " + time.duration(lag - 1) + "." : "."));
    }
    if (isUnclear(change) || isImmediate(change)) {
      return String.join("", sentences);
    }
    if (Double.isFinite(change.timeConstant()) && !sharedDelays) {
      sentences.add(
          " Its time constant, to 63% of the change, is "
              + time.duration(change.timeConstant(), 3)
              + ".");
    }
    change
        .settlingLag()
        .ifPresent(
            settled ->
                sentences.add(
                    " It is within 2% of its end " + time.duration(settled) + " after the step."));
    return String.join("", sentences);
  }

  /** The times of a change that may be none are chance. */
  private static boolean isUnclear(LastingChange change) {
    return (change.kind() == Kind.CREEPS ? change.plateau() : change.gain()).covers(0);
  }

  private String shortestDeadTimes() {
    List<String> clauses =
        changes.stream()
            .map(LastingChange::input)
            .distinct()
            .map(
                input ->
                    time.duration(
                            changes.stream()
                                .filter(change -> change.input().equals(input))
                                .mapToInt(change -> change.deadTime().orElseThrow())
                                .min()
                                .orElseThrow())
                        + " for "
                        + input.name())
            .toList();
    return "The shortest dead time to any output is " + Words.list(clauses) + ".";
  }

  /** Nothing without a pair that has an effect. */
  List<Block> table() {
    if (changes.isEmpty()) {
      return List.of();
    }
    String caption =
        "What the output does when the input rises by 1 and stays there."
            + (changes.stream().anyMatch(change -> size(change).hasInterval())
                ? " 95% intervals are in brackets."
                : "")
            + " The time constant runs from the end of the dead time to 63% of the change."
            + (sharedDelays
                ? " All outputs share an input's delay, so a pair's own dead time may be longer, and its time constant shorter."
                : "");
    return List.of(
        Blocks.table(
            "Lasting effect of each input",
            caption,
            List.of(
                "Input",
                "Output",
                "Lasting change",
                "Dead time",
                "Time constant",
                "Settled within 2%"),
            changes.stream().map(this::row).toList()));
  }

  private Quantity size(LastingChange change) {
    return change.kind() == Kind.RAMPS
        ? sizes.rate(change.slope(), time.rateUnitsPerRow())
        : (change.kind() == Kind.CREEPS ? change.plateau() : change.gain()).map(sizes::change);
  }

  private List<String> row(LastingChange change) {
    String size = Sizes.cell(size(change), sizes.unit());
    boolean timed = !isUnclear(change);
    return List.of(
        change.input().name(),
        output(change),
        switch (change.kind()) {
          case NO_EFFECT, SETTLES -> size;
          case RAMPS -> "a ramp of " + size + " per " + time.rateUnit();
          case CREEPS -> size + ", then creeps";
          case NEVER_SETTLES -> "never settles";
        },
        duration(change.deadTime()),
        time.duration(timed ? change.timeConstant() : Double.NaN, 3),
        duration(timed ? change.settlingLag() : OptionalInt.empty()));
  }

  private String duration(OptionalInt rows) {
    return time.duration(rows.isPresent() ? rows.getAsInt() : Double.NaN);
  }
}
