package org.backshift.estimators.model;

import java.util.List;
import org.backshift.estimators.numerics.Matrices;

/** Sums of the log-likelihood's gradient, laid out as in {@link StateSpace}. */
final class StateGradient {
  final double[] intercept;
  final double[][] ar;
  final double[][] loading;

  /** By output, input and lag from the delay. */
  final double[][][] input;

  /** Twice the gradient in R cov(e) R', from the rows that are not settled. */
  final double[] stateNoise;

  /** Twice the gradient in cov(e), from the settled rows. */
  final double[] noise;

  private final StateSpace space;

  StateGradient(StateSpace space) {
    this.space = space;
    intercept = new double[space.outputs];
    ar = new double[space.outputs][space.size];
    loading = new double[space.outputs][space.size];
    input = new double[space.outputs][space.model.inputCount()][space.model.orders().nb()];
    stateNoise = new double[space.size * space.size];
    noise = new double[space.outputs * space.outputs];
  }

  /** The gradient in each coefficient and covariance entry, in the shape of the model itself. */
  ArmaxModel toModel() {
    int outputs = space.outputs;
    ArmaxModel model = space.model;
    double[][] weighted = new double[outputs][space.size];
    for (int source = 0; source < outputs; source++) {
      for (int row = 0; row < space.size; row++) {
        weighted[source][row] =
            Matrices.dot(stateNoise, row * space.size, space.loading[source], 0, space.size);
      }
    }
    ArmaxModel.Builder builder = model.toBuilder();
    double[][] inLoading = new double[outputs][];
    for (int source = 0; source < outputs; source++) {
      inLoading[source] = loading[source].clone();
      for (int other = 0; other < outputs; other++) {
        Matrices.addTo(inLoading[source], model.covariance(other, source), weighted[other]);
        builder.covariance(
            source,
            other,
            (noise[source * outputs + other] + Matrices.dot(space.loading[source], weighted[other]))
                / 2);
      }
    }
    List<Term> terms = model.terms();
    for (Term term : terms) {
      int row = term.lag() * outputs + term.output();
      builder.set(
          term,
          switch (term.kind()) {
            case INTERCEPT -> intercept[term.output()];
            case AR -> ar[term.source()][row - outputs];
            case INPUT ->
                input[term.output()][term.source()][
                    term.lag() - model.orders().delay(term.source())];
            case MA -> inLoading[term.source()][row];
          });
    }
    return builder.build();
  }
}
