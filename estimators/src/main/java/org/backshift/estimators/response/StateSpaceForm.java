package org.backshift.estimators.response;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.backshift.estimators.numerics.Matrices;
import org.backshift.estimators.response.Fraction.Entry;

/**
 * A model in innovations form, for deviations from its steady state:
 *
 * <pre>x(t + 1) = A x(t) + B u(t) + K e(t),  y(t) = C x(t) + D u(t) + e(t)</pre>
 *
 * <p>It joins the observer forms of the model's parts, and is not minimal. Matrices run by row.
 */
public final class StateSpaceForm {
  public static final int MOST_STATES = 800;

  private final int inputs;
  private final double[][] transition;
  private final double[][] observation;

  /** B beside K, and D beside the identity. */
  private final double[][] drive;

  private final double[][] direct;

  private StateSpaceForm(LinearSystem system, List<Fraction> fractions, int states) {
    inputs = system.inputCount();
    transition = new double[states][states];
    observation = new double[system.outputs()][states];
    drive = new double[states][system.sources().size()];
    direct = new double[system.outputs()][system.sources().size()];
    int first = 0;
    for (Fraction fraction : fractions) {
      add(fraction, first);
      first += states(fraction);
    }
  }

  /** Nothing if it would have more than {@link #MOST_STATES} states. It has at least one. */
  public static Optional<StateSpaceForm> of(Behaviour behaviour) {
    List<Fraction> fractions =
        behaviour.system.fractions().stream().map(Fraction::withSumsInFeedback).toList();
    int states = fractions.stream().mapToInt(StateSpaceForm::states).sum();
    return states > MOST_STATES
        ? Optional.empty()
        : Optional.of(new StateSpaceForm(behaviour.system, fractions, Math.max(1, states)));
  }

  private static int states(Fraction fraction) {
    return fraction.outputs() * fraction.longestLag();
  }

  private void add(Fraction fraction, int first) {
    int outputs = fraction.outputs();
    double[][] immediate = new double[outputs][direct[0].length];
    for (Entry entry : fraction.drive()) {
      double[] row =
          entry.lag() == 0
              ? immediate[entry.output()]
              : drive[first + (entry.lag() - 1) * outputs + entry.output()];
      row[entry.column()] += entry.value();
    }
    for (Entry entry : fraction.feedback()) {
      int state = first + (entry.lag() - 1) * outputs + entry.output();
      transition[state][first + entry.column()] += entry.value();
      Matrices.addTo(drive[state], entry.value(), immediate[entry.column()]);
    }
    for (int state = first; state < first + states(fraction) - outputs; state++) {
      transition[state][state + outputs] = 1;
    }
    for (int output = 0; output < outputs; output++) {
      Matrices.addTo(direct[output], 1, immediate[output]);
      if (states(fraction) > 0) {
        observation[output][first + output] = 1;
      }
    }
  }

  public double[][] a() {
    return columns(transition, 0, transition.length);
  }

  /** Its columns are the inputs among {@link Behaviour#sources()}. */
  public double[][] b() {
    return columns(drive, 0, inputs);
  }

  public double[][] c() {
    return columns(observation, 0, transition.length);
  }

  public double[][] d() {
    return columns(direct, 0, inputs);
  }

  public double[][] k() {
    return columns(drive, inputs, inputs + direct.length);
  }

  private static double[][] columns(double[][] matrix, int from, int to) {
    return Arrays.stream(matrix)
        .map(row -> Arrays.copyOfRange(row, from, to))
        .toArray(double[][]::new);
  }
}
