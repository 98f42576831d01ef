package org.backshift.estimators.multistage;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntFunction;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.multistage.MultiStageOptions.Form;
import org.backshift.estimators.numerics.Matrices;

/** Stages 2 and 4: the MA matrices from H = C^-1 A, the AR side of the long ARX model. */
final class MaEstimates {
  private final double[][] response;
  private final int outputs;
  private final int na;
  private final int nc;
  private final int mainFormLag;

  /** Takes H(1) to H(p), each row by row, and the r of (16). */
  MaEstimates(double[][] response, int outputs, int na, int nc, int mainFormLag) {
    this.response = response;
    this.outputs = outputs;
    this.na = na;
    this.nc = nc;
    this.mainFormLag = mainFormLag;
  }

  /** The least order of stage 1 with which every form works, and the least r in (16). */
  static int leastLongOrder(int na, int nc) {
    return Math.max(na, nc) + nc;
  }

  /** Stage 2; nothing if its equations are singular. */
  Optional<double[][]> first(Form form) {
    return switch (form) {
      case MAIN -> solve(shift -> Matrices.transpose(at(mainFormLag - nc + shift), outputs));
      case APPROXIMATION_1 -> solve(shift -> correlation(Math.max(na, nc) + 1, shift));
      case APPROXIMATION_2 -> solve(shift -> correlation(0, shift));
      case BEST -> throw new IllegalArgumentException("Stage 2 takes one form at a time.");
    };
  }

  /** Stage 4, equation (32). */
  double[][] last(ArmaxModel filteredFit) {
    double[][] ar = filteredFit.arPolynomial();
    double[][] ma = new double[nc][];
    for (int lag = 1; lag <= nc; lag++) {
      ma[lag - 1] = lag <= na ? ar[lag - 1] : new double[outputs * outputs];
      Matrices.addTo(ma[lag - 1], -1, at(lag));
      for (int earlier = 1; earlier < lag; earlier++) {
        Matrices.addTo(
            ma[lag - 1], -1, Matrices.multiply(ma[earlier - 1], at(lag - earlier), outputs));
      }
    }
    return ma;
  }

  private double[] at(int lag) {
    if (lag == 0) {
      return Matrices.identity(outputs);
    }
    return lag < 0 || lag > response.length ? new double[outputs * outputs] : response[lag - 1];
  }

  /** (38) and (39), which differ in the first lag that they keep. */
  private double[] correlation(int firstLag, int shift) {
    if (shift < 0) {
      return Matrices.transpose(correlation(firstLag, -shift), outputs);
    }
    double[] sum = new double[outputs * outputs];
    for (int lag = firstLag; lag + shift <= response.length; lag++) {
      Matrices.addTo(
          sum,
          1,
          Matrices.multiply(at(lag), Matrices.transpose(at(lag + shift), outputs), outputs));
    }
    return sum;
  }

  /**
   * (16) and (40) have one shape: the sum over j of M(k - j) C(j)' is -M(k), for k from 1 to nc.
   */
  private Optional<double[][]> solve(IntFunction<double[]> blockAt) {
    int size = nc * outputs;
    double[][] blocks = new double[2 * nc + 1][];
    Arrays.setAll(blocks, index -> blockAt.apply(index - nc));
    double[] matrix = new double[size * size];
    for (int row = 0; row < size; row++) {
      for (int column = 0; column < size; column++) {
        matrix[row * size + column] =
            blocks[nc + row / outputs - column / outputs][
                (row % outputs) * outputs + column % outputs];
      }
    }
    double[][] ma = new double[nc][outputs * outputs];
    for (int output = 0; output < outputs; output++) {
      double[] right = new double[size];
      for (int row = 0; row < size; row++) {
        right[row] = -blocks[nc + row / outputs + 1][(row % outputs) * outputs + output];
      }
      Optional<double[]> solution = Matrices.solve(matrix, right);
      if (solution.isEmpty()) {
        return Optional.empty();
      }
      for (int lag = 0; lag < nc; lag++) {
        System.arraycopy(solution.get(), lag * outputs, ma[lag], output * outputs, outputs);
      }
    }
    return Optional.of(ma);
  }
}
