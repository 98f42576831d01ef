package org.backshift.estimators.process;

import java.util.Optional;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.screening.DelayScan.Trial;

/** Reads first guesses of a pair's dynamics from the delay scan and from an ARMAX model. */
final class ProcessGuesses {
  /** The overshoot of a damping of about 0.7. */
  private static final double VISIBLE_OVERSHOOT = 0.05;

  private static final int LONGEST_RESPONSE = 20_000;

  private ProcessGuesses() {}

  static Dynamics of(Trial trial) {
    return Double.isInfinite(trial.timeConstant())
        ? Dynamics.of(ProcessForm.INTEGRATING, trial.delay() - 0.9, 0)
        : Dynamics.of(ProcessForm.FIRST_ORDER, trial.delay() - 0.9, trial.timeConstant());
  }

  /** From the step response of a model of one output; nothing if it is unstable or has no gain. */
  static Optional<Dynamics> of(ArmaxModel model, int input, int rows) {
    if (model.orders().nb() == 0 || !model.isStable()) {
      return Optional.empty();
    }
    double[] step = new double[Math.min(LONGEST_RESPONSE, rows)];
    double drive = 0;
    for (int lag = 0; lag < step.length; lag++) {
      drive += model.input(lag, 0, input);
      step[lag] = drive;
    }
    model.arLagPolynomial().divide(step);
    double gain = step[step.length - 1];
    if (gain == 0) {
      return Optional.empty();
    }
    int peak = 0;
    for (int lag = 0; lag < step.length; lag++) {
      step[lag] /= gain;
      peak = step[lag] > step[peak] ? lag : peak;
    }
    double deadTime = model.orders().delay(input) - 0.9;
    if (step[peak] > 1 + VISIBLE_OVERSHOOT) {
      double decrement = -Math.log(Math.min(0.95, step[peak] - 1));
      double damping = decrement / Math.hypot(Math.PI, decrement);
      double natural = Math.max(1.1, peak - deadTime) * Math.sqrt(1 - damping * damping) / Math.PI;
      return Optional.of(
          new Dynamics(ProcessForm.SECOND_ORDER, Math.max(0, deadTime), natural, damping));
    }
    // Smith's two points: a first order reaches them after a third of its time constant, and all of
    // it.
    double late = reaching(step, 0.632);
    double timeConstant = 1.5 * (late - reaching(step, 0.283));
    return Optional.of(Dynamics.of(ProcessForm.FIRST_ORDER, late - timeConstant, timeConstant));
  }

  private static double reaching(double[] step, double level) {
    int lag = 0;
    while (lag < step.length - 1 && step[lag] < level) {
      lag++;
    }
    return lag == 0 ? 0 : lag - (step[lag] - level) / (step[lag] - step[lag - 1]);
  }
}
