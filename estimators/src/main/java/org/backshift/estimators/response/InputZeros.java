package org.backshift.estimators.response;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Root;
import org.backshift.estimators.numerics.Matrices;
import org.backshift.estimators.numerics.MatrixPolynomials;

/**
 * The zeros from one input to one output. By Cramer's rule they are the roots of the AR matrix
 * polynomial with that output's column replaced by the input's coefficients.
 */
final class InputZeros {
  private InputZeros() {}

  /** The size of the eigenvalue problem that each pair needs. */
  static long dimension(ArmaxModel model) {
    return (long) model.outputCount() * longestLag(model);
  }

  private static int longestLag(ArmaxModel model) {
    return Math.max(model.outputCount() == 1 ? 0 : model.orders().na(), model.orders().nb() - 1);
  }

  /** Largest first, without those at the origin, which are only a delay. */
  static List<Root> of(ArmaxModel model, int output, int input) {
    int outputs = model.outputCount();
    double[][][] columns = columns(model, output, input);
    int count = Arrays.stream(columns).mapToInt(InputZeros::degree).sum();
    // Column operations keep the determinant. They make the lag-0 matrix the identity.
    double[][] replaced = columns[output];
    for (; count > 0; count--) {
      for (int other = 0; other < outputs; other++) {
        double weight = replaced[0][other];
        for (int lag = 0; other != output && lag < replaced.length; lag++) {
          Matrices.addTo(replaced[lag], -weight, columns[other][lag]);
        }
      }
      if (replaced[0][output] != 0) {
        return roots(columns, output, count);
      }
      System.arraycopy(replaced, 1, replaced, 0, replaced.length - 1);
      replaced[replaced.length - 1] = new double[outputs];
    }
    return List.of();
  }

  /** By column, then by lag from 0, then by row. */
  private static double[][][] columns(ArmaxModel model, int output, int input) {
    int outputs = model.outputCount();
    double[][][] columns = new double[outputs][longestLag(model) + 1][outputs];
    for (int column = 0; column < outputs; column++) {
      for (int lag = 0; column != output && lag < columns[column].length; lag++) {
        for (int row = 0; row < outputs; row++) {
          columns[column][lag][row] = lag == 0 && row == column ? 1 : -model.ar(lag, row, column);
        }
      }
    }
    for (int step = 0; step < model.orders().nb(); step++) {
      for (int row = 0; row < outputs; row++) {
        columns[output][step][row] = model.input(model.orders().delay(input) + step, row, input);
      }
    }
    return columns;
  }

  private static int degree(double[][] column) {
    int degree = column.length - 1;
    while (degree > 0 && Arrays.stream(column[degree]).allMatch(value -> value == 0)) {
      degree--;
    }
    return degree;
  }

  /**
   * Columns of lower degree add roots at the origin, which rounding scatters: the count drops them.
   */
  private static List<Root> roots(double[][][] columns, int output, int count) {
    int outputs = columns.length;
    double[][] polynomial = new double[columns[0].length - 1][outputs * outputs];
    for (int lag = 1; lag <= polynomial.length; lag++) {
      for (int entry = 0; entry < outputs * outputs; entry++) {
        int column = entry % outputs;
        polynomial[lag - 1][entry] =
            columns[column][lag][entry / outputs]
                / (column == output ? columns[output][0][output] : 1);
      }
    }
    return Arrays.stream(MatrixPolynomials.roots(polynomial, outputs))
        .map(root -> new Root(root[0], root[1]))
        .sorted(
            Comparator.comparingDouble(Root::modulus)
                .thenComparingDouble(Root::imaginary)
                .reversed())
        .limit(count)
        .filter(root -> root.modulus() > LinearSystem.AT_A_POLE)
        .toList();
  }
}
