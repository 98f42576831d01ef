package org.backshift.estimators.model;

import java.util.Arrays;
import java.util.Optional;
import org.backshift.estimators.Progress;
import org.backshift.estimators.numerics.Lyapunov;
import org.backshift.estimators.numerics.Matrices;
import org.backshift.estimators.numerics.MatrixPolynomials;
import org.backshift.estimators.numerics.QuasiNewton;

/**
 * The negative log-likelihood of a standardised series. It is smooth across the edge of
 * invertibility and the same at an MA part's mirror image, so that edge needs no constraint.
 */
final class LikelihoodObjective implements QuasiNewton.Objective {
  /** More rows than this add nothing to a curvature that only steers the steps. */
  private static final int STEERING_ROWS = 16_384;

  private static final int MANY_OUTPUTS = 6;
  private static final int STEERING_ROWS_PER_TERM = 100;
  private static final int FINAL_ROWS_PER_TERM = 500;

  private final Parameters parameters;
  private final Series series;
  private final Runs runs;
  private final boolean barrier;
  private final Progress progress;

  /** With {@code holdStable}, a barrier keeps the AR roots inside the unit circle. */
  LikelihoodObjective(
      Parameters parameters, Series series, Runs runs, boolean holdStable, Progress progress) {
    this.parameters = parameters;
    this.series = series;
    this.runs = runs;
    this.barrier = holdStable && !runs.stationary();
    this.progress = progress;
  }

  @Override
  public double evaluate(double[] point, double[] gradient) {
    ArmaxModel model = parameters.modelAt(point);
    Arrays.fill(gradient, 0);
    double penalty = barrier ? addBarrier(model, gradient) : 0;
    if (!Double.isFinite(penalty)) {
      return Double.NaN;
    }
    Optional<LikelihoodPass.Slope> slope =
        LikelihoodPass.of(model, series, runs, progress).map(LikelihoodPass::slope);
    if (slope.isEmpty()) {
      return Double.NaN;
    }
    Matrices.addTo(gradient, -1, parameters.gradientAt(point, slope.get().gradient()));
    return penalty - slope.get().value();
  }

  /** Half the log of the AR part's total variance, as the first row adds to an exact likelihood. */
  private double addBarrier(ArmaxModel model, double[] gradient) {
    int outputs = model.outputCount();
    int size = outputs * model.orders().na();
    if (size == 0) {
      return 0;
    }
    double[] identity = Matrices.identity(size);
    Optional<Lyapunov> lyapunov =
        Lyapunov.solve(
            MatrixPolynomials.companion(model.arPolynomial(), outputs), identity, size, progress);
    if (lyapunov.isEmpty() || !model.isStable()) {
      return Double.NaN;
    }
    double trace = Matrices.dot(identity, lyapunov.get().solution());
    double[] inTransition =
        lyapunov.get().transitionGradient(lyapunov.get().solveTransposed(identity));
    ArmaxModel.Builder inModel =
        ArmaxModel.builder(model.outputNames(), model.inputNames(), model.orders());
    for (int row = 0; row < size; row++) {
      for (int source = 0; source < outputs; source++) {
        inModel.ar(
            row / outputs + 1, row % outputs, source, inTransition[row * size + source] / trace);
      }
    }
    Matrices.addTo(gradient, 1, parameters.freeCoefficients(inModel.build()));
    return Math.log(trace) / 2;
  }

  @Override
  public double[] curvature(double[] point) {
    return information(point, rowsFor(point, STEERING_ROWS_PER_TERM, STEERING_ROWS));
  }

  /** The information for standard errors, which a sample gives to about 1%. */
  double[] information(double[] point) {
    return information(point, rowsFor(point, FINAL_ROWS_PER_TERM, Integer.MAX_VALUE));
  }

  /**
   * With an MA part a row costs the fifth power of the outputs, so many of them take fewer rows.
   */
  private int rowsFor(double[] point, int rowsPerTerm, int usual) {
    ArmaxModel model = parameters.modelAt(point);
    int terms = model.orders().termsPerOutput(model.outputCount());
    return model.orders().nc() > 0 && model.outputCount() >= MANY_OUTPUTS
        ? Math.min(usual, rowsPerTerm * terms)
        : usual;
  }

  private double[] information(double[] point, int mostRows) {
    double[] inCoefficients =
        Information.of(parameters.modelAt(point), series, runs, mostRows, progress);
    return parameters.informationAt(point, inCoefficients, runs.rowsPresent(series));
  }

  @Override
  public double[] canonical(double[] point) {
    ArmaxModel model = parameters.modelAt(point);
    return model.isInvertible() ? point : parameters.pointOf(Admissible.invertible(model));
  }
}
