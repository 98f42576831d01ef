package org.backshift.estimators.model;

import java.util.List;
import java.util.stream.IntStream;
import org.backshift.estimators.numerics.Matrices;

/**
 * A standardised model as a free vector: its coefficients, then the noise covariance U D U' as log
 * D and the entries of the unit lower triangle U, so that it stays positive definite.
 */
final class Parameters {
  /** Keeps the likelihood finite for an output that is exactly predictable. */
  static final double SMALLEST_VARIANCE = 1e-24;

  /** Raises the variances just enough that two outputs' noise is never perfectly correlated. */
  static final double CORRELATION_MARGIN = 1e-10;

  private final ArmaxModel shape;
  private final int outputs;

  /** The places in {@link ArmaxModel#terms()} of the coefficients that are estimated. */
  final int[] free;

  final int size;

  Parameters(ArmaxModel shape, boolean intercept) {
    this.shape = shape;
    outputs = shape.outputCount();
    List<Term> terms = shape.terms();
    free =
        IntStream.range(0, terms.size())
            .filter(index -> intercept || terms.get(index).kind() != Term.Kind.INTERCEPT)
            .toArray();
    size = free.length + outputs * (outputs + 1) / 2;
  }

  private int noiseIndex(int row, int column) {
    return free.length + row * (row + 1) / 2 + column;
  }

  double[] pointOf(ArmaxModel model) {
    double[] point = freeCoefficients(model);
    double[] factor =
        Matrices.cholesky(timesDiagonal(model.covariance(), 1 / (1 + CORRELATION_MARGIN)), outputs)
            .or(() -> Matrices.cholesky(Admissible.positive(model.covariance(), outputs), outputs))
            .orElseThrow();
    for (int row = 0; row < outputs; row++) {
      for (int column = 0; column <= row; column++) {
        double pivot = factor[column * (outputs + 1)];
        point[noiseIndex(row, column)] =
            row == column
                ? Math.log(Math.max(pivot * pivot - SMALLEST_VARIANCE, 1e-6 * SMALLEST_VARIANCE))
                : factor[row * outputs + column] / pivot;
      }
    }
    return point;
  }

  ArmaxModel modelAt(double[] point) {
    double[] coefficients = new double[shape.coefficients().length];
    for (int index = 0; index < free.length; index++) {
      coefficients[free[index]] = point[index];
    }
    double[] diagonal = new double[outputs * outputs];
    for (int output = 0; output < outputs; output++) {
      diagonal[output * (outputs + 1)] = variance(point, output);
    }
    return shape.toBuilder()
        .coefficients(coefficients)
        .covariance(
            timesDiagonal(
                Matrices.sandwich(triangle(point), diagonal, outputs), 1 + CORRELATION_MARGIN))
        .build();
  }

  /** The chain rule, from a gradient in the shape of the model. */
  double[] gradientAt(double[] point, ArmaxModel inModel) {
    double[] gradient = freeCoefficients(inModel);
    double[] triangle = triangle(point);
    double[] weighted =
        Matrices.multiply(
            timesDiagonal(inModel.covariance(), 1 + CORRELATION_MARGIN), triangle, outputs);
    for (int column = 0; column < outputs; column++) {
      double inVariance = 0;
      for (int row = column; row < outputs; row++) {
        inVariance += triangle[row * outputs + column] * weighted[row * outputs + column];
        gradient[noiseIndex(row, column)] =
            2 * variance(point, column) * weighted[row * outputs + column];
      }
      gradient[noiseIndex(column, column)] =
          inVariance * Math.exp(point[noiseIndex(column, column)]);
    }
    return gradient;
  }

  /** Joins the coefficients' information with that of the covariance, to which it is orthogonal. */
  double[] informationAt(double[] point, double[] inCoefficients, int rows) {
    double[] information = new double[size * size];
    double[] selected = Matrices.select(inCoefficients, shape.coefficients().length, free);
    for (int row = 0; row < free.length; row++) {
      System.arraycopy(selected, row * free.length, information, row * size, free.length);
    }
    double[] precision =
        Matrices.invertPositive(modelAt(point).covariance(), outputs).orElseThrow();
    for (int column = 0; column < outputs; column++) {
      information[noiseIndex(column, column) * (size + 1)] = rows / 2.0;
      for (int row = column + 1; row < outputs; row++) {
        for (int other = column + 1; other < outputs; other++) {
          information[noiseIndex(row, column) * size + noiseIndex(other, column)] =
              rows * variance(point, column) * precision[row * outputs + other];
        }
      }
    }
    return information;
  }

  /** The coefficients' part of a covariance of the vector, over all terms. */
  double[] coefficientCovariance(double[] covariance) {
    int terms = shape.coefficients().length;
    double[] spread = new double[terms * terms];
    for (int row = 0; row < free.length; row++) {
      for (int column = 0; column < free.length; column++) {
        spread[free[row] * terms + free[column]] = covariance[row * size + column];
      }
    }
    return spread;
  }

  double[] freeCoefficients(ArmaxModel model) {
    double[] coefficients = model.coefficients();
    double[] vector = new double[size];
    for (int index = 0; index < free.length; index++) {
      vector[index] = coefficients[free[index]];
    }
    return vector;
  }

  private double[] timesDiagonal(double[] matrix, double factor) {
    double[] scaled = matrix.clone();
    for (int diagonal = 0; diagonal < scaled.length; diagonal += outputs + 1) {
      scaled[diagonal] *= factor;
    }
    return scaled;
  }

  private double variance(double[] point, int output) {
    return SMALLEST_VARIANCE + Math.exp(point[noiseIndex(output, output)]);
  }

  private double[] triangle(double[] point) {
    double[] triangle = Matrices.identity(outputs);
    for (int row = 1; row < outputs; row++) {
      System.arraycopy(point, noiseIndex(row, 0), triangle, row * outputs, row);
    }
    return triangle;
  }
}
