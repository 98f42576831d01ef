package org.backshift.estimators.analysis.process;

import java.util.List;
import org.backshift.estimators.process.Estimated;
import org.backshift.estimators.process.ProcessForm;
import org.backshift.estimators.process.ProcessPair;
import org.backshift.estimators.report.Words;
import org.backshift.estimators.report.time.TimeWords;

/**
 * One pair in an engineer's words.
 *
 * @param subject the output, or its logarithm
 */
record PairWords(String subject, ProcessPair pair, TimeWords time) {
  static final List<String> HEADER =
      List.of("Input", "Form", "Gain", "Time constant", "Second one, or damping", "Dead time");

  /** Up to this damping a step response overshoots by more than 1%. */
  private static final double VISIBLE_DAMPING = 0.82;

  String form() {
    return switch (pair.form()) {
      case NONE -> "no effect";
      case GAIN -> "pure gain";
      case FIRST_ORDER -> "first order";
      case SECOND_ORDER -> swings() ? "second order, oscillating" : "second order";
      case SECOND_ORDER_ZERO -> "second order with a zero" + (swings() ? ", oscillating" : "");
      case INTEGRATING -> "integrating";
      case INTEGRATING_LAG -> "integrating with a lag";
    };
  }

  private boolean swings() {
    return pair.damping().value() < VISIBLE_DAMPING;
  }

  String sentence() {
    if (pair.form() == ProcessForm.NONE) {
      return "The data show no effect of %s on %s.".formatted(pair.input(), subject);
    }
    String effect =
        pair.form().isIntegrating()
            ? "Each unit of %s makes %s ramp by %s".formatted(pair.input(), subject, gain())
            : "The gain from %s to %s is %s".formatted(pair.input(), subject, gain());
    String early =
        pair.actsInOwnRow() && pair.form().isDynamic()
            ? " It begins in the very row of the input's move, as when rows are averages or the input is logged late."
            : "";
    return "%s. The response (%s) has %s.%s%s".formatted(effect, form(), times(), zero(), early);
  }

  /** For a list of several outputs. */
  String brief() {
    if (pair.form() == ProcessForm.NONE) {
      return pair.input() + " has no effect";
    }
    return "%s has %s %s, with %s"
        .formatted(pair.input(), pair.form().isIntegrating() ? "slope" : "gain", gain(), times());
  }

  private String gain() {
    Estimated gain = pair.gain();
    if (!pair.form().isIntegrating()) {
      return Words.withMargin(gain.value(), gain.upper() - gain.value());
    }
    Estimated slope = gain.times(1 / time.rateUnitsPerRow());
    return Words.withMargin(slope.value(), slope.upper() - slope.value())
        + " per "
        + time.rateUnit();
  }

  private String times() {
    double rows = pair.deadTime().value();
    String deadTime =
        rows == 0 ? "no dead time" : "a dead time of " + time.duration(rows, rows < 10 ? 2 : 3);
    double first = pair.timeConstant().value();
    if (pair.form().lags() == 0) {
      return deadTime;
    }
    if (pair.form().lags() == 1) {
      return "a time constant of %s and %s".formatted(duration(first), deadTime);
    }
    if (!pair.oscillates()) {
      return "time constants of %s and %s, and %s"
          .formatted(duration(first), duration(pair.secondTimeConstant().value()), deadTime);
    }
    return "%s, a damping of %s and %s"
        .formatted(
            swings()
                ? "a natural period of " + duration(2 * Math.PI * first)
                : "a time constant of " + duration(first),
            Words.number(pair.damping().value(), 2),
            deadTime);
  }

  private String zero() {
    if (Double.isNaN(pair.zeroTime())) {
      return "";
    }
    String size = duration(Math.abs(pair.zeroTime()));
    return pair.zeroTime() < 0
        ? " It first moves the wrong way: the zero's time constant is -" + size + "."
        : " The zero's time constant is " + size + ".";
  }

  private String duration(double rows) {
    return time.duration(rows, 3);
  }

  /** Under {@link #HEADER}. */
  List<String> cells() {
    String second =
        pair.oscillates()
            ? "damping " + Words.number(pair.damping().value(), 2)
            : withInterval(pair.secondTimeConstant());
    return List.of(
        pair.input(),
        form(),
        pair.form() == ProcessForm.NONE ? "0" : gain(),
        withInterval(pair.timeConstant()),
        second,
        withInterval(pair.deadTime()));
  }

  private String withInterval(Estimated rows) {
    if (Double.isNaN(rows.value())) {
      return "";
    }
    if (Double.isNaN(rows.upper())) {
      return duration(rows.value());
    }
    String upper = duration(rows.upper());
    String unit = upper.substring(upper.indexOf(' '));
    String lower = duration(rows.lower());
    String value = duration(rows.value());
    return "%s (%s to %s)"
        .formatted(
            value, lower.replace(unit, ""), value.endsWith(unit) ? upper.replace(unit, "") : upper);
  }
}
