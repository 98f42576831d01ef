package org.backshift.estimators.engine;

import java.util.ArrayList;
import java.util.List;
import org.backshift.estimators.numerics.Matrices;

/**
 * A QR factorisation by modified Gram-Schmidt that grows a column at a time. Unlike EJML's, it
 * keeps the columns' order and drops the later of two that repeat each other.
 */
public final class OrthogonalColumns {
  private final List<double[]> directions = new ArrayList<>();

  /** By kept column: its weights on the directions up to its own. */
  private final List<double[]> triangle = new ArrayList<>();

  /** By kept column: its place among all that were offered. */
  private final List<Integer> places = new ArrayList<>();

  private int offered;

  /** Takes over the column, and keeps it if the part that is new is longer than the floor. */
  public boolean offer(double[] column, double floor) {
    double[] weights = removeFrom(column, 0, directions.size() + 1);
    double length = Math.sqrt(Matrices.dot(column, column));
    offered++;
    if (!(length > floor)) {
      return false;
    }
    for (int row = 0; row < column.length; row++) {
      column[row] /= length;
    }
    weights[directions.size()] = length;
    directions.add(column);
    triangle.add(weights);
    places.add(offered - 1);
    return true;
  }

  public int kept() {
    return directions.size();
  }

  /** Whether the column that was offered in this place was kept. */
  public boolean isKept(int place) {
    return places.contains(place);
  }

  /** Of the kept columns' matrix of inner products. */
  public double logDeterminant() {
    double sum = 0;
    for (int index = 0; index < kept(); index++) {
      sum += 2 * Math.log(triangle.get(index)[index]);
    }
    return sum;
  }

  /**
   * Replaces the stretch of the vector that starts at the offset by its residual on the columns.
   *
   * @return what was removed, as a weight on each orthogonal direction
   */
  public double[] removeFrom(double[] vector, int offset) {
    return removeFrom(vector, offset, kept());
  }

  private double[] removeFrom(double[] vector, int offset, int length) {
    double[] weights = new double[length];
    for (int index = 0; index < kept(); index++) {
      double[] direction = directions.get(index);
      weights[index] = Matrices.dot(direction, 0, vector, offset, direction.length);
      Matrices.addTo(vector, offset, -weights[index], direction, 0, direction.length);
    }
    return weights;
  }

  /** Turns weights on the directions into a coefficient per offered column, 0 for a dropped one. */
  public double[] coefficients(double[] weights) {
    double[] rest = weights.clone();
    double[] coefficients = new double[offered];
    for (int index = kept() - 1; index >= 0; index--) {
      double[] column = triangle.get(index);
      double coefficient = rest[index] / column[index];
      coefficients[places.get(index)] = coefficient;
      Matrices.addTo(rest, 0, -coefficient, column, 0, index);
    }
    return coefficients;
  }
}
