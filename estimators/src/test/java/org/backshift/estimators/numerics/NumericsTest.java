package org.backshift.estimators.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.backshift.estimators.Progress;
import org.junit.jupiter.api.Test;

/** Each building block against its defining identity, on seeded random cases. */
class NumericsTest {
  private final Random random = new Random(1);

  private double[][] draw(int count, int length, double spread) {
    double[][] values = new double[count][];
    Arrays.setAll(values, unused -> random.doubles(length, -spread, spread).toArray());
    return values;
  }

  @Test
  void laggedMomentsAreThePlainSums() {
    int[] firstLags = {0, 3, 1, 2};
    int[] lagCounts = {7, 2, 0, 1};
    double[][] signals = draw(4, 4200, 1);
    LaggedMoments moments = new LaggedMoments(firstLags, lagCounts);
    moments.add(signals, 6, 4199, Progress.NONE);
    double[] matrix = moments.matrix();
    for (int pair = 0; pair < 16; pair++) {
      int left = pair / 4;
      int right = pair % 4;
      for (int leftLag = firstLags[left]; leftLag < firstLags[left] + lagCounts[left]; leftLag++) {
        for (int rightLag = firstLags[right];
            rightLag < firstLags[right] + lagCounts[right];
            rightLag++) {
          double sum = 0;
          for (int row = 6; row < 4199; row++) {
            sum += signals[left][row - leftLag] * signals[right][row - rightLag];
          }
          assertThat(
                  matrix[
                      moments.index(left, leftLag) * moments.size()
                          + moments.index(right, rightLag)])
              .isCloseTo(sum, within(1e-9));
        }
      }
    }
  }

  @Test
  void leastSquaresDropsARepeatedRegressor() {
    // The moments of x, 2 x and y = 3 x + e, where x and e are orthogonal with squares 1 and 4.
    double[] moments = {1, 2, 3, 2, 4, 6, 3, 6, 13};
    LeastSquares solution = new LeastSquares(moments, 3, new int[] {0, 1}, new int[] {2});
    assertThat(solution.coefficients(0)).containsExactly(3, 0);
    assertThat(solution.residualMoments()).containsExactly(4);
  }

  @Test
  void recursiveFilterUndoesItsPolynomialAcrossPieces() {
    for (int shape = 0; shape < 18; shape++) {
      int size = 1 + shape % 3;
      double[][] polynomial = draw(shape / 3, size * size, 0.2);
      double[][] given = draw(size, 30, 1);
      double[][] filtered = Arrays.stream(given).map(double[]::clone).toArray(double[][]::new);
      RecursiveFilter filter = new RecursiveFilter(polynomial, size);
      filter.forward(filtered, 0, 1);
      filter.forward(filtered, 1, 30);
      for (int cell = 0; cell < 30 * size; cell++) {
        int row = cell / size;
        double restored = filtered[cell % size][row];
        for (int lag = 1; lag <= Math.min(row, polynomial.length); lag++) {
          for (int source = 0; source < size; source++) {
            restored +=
                polynomial[lag - 1][cell % size * size + source] * filtered[source][row - lag];
          }
        }
        assertThat(restored).isCloseTo(given[cell % size][row], within(1e-12));
      }
    }
  }

  @Test
  void stepDownAgreesWithTheEigenvalues() {
    for (int trial = 0; trial < 200; trial++) {
      double[][] polynomial = draw(1 + trial % 6, 1, 1);
      double radius = MatrixPolynomials.radius(polynomial, 1);
      assertThat(MatrixPolynomials.hasRootsWithin(polynomial, 1, 1.001 * radius)).isTrue();
      assertThat(MatrixPolynomials.hasRootsWithin(polynomial, 1, 0.999 * radius)).isFalse();
    }
  }

  @Test
  void rootsDoNotDependOnUnits() {
    // [0.5 0.2; 0.2 0.5] has eigenvalues 0.7 and 0.3; here its columns' units differ by 1e20.
    assertThat(MatrixPolynomials.radius(new double[][] {{0.5, 0.2e20, 0.2e-20, 0.5}}, 2))
        .isCloseTo(0.7, within(1e-12));
  }

  @Test
  void quasiNewtonCrossesRosenbrocksValley() {
    QuasiNewton search =
        new QuasiNewton(
            new QuasiNewton.Objective() {
              @Override
              public double evaluate(double[] point, double[] gradient) {
                double bend = point[1] - point[0] * point[0];
                gradient[0] = -400 * point[0] * bend - 2 * (1 - point[0]);
                gradient[1] = 200 * bend;
                return 100 * bend * bend + (1 - point[0]) * (1 - point[0]);
              }

              @Override
              public double[] curvature(double[] point) {
                return new double[] {
                  800 * point[0] * point[0] + 2, -400 * point[0], -400 * point[0], 200
                };
              }
            },
            new double[] {-1.2, 1});
    assertThat(search.minimise(1e-14, 1, 1)).isFalse();
    assertThat(search.minimise(1e-14, 200, 1)).isTrue();
    assertThat(search.point()).containsExactly(new double[] {1, 1}, within(1e-5));
  }
}
