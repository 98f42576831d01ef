package org.backshift.estimators.report.reading;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.Root;
import org.backshift.estimators.report.Block;
import org.backshift.estimators.report.Blocks;
import org.backshift.estimators.report.Words;
import org.backshift.estimators.report.time.TimeStep;
import org.backshift.estimators.report.time.TimeWords;
import org.backshift.estimators.response.Behaviour;
import org.backshift.estimators.response.Disturbance;
import org.backshift.estimators.response.Disturbance.Fate;
import org.backshift.estimators.response.LastingChange;
import org.backshift.estimators.response.LastingChange.Kind;
import org.backshift.estimators.response.Mode;

/** A model's behaviour in words and small tables, the same for a learner and for the response. */
public record BehaviourReading(
    Behaviour behaviour, List<LastingChange> changes, List<Mode> modes, TimeWords time) {
  private static final int MOST_ROOTS_DRAWN = 1000;

  public static BehaviourReading of(Behaviour behaviour, TimeStep step, Progress progress) {
    return new BehaviourReading(
        behaviour,
        behaviour.lastingChanges(progress),
        behaviour.modes(progress),
        new TimeWords(step));
  }

  /** The inputs' effects, the swings, and what becomes of a disturbance. */
  public List<String> paragraphs() {
    List<String> paragraphs = new ArrayList<>(changeWords().paragraphs());
    List<String> idle =
        changes.stream()
            .map(LastingChange::input)
            .distinct()
            .filter(input -> acting().noneMatch(change -> change.input().equals(input)))
            .map(input -> input.name())
            .toList();
    paragraphs.add(idle.isEmpty() ? "" : "The model makes no use of " + Words.list(idle) + ".");
    paragraphs.add(
        (modeWords().paragraph(acting().findAny().isPresent()) + " " + disturbance()).strip());
    return paragraphs.stream().filter(paragraph -> !paragraph.isEmpty()).toList();
  }

  /** The tables of lasting changes and of modes, as far as there are any. */
  public List<Block> tables() {
    return Stream.concat(changeWords().table().stream(), modeWords().table().stream()).toList();
  }

  private Stream<LastingChange> acting() {
    return changes.stream().filter(change -> change.kind() != Kind.NO_EFFECT);
  }

  private ChangeWords changeWords() {
    return new ChangeWords(behaviour, changes, time);
  }

  private ModeWords modeWords() {
    return new ModeWords(behaviour.model().outputNames(), modes, time);
  }

  private String disturbance() {
    Disturbance disturbance = behaviour.disturbance();
    // Beside a ramp or a creep, the record cannot show what a real upset would do.
    if ((has(Kind.RAMPS) || has(Kind.CREEPS))
        && (disturbance.fate() == Fate.FADES || disturbance.fate() == Fate.LINGERS)) {
      return "";
    }
    Root pole = disturbance.pole().orElse(new Root(0, 0));
    String alternates =
        pole.imaginary() == 0 && pole.real() < 0 ? " It alternates from row to row." : "";
    return switch (disturbance.fate()) {
      case GROWS -> "The model is not stable: a disturbance grows rather than fades.";
      case STAYS -> "The model is differenced, so a disturbance shifts the series for good.";
      case LINGERS ->
          "A disturbance does not fade"
              + (behaviour.uncertainty().rows().isPresent()
                  ? ", or too slowly for the record to show it."
                  : ".")
              + alternates;
      case FADES -> {
        if (disturbance.pole().isEmpty()) {
          yield "";
        }
        yield disturbance.halfLife() <= 1
            ? "A disturbance dies away within a few rows."
            : "A disturbance dies away: its slowest part halves about "
                + time.every(disturbance.halfLife(), 2)
                + "."
                + alternates;
      }
    };
  }

  public boolean has(Kind kind) {
    return changes.stream().anyMatch(change -> change.kind() == kind);
  }

  /** The poles and the zeros of the noise, with the unit circle. */
  public Block roots() {
    List<Root> poles = behaviour.poles();
    List<Root> zeros = behaviour.noiseZeros();
    String caption = stability(poles);
    if (behaviour.hasNeedlessPole()) {
      caption += " A pole is cancelled by a zero wherever it acts: lower orders may do as well.";
    }
    if (behaviour.isDifferenced()) {
      caption +=
          " This holds for the changes: differencing adds poles on the circle, which are not drawn.";
    }
    if (Math.max(poles.size(), zeros.size()) > MOST_ROOTS_DRAWN) {
      caption += " The largest " + Words.count(MOST_ROOTS_DRAWN) + " of each are drawn.";
    }
    return Blocks.roots(
        "Poles and zeros",
        caption,
        poles.stream().limit(MOST_ROOTS_DRAWN).toList(),
        "Zeros of the noise",
        zeros.stream().limit(MOST_ROOTS_DRAWN).toList());
  }

  private String stability(List<Root> poles) {
    if (poles.isEmpty()) {
      return "The model has no poles, so a disturbance soon ends altogether.";
    }
    double largest = poles.get(0).modulus();
    String distance = Words.number(largest, largest > 0.99 ? 6 : 2);
    Fate fate = behaviour.disturbance().fate();
    if (has(Kind.RAMPS) && fate != Fate.GROWS) {
      return "A pole lies on the circle or next to it, at " + distance + ", and makes a ramp.";
    }
    if (fate == Fate.LINGERS) {
      return "A pole lies on the circle or next to it, at "
          + distance
          + ", so a disturbance may never fade.";
    }
    return largest < 1
        ? "All poles lie inside the circle, the farthest at "
            + distance
            + ", so the model is stable. The nearer a pole is to the circle, the longer its part of a response lasts."
        : "A pole lies at "
            + distance
            + " from the centre, not inside the circle, so the model is unstable.";
  }
}
