package org.backshift.estimators.numerics;

import java.util.Optional;

/**
 * The invertible mirror image of a moving average: the same autocovariances, with no root outside
 * the unit circle. Found by cyclic reduction of the block-tridiagonal covariance, which still
 * converges for roots on the circle.
 */
public final class SpectralFactor {
  private static final int MOST_REDUCTIONS = 40;

  private final double[][] polynomial;
  private final double[] covariance;

  private SpectralFactor(double[][] polynomial, double[] covariance) {
    this.polynomial = polynomial;
    this.covariance = covariance;
  }

  /** Takes the layout of {@link MatrixPolynomials}. Gives nothing for a singular covariance. */
  public static Optional<SpectralFactor> of(double[][] polynomial, double[] covariance, int size) {
    int order = polynomial.length;
    if (order == 0) {
      return Optional.of(new SpectralFactor(polynomial, covariance));
    }
    // In blocks of `order` rows, w(n) = current e(n) + previous e(n-1) is of first order.
    int dimension = order * size;
    double[] current = blockToeplitz(polynomial, size, 0);
    double[] previous = blockToeplitz(polynomial, size, order);
    double[] noise = new double[dimension * dimension];
    for (int block = 0; block < order; block++) {
      copyBlock(covariance, noise, size, dimension, block, block);
    }
    double[] diagonal = Matrices.sandwich(current, noise, dimension);
    Matrices.addTo(diagonal, 1, Matrices.sandwich(previous, noise, dimension));
    double[] below =
        Matrices.multiply(
            Matrices.multiply(previous, noise, dimension),
            Matrices.transpose(current, dimension),
            dimension);
    return Matrices.cholesky(reduce(diagonal, below, dimension), dimension)
        .map(factor -> read(factor, below, order, size));
  }

  /** The largest X with X = diagonal - below X^-1 below'. */
  private static double[] reduce(double[] diagonal, double[] below, int dimension) {
    double[] limit = diagonal.clone();
    double[] middle = diagonal.clone();
    double[] coupling = below;
    for (int reduction = 0; reduction < MOST_REDUCTIONS; reduction++) {
      Optional<double[]> inverse = Matrices.invertPositive(middle, dimension);
      if (inverse.isEmpty()) {
        break;
      }
      double[] fromPast = Matrices.sandwich(coupling, inverse.get(), dimension);
      Matrices.addTo(limit, -1, fromPast);
      Matrices.addTo(middle, -1, fromPast);
      Matrices.addTo(
          middle,
          -1,
          Matrices.sandwich(Matrices.transpose(coupling, dimension), inverse.get(), dimension));
      coupling =
          Matrices.multiply(
              Matrices.multiply(coupling, inverse.get(), dimension), coupling, dimension);
      if (Matrices.isNegligible(fromPast, limit, dimension)) {
        break;
      }
    }
    return limit;
  }

  /** The first block column of the banded Cholesky factor holds C(k) L for k = 0 to the order. */
  private static SpectralFactor read(double[] factor, double[] below, int order, int size) {
    int dimension = order * size;
    double[] root = firstColumnBlock(factor, size, dimension, 0);
    double[] inverseRoot = Matrices.invertLower(root, size);
    double[][] polynomial = new double[order][];
    for (int lag = 1; lag <= order; lag++) {
      double[] scaled =
          lag < order
              ? firstColumnBlock(factor, size, dimension, lag)
              : Matrices.multiply(
                  firstColumnBlock(below, size, dimension, 0),
                  Matrices.transpose(inverseRoot, size),
                  size);
      polynomial[lag - 1] = Matrices.multiply(scaled, inverseRoot, size);
    }
    return new SpectralFactor(
        polynomial, Matrices.multiply(root, Matrices.transpose(root, size), size));
  }

  private static double[] blockToeplitz(double[][] polynomial, int size, int shift) {
    int order = polynomial.length;
    double[] matrix = new double[order * size * order * size];
    for (int row = 0; row < order; row++) {
      for (int column = 0; column < order; column++) {
        int lag = shift + row - column;
        if (lag >= 0 && lag <= order) {
          copyBlock(
              lag == 0 ? Matrices.identity(size) : polynomial[lag - 1],
              matrix,
              size,
              order * size,
              row,
              column);
        }
      }
    }
    return matrix;
  }

  private static void copyBlock(
      double[] block, double[] matrix, int size, int dimension, int blockRow, int blockColumn) {
    for (int row = 0; row < size; row++) {
      System.arraycopy(
          block,
          row * size,
          matrix,
          (blockRow * size + row) * dimension + blockColumn * size,
          size);
    }
  }

  private static double[] firstColumnBlock(double[] matrix, int size, int dimension, int blockRow) {
    double[] block = new double[size * size];
    for (int row = 0; row < size; row++) {
      System.arraycopy(matrix, (blockRow * size + row) * dimension, block, row * size, size);
    }
    return block;
  }

  public double[][] polynomial() {
    return MatrixPolynomials.scaleRoots(polynomial, 1);
  }

  public double[] covariance() {
    return covariance.clone();
  }
}
