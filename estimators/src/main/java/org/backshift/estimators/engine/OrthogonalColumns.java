package org.backshift.estimators.engine;

import java.util.ArrayList;
import java.util.List;
import org.backshift.estimators.numerics.Matrices;

/**
 * A QR factorisation by modified Gram-Schmidt that grows a column at a time. Unlike EJML's, it
 * keeps the columns' order and drops the later of two that repeat each other.
 */
public final class OrthogonalColumns {
  /** Of a column's length: a tail below this is lost in the rounding of the rest. */
  private static final double FADED = 1e-18;

  /** A unit vector that is zero outside a stretch, as that of a gap or a transient mostly is. */
  private static final class Direction {
    private final double[] values;
    private int from;
    private int to;

    Direction(double[] column, double length) {
      values = column;
      to = column.length;
      while (from < to && Math.abs(column[from]) < FADED * length) {
        from++;
      }
      while (to > from && Math.abs(column[to - 1]) < FADED * length) {
        to--;
      }
      double scale = 1 / length;
      for (int row = from; row < to; row++) {
        column[row] *= scale;
      }
    }

    double removeFrom(double[] vector, int offset) {
      double weight = Matrices.dot(values, from, vector, offset + from, to - from);
      if (weight != 0 && offset == 0) {
        // With one index for both arrays, the compiler uses vector instructions.
        for (int row = from; row < to; row++) {
          vector[row] -= weight * values[row];
        }
      } else if (weight != 0) {
        Matrices.addTo(vector, offset + from, -weight, values, from, to - from);
      }
      return weight;
    }
  }

  private final List<Direction> directions = new ArrayList<>();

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

    weights[directions.size()] = length;
    directions.add(new Direction(column, length));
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
      weights[index] = directions.get(index).removeFrom(vector, offset);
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
