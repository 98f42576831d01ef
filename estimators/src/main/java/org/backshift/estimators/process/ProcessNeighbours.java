package org.backshift.estimators.process;

import static org.backshift.estimators.process.ProcessForm.GAIN;
import static org.backshift.estimators.process.ProcessForm.NONE;
import static org.backshift.estimators.process.ProcessForm.SECOND_ORDER;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Where a pair's search may go next: each other form, started so that it responds alike. */
final class ProcessNeighbours {
  /** A response faster than this has a maximum of the likelihood at each lag. */
  private static final double FAST = 3;

  /** A response that fades within this share of the record is no integrator. */
  private static final double SLOW_SHARE = 0.04;

  /** A guess that is so many times slower than the present fit may have seen a second lag. */
  private static final double SLOWER = 4;

  /** A longer dead time cannot be that of a response which begins in the input's own row. */
  private static final double NEAR = 2;

  private ProcessNeighbours() {}

  static List<ProcessChoice> of(ProcessChoice current) {
    PairFreedom freedom = current.freedom();
    Dynamics now = current.dynamics();
    List<Dynamics> starts = new ArrayList<>();
    if (current.form() != NONE) {
      boolean slow = isSlow(now, freedom.rows());
      for (ProcessForm form : ProcessForm.values()) {
        if (form != now.form() && (slow || !form.isIntegrating())) {
          starts.addAll(as(form, now, freedom.rows()));
        }
      }
      for (int shift = -1; now.longerLag() < FAST && shift <= 1; shift += 2) {
        starts.add(
            new Dynamics(now.form(), now.deadTime() + shift, now.timeConstant(), now.damping()));
      }
    }
    for (Dynamics guess : freedom.guesses()) {
      // A guess near the present fit would only lead back to it.
      boolean elsewhere =
          Math.abs(guess.deadTime() - now.deadTime()) > 1 + now.longerLag() / 2
              || guess.oscillates()
              || !now.form().isDynamic();
      if (elsewhere) {
        starts.addAll(as(freedom.form().orElse(guess.form()), guess, freedom.rows()));
      }
      double quick = Math.max(0.5, now.longerLag());
      if (now.form() != NONE && guess.longerLag() > SLOWER * quick) {
        starts.add(
            Dynamics.ofTwoLags(
                ProcessForm.SECOND_ORDER_ZERO, now.deadTime(), guess.longerLag(), quick));
      }
    }
    List<ProcessChoice> choices = new ArrayList<>();
    current.recentred().ifPresent(choices::add);
    starts.forEach(start -> choices.add(ProcessChoice.of(freedom, start)));
    if (current.form() != NONE && now.deadTime() < NEAR && freedom.deadTime().isEmpty()) {
      Stream.concat(Stream.of(now), starts.stream())
          .filter(start -> start.form().isDynamic() && start.deadTime() < NEAR)
          .filter(
              start ->
                  current.delay() == 0
                      || start.equals(now)
                      || start.form() == ProcessForm.SECOND_ORDER_ZERO)
          .forEach(
              start ->
                  choices.add(
                      ProcessChoice.early(
                          freedom, start, now.deadTime() < 0 ? now.deadTime() : -0.5)));
    }
    if (now.deadTime() < 1 && now.longerLag() < FAST && freedom.deadTime().orElse(0) == 0) {
      choices.add(ProcessChoice.gain(freedom, GAIN, 0));
    }
    return choices.stream().filter(freedom::allows).toList();
  }

  static boolean isSlow(Dynamics dynamics, int rows) {
    return dynamics.form().isIntegrating() || dynamics.fadingTime() > SLOW_SHARE * rows;
  }

  /** Starts of a form that keep about the same dead time plus lags. */
  static List<Dynamics> as(ProcessForm form, Dynamics from, int rows) {
    if (form == from.form()) {
      return List.of(from);
    }
    boolean ramps = from.form().isIntegrating();
    double longer = ramps ? rows / 4.0 : Math.max(0.5, from.longerLag());
    double shorter = ramps ? from.longerLag() : from.shorterLag();
    double dead = Math.max(0, from.deadTime());
    // Without a second lag so far, part of the dead time has stood in for it.
    double borrowed = shorter > 0 ? 0 : Math.min(0.6 * dead, longer / 3);
    double second = Math.max(0.3, shorter + borrowed);
    return switch (form) {
      case NONE -> List.of(Dynamics.of(NONE, 0, 0));
      case GAIN -> longer < FAST ? List.of(Dynamics.of(GAIN, dead + longer / 2, 0)) : List.of();
      case FIRST_ORDER -> List.of(Dynamics.of(form, dead + shorter * 0.7, longer + shorter * 0.3));
      case INTEGRATING -> List.of(Dynamics.of(form, dead + shorter, 0));
      case INTEGRATING_LAG -> List.of(Dynamics.of(form, dead - borrowed, second));
      case SECOND_ORDER, SECOND_ORDER_ZERO -> {
        if (from.form().lags() == 2) {
          yield List.of(new Dynamics(form, dead, from.timeConstant(), from.damping()));
        }
        yield form == SECOND_ORDER
            ? List.of(Dynamics.ofTwoLags(form, dead - borrowed, longer, second))
            : List.of(
                Dynamics.ofTwoLags(form, dead, 4 * longer, 0.8 * longer),
                Dynamics.ofTwoLags(form, dead - 1.5 * borrowed, longer, second));
      }
    };
  }
}
