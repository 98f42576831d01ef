package org.backshift.estimators.residuals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.backshift.estimators.FitException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.numerics.Matrices;

/**
 * The block-banded Cholesky factor of the covariance of w(t) = C(q) e(t), and Knudsen's theorem 1.
 *
 * <p>The factor comes from rotating the map from e to w into triangular form. Forming the
 * covariance would square its condition, which repeated roots on the unit circle do not survive.
 */
final class BandedFactor {
  /** The most numbers that a factor may hold before it settles. */
  static final long MOST_ENTRIES = 40_000_000;

  private final ArmaxModel model;
  private final int outputs;
  private final int height;
  private final Progress progress;

  /** The identity, then the MA matrices, stacked; by column. */
  private final double[][] loading;

  /** Block columns from the diagonal down, by column. The last serves all later rows. */
  private final List<double[]> blocks = new ArrayList<>();

  /** The factor for stretches of up to this many rows. The model needs a valid covariance. */
  BandedFactor(ArmaxModel model, int rows, Progress progress) {
    this.model = model;
    this.progress = progress;
    outputs = model.outputCount();
    height = outputs * (model.orders().nc() + 1);
    loading = new double[outputs][height];
    for (int source = 0; source < outputs; source++) {
      for (int row = 0; row < height; row++) {
        loading[source][row] = row == source ? 1 : model.ma(row / outputs, row % outputs, source);
      }
    }
    factorise(rows);
  }

  private void factorise(int rows) {
    double[][] fresh = unitNoiseLoading();
    double[][] columns = new double[height][height];
    for (int column = 0; column < height; column++) {
      int shift = column - column % outputs;
      System.arraycopy(fresh[column % outputs], shift, columns[column], 0, height - shift);
    }
    int unchanged = 0;
    while (blocks.size() < rows && unchanged <= model.orders().nc()) {
      progress.checkCancelled();
      double[] block = triangularise(columns);
      unchanged = !blocks.isEmpty() && agree(block, block(blocks.size())) ? unchanged + 1 : 0;
      blocks.add(block);
      if ((long) blocks.size() * block.length > MOST_ENTRIES) {
        throw new FitException(
            "Exact residuals of so many rows, with an MA root on the unit circle, need too much memory. Choose the innovations method (--method innovations).");
      }
      for (int column = 0; column < height; column++) {
        if (column < outputs) {
          System.arraycopy(fresh[column], 0, columns[column], 0, height);
        } else {
          System.arraycopy(columns[column], outputs, columns[column], 0, height - outputs);
          Arrays.fill(columns[column], height - outputs, height, 0);
        }
      }
    }
  }

  private double[][] unitNoiseLoading() {
    double[] root = Matrices.cholesky(model.covariance(), outputs).orElseThrow();
    double[][] scaled = new double[outputs][height];
    for (int column = 0; column < outputs; column++) {
      for (int source = column; source < outputs; source++) {
        Matrices.addTo(scaled[column], root[source * outputs + column], loading[source]);
      }
    }
    return scaled;
  }

  /** Rotates the columns until the first block row is triangular, and returns its block column. */
  private double[] triangularise(double[][] columns) {
    double[] block = new double[outputs * height];
    for (int row = 0; row < outputs; row++) {
      double[] pivot = columns[row];
      for (int column = row + 1; column < height; column++) {
        double[] other = columns[column];
        if (other[row] != 0) {
          double length = Math.sqrt(pivot[row] * pivot[row] + other[row] * other[row]);
          double cosine = pivot[row] / length;
          double sine = other[row] / length;
          for (int entry = row; entry < height; entry++) {
            double kept = cosine * pivot[entry] + sine * other[entry];
            other[entry] = cosine * other[entry] - sine * pivot[entry];
            pivot[entry] = kept;
          }
        }
      }
      System.arraycopy(pivot, row, block, row * height + row, height - row);
    }
    return block;
  }

  private boolean agree(double[] block, double[] previous) {
    for (int entry = 0; entry < block.length; entry++) {
      double size = Math.abs(block[entry]) + block[(entry % outputs) * (height + 1)];
      if (Math.abs(block[entry] - previous[entry]) > 1e-15 * size) {
        return false;
      }
    }
    return true;
  }

  private double[] block(int step) {
    return blocks.get(Math.min(step, blocks.size() - 1));
  }

  /**
   * Turns one stretch of w, in place, into independent values of unit variance.
   *
   * @param values the outputs of one row after another
   */
  void whiten(double[] values, int fromRow, int toRow) {
    int end = toRow * outputs;
    for (int row = fromRow; row < toRow; row++) {
      checkCancelled(row);
      double[] block = block(row - fromRow);
      int base = row * outputs;
      int reach = Math.min(height, end - base);
      for (int column = 0; column < outputs; column++) {
        double value = values[base + column] / block[column * (height + 1)];
        values[base + column] = value;
        for (int below = column + 1; below < reach; below++) {
          values[base + below] -= block[column * height + below] * value;
        }
      }
    }
  }

  /** Turns one stretch of w, laid out as for {@link #whiten}, into the expected noise of (38). */
  void smooth(double[] values, int fromRow, int toRow) {
    whiten(values, fromRow, toRow);
    int end = toRow * outputs;
    for (int row = toRow - 1; row >= fromRow; row--) {
      checkCancelled(row);
      double[] block = block(row - fromRow);
      int base = row * outputs;
      int reach = Math.min(height, end - base);
      for (int column = outputs - 1; column >= 0; column--) {
        int diagonal = column * (height + 1);
        double later =
            Matrices.dot(block, diagonal + 1, values, base + column + 1, reach - column - 1);
        values[base + column] = (values[base + column] - later) / block[diagonal];
      }
    }
    double[] covariance = model.covariance();
    double[] weights = new double[outputs];
    for (int row = fromRow; row < toRow; row++) {
      checkCancelled(row);
      int base = row * outputs;
      for (int source = 0; source < outputs; source++) {
        weights[source] =
            Matrices.dot(loading[source], 0, values, base, Math.min(height, end - base));
      }
      for (int output = 0; output < outputs; output++) {
        values[base + output] = Matrices.dot(covariance, output * outputs, weights, 0, outputs);
      }
    }
  }

  private void checkCancelled(int row) {
    if (row % 1024 == 0) {
      progress.checkCancelled();
    }
  }
}
