package org.backshift.estimators.numerics;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.backshift.estimators.Progress;

/** The solution of X = T X T' + Q for a stable T, by repeated squaring. */
public final class Lyapunov {
  private static final int MOST_SQUARINGS = 60;

  private final int size;
  private final List<double[]> powers;
  private final double[] solution;
  private final Progress progress;

  private Lyapunov(int size, List<double[]> powers, double[] solution, Progress progress) {
    this.size = size;
    this.powers = powers;
    this.solution = solution;
    this.progress = progress;
  }

  /** Takes a positive semidefinite Q, and gives nothing if the sum does not converge. */
  public static Optional<Lyapunov> solve(
      double[] transition, double[] noise, int size, Progress progress) {
    List<double[]> powers = new ArrayList<>();
    double[] power = transition;
    double[] solution = noise.clone();
    while (powers.size() < MOST_SQUARINGS) {
      progress.checkCancelled();
      powers.add(power);
      double[] increment = Matrices.sandwich(power, solution, size);
      Matrices.addTo(solution, 1, increment);
      if (!Matrices.isFinite(solution)) {
        break;
      }
      if (Matrices.isNegligible(increment, solution, size)) {
        return Optional.of(new Lyapunov(size, powers, solution, progress));
      }
      power = Matrices.multiply(power, power, size);
    }
    return Optional.empty();
  }

  public double[] solution() {
    return solution.clone();
  }

  /** Solves S = T' S T + weight, which carries a gradient in X back to one in Q. */
  public double[] solveTransposed(double[] weight) {
    double[] sum = weight.clone();
    for (double[] power : powers) {
      progress.checkCancelled();
      Matrices.addTo(sum, 1, Matrices.sandwich(Matrices.transpose(power, size), sum, size));
    }
    return sum;
  }

  /** S T X for an S from {@link #solveTransposed}: the gradient in T of trace(weight X) / 2. */
  public double[] transitionGradient(double[] transposedSolution) {
    return Matrices.multiply(
        transposedSolution, Matrices.multiply(powers.get(0), solution, size), size);
  }
}
