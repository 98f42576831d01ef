package org.backshift.estimators.process;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.backshift.estimators.model.Effect;
import org.backshift.estimators.model.Regressor;
import org.backshift.estimators.numerics.polynomial.LagPolynomial;

/**
 * A response of unit gain in continuous time, counted in rows.
 *
 * @param timeConstant for a second order, one over the natural angular frequency
 * @param damping read for a second order only
 */
record Dynamics(ProcessForm form, double deadTime, double timeConstant, double damping) {
  static Dynamics of(ProcessForm form, double deadTime, double timeConstant) {
    return new Dynamics(form, Math.max(0, deadTime), Math.max(0.2, timeConstant), 1);
  }

  /** A second order that does not oscillate. */
  static Dynamics ofTwoLags(ProcessForm form, double deadTime, double first, double second) {
    double natural = Math.sqrt(first * second);
    return new Dynamics(form, Math.max(0, deadTime), natural, (first + second) / (2 * natural));
  }

  boolean oscillates() {
    return form.lags() == 2 && damping < 1;
  }

  /** The longer time constant; for an oscillation, one over the natural angular frequency. */
  double longerLag() {
    if (form.lags() == 2 && damping > 1) {
      return timeConstant * (damping + Math.sqrt(damping * damping - 1));
    }
    return form.lags() == 0 ? 0 : timeConstant;
  }

  double shorterLag() {
    return form.lags() == 2 ? timeConstant * timeConstant / longerLag() : 0;
  }

  /** The time in which the slowest part of the response falls to 37%. */
  double fadingTime() {
    return oscillates() ? timeConstant / damping : longerLag();
  }

  /**
   * The exact discrete form for an input that is held between rows: one effect of unit gain, and
   * for a zero a second one, which is what a zero at the time constant adds.
   *
   * @param delay the first lag. The dead time may lie a little outside its row: the formulas go on
   *     smoothly there, so that a fit can say where it belongs.
   */
  List<Effect> held(String input, int delay, boolean betweenRows) {
    double[] denominator = denominator();
    int order = form.lags() + (form.isIntegrating() ? 1 : 0);
    int weights = Math.max(1, order + (betweenRows ? 1 : 0));
    double[] numerator =
        form.isDynamic() ? numerator(this::stepResponse, delay, weights) : new double[] {1};
    // Rounding would otherwise move the gain of a slow plant.
    double scale = LagPolynomial.ofAr(denominator, 1).atOne() / Arrays.stream(numerator).sum();
    Arrays.setAll(numerator, lag -> scale * numerator[lag]);
    Effect unit =
        new Effect(new Regressor.Input(input), delay, numerator, denominator, form.isIntegrating());
    return form == ProcessForm.SECOND_ORDER_ZERO
        ? List.of(
            unit,
            unit.withNumerator(numerator(time -> fadingSine(time) / timeConstant, delay, weights)))
        : List.of(unit);
  }

  private double[] denominator() {
    return switch (form.lags()) {
      case 0 -> new double[0];
      case 1 -> new double[] {Math.exp(-1 / timeConstant)};
      default -> new double[] {2 * fadingCosine(1), -Math.exp(-2 * damping / timeConstant)};
    };
  }

  /** The first samples of a step response, times the denominator and the step's difference. */
  private double[] numerator(DoubleUnaryOperator response, int delay, int weights) {
    double[] samples = new double[weights];
    Arrays.setAll(samples, lag -> response.applyAsDouble(delay + lag - deadTime));
    LagPolynomial difference = LagPolynomial.ofAr(new double[] {1}, 1);
    LagPolynomial filter = LagPolynomial.ofAr(denominator(), 1).times(difference);
    return (form.isIntegrating() ? filter.times(difference) : filter).multiply(samples);
  }

  private double stepResponse(double time) {
    return switch (form) {
      case NONE -> 0;
      case GAIN -> 1;
      case FIRST_ORDER -> -Math.expm1(-time / timeConstant);
      case SECOND_ORDER, SECOND_ORDER_ZERO ->
          1 - fadingCosine(time) - damping / timeConstant * fadingSine(time);
      case INTEGRATING -> time;
      case INTEGRATING_LAG -> time + timeConstant * Math.expm1(-time / timeConstant);
    };
  }

  /** exp(-decay t) cos(w t), with cosh where it does not oscillate. */
  private double fadingCosine(double time) {
    if (damping < 1) {
      return Math.exp(-damping * time / timeConstant) * Math.cos(separation() * time);
    }
    return (Math.exp(-time / longerLag()) + Math.exp(-time / shorterLag())) / 2;
  }

  /** exp(-decay t) sin(w t) / w, with sinh likewise. It is smooth through a damping of 1. */
  private double fadingSine(double time) {
    double rate = separation();
    if (damping < 1) {
      return Math.exp(-damping * time / timeConstant) * Math.sin(rate * time) / rate;
    }
    double fading = Math.exp(-time / longerLag());
    return rate == 0 ? fading * time : -fading * Math.expm1(-2 * rate * time) / (2 * rate);
  }

  /** Half the distance between the two poles. */
  private double separation() {
    return Math.sqrt(Math.abs((damping - 1) * (damping + 1))) / timeConstant;
  }
}
