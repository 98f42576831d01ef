package org.backshift.estimators.exactar;

import static org.backshift.estimators.exactar.IntegerPolynomial.ZERO;
import static org.backshift.estimators.exactar.IntegerPolynomial.constant;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.backshift.estimators.Progress;

/**
 * The paper's section III: resultants remove one coefficient after another from the normal
 * equations. The arithmetic is exact, because the last polynomial of order 3 has too high a degree
 * for its roots to survive rounding.
 */
final class AlgebraicSolver {
  static final int HIGHEST_ORDER = IntegerPolynomial.VARIABLES;

  /** A stable polynomial of order 3 or less has no coefficient as large. */
  private static final int RANGE = 4;

  private AlgebraicSolver() {}

  /**
   * Polynomials [1, a1, ..., ap] that include every stable real root of the equations, and others
   * that solve only the resultants.
   */
  static List<double[]> candidates(NormalEquations equations, Progress progress) {
    return solve(expand(equations), 0, progress).stream()
        .map(
            point ->
                IntStream.rangeClosed(0, equations.order())
                    .mapToDouble(
                        lag ->
                            lag == 0
                                ? 1
                                : RANGE * Math.scalb((double) point[lag - 1], -RealRoots.BITS))
                    .toArray())
        .toList();
  }

  /** Solves as many equations as there are variables, from the given variable on. */
  private static List<long[]> solve(
      List<IntegerPolynomial> equations, int variable, Progress progress) {
    if (equations.isEmpty()) {
      return List.of(new long[HIGHEST_ORDER]);
    }
    // The last equation is only quadratic in the other coefficients, which keeps the degrees low.
    IntegerPolynomial pivot = equations.get(equations.size() - 1);
    List<IntegerPolynomial> reduced =
        equations.subList(0, equations.size() - 1).stream()
            .map(equation -> pivot.resultant(equation, variable, progress))
            .toList();
    List<long[]> points = new ArrayList<>();
    for (long[] partial : solve(reduced, variable + 1, progress)) {
      progress.checkCancelled();
      IntegerPolynomial single = pivot;
      for (int known = variable + 1; known < HIGHEST_ORDER; known++) {
        single = single.substitute(known, partial[known], RealRoots.BITS);
      }
      for (long root : RealRoots.of(single.coefficients(variable))) {
        long[] point = partial.clone();
        point[variable] = root;
        points.add(point);
      }
    }
    return points;
  }

  /** Equations (22), scaled to whole numbers, in the variables a(k) / RANGE. */
  private static List<IntegerPolynomial> expand(NormalEquations equations) {
    int order = equations.order();
    IntegerPolynomial[] a = new IntegerPolynomial[order + 1];
    Arrays.setAll(
        a,
        lag -> lag == 0 ? constant(1) : IntegerPolynomial.variable(lag - 1).times(constant(RANGE)));
    IntegerPolynomial[] weighted = new IntegerPolynomial[order + 1];
    Arrays.fill(weighted, ZERO);
    IntegerPolynomial variance = ZERO;
    for (int row = 0; row <= order; row++) {
      for (int column = 0; column <= order; column++) {
        double entry = equations.entry(row, column) / equations.entry(0, 0);
        weighted[row] =
            weighted[row].plus(a[column].times(constant(Math.round(Math.scalb(entry, 56)))));
      }
      variance = variance.plus(a[row].times(weighted[row]));
    }
    List<IntegerPolynomial> expanded = new ArrayList<>();
    for (int row = 1; row <= order; row++) {
      IntegerPolynomial sum = ZERO;
      for (int column = 1; column <= order; column++) {
        sum = sum.plus(inverseCovariance(a, row, column).times(weighted[column]));
      }
      expanded.add(
          sum.times(constant(equations.rows()))
              .plus(a[row].times(variance).times(constant((long) row * equations.segments()))));
    }
    return expanded;
  }

  /** An entry of F F' - G G' - a a'. */
  private static IntegerPolynomial inverseCovariance(IntegerPolynomial[] a, int row, int column) {
    int order = a.length - 1;
    IntegerPolynomial sum = ZERO;
    for (int inner = 1; inner <= Math.min(row, column); inner++) {
      sum =
          sum.plus(a[row - inner].times(a[column - inner]))
              .minus(a[order + inner - row].times(a[order + inner - column]));
    }
    return sum;
  }
}
