package org.backshift.estimators.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.Runs.Run;
import org.backshift.estimators.numerics.LaggedMoments;
import org.backshift.estimators.numerics.LeastSquares;
import org.backshift.estimators.numerics.Matrices;
import org.backshift.estimators.numerics.RecursiveFilter;

/**
 * The moments of regressors that have passed through the inverse MA polynomial: (23) to (28) of
 * Fassois and Lee, and equally the Gauss-Newton matrix of the likelihood. Each signal is filtered
 * once per equation, a piece at a time, and serves all its lags.
 */
public final class FilteredMoments {
  private static final int PIECE_ROWS = 1024;

  /** A signal that enters every equation at {@code lagCount} lags from {@code firstLag}. */
  public static final class Regressor {
    private final IntToDoubleFunction values;
    private final int firstLag;
    private final int lagCount;

    private Regressor(IntToDoubleFunction values, int firstLag, int lagCount) {
      this.values = values;
      this.firstLag = firstLag;
      this.lagCount = lagCount;
    }

    /** Gaps, and rows before the first, count as zero. */
    public static Regressor of(double[] column, int firstLag, int lagCount) {
      return new Regressor(
          row -> row < 0 || Double.isNaN(column[row]) ? 0 : column[row], firstLag, lagCount);
    }

    public static Regressor constant() {
      return new Regressor(row -> 1, 0, 1);
    }
  }

  private final List<Regressor> regressors;
  private final double[][] polynomial;
  private final double[] whitener;
  private final int outputs;
  private final int[] offsets;
  private final int size;

  /** The filtered errors are multiplied by {@code whitener}, a lower triangular matrix. */
  public FilteredMoments(
      List<Regressor> regressors, double[][] maPolynomial, double[] whitener, int outputs) {
    this.regressors = List.copyOf(regressors);
    this.polynomial = maPolynomial.clone();
    this.whitener = whitener.clone();
    this.outputs = outputs;
    offsets = new int[regressors.size()];
    int total = 0;
    for (int regressor = 0; regressor < offsets.length; regressor++) {
      offsets[regressor] = total;
      total += outputs * regressors.get(regressor).lagCount;
    }
    size = total;
  }

  public int size() {
    return size;
  }

  /** The row and column of the matrix for a regressor at a lag in one output's equation. */
  public int index(int regressor, int output, int lag) {
    Regressor entry = regressors.get(regressor);
    return offsets[regressor] + output * entry.lagCount + lag - entry.firstLag;
  }

  /**
   * The matrix of sums over the runs.
   *
   * @param freeStart whether to regress out each run's start-up transient, which otherwise swamps
   *     the weak directions of smooth signals
   */
  public double[] sum(Runs runs, boolean freeStart, Progress progress) {
    double[] total = new double[size * size];
    for (Run run : runs.list()) {
      List<Regressor> all = new ArrayList<>(regressors);
      if (freeStart) {
        all.add(new Regressor(row -> row == run.from() ? 1 : 0, 0, polynomial.length));
      }
      LaggedMoments moments = sumRun(all, run, progress);
      int[] transients = IntStream.range(size, moments.size()).toArray();
      int[] kept = IntStream.range(0, size).toArray();
      Matrices.addTo(
          total,
          1,
          new LeastSquares(moments.matrix(), moments.size(), transients, kept).residualMoments());
    }
    return total;
  }

  private LaggedMoments sumRun(List<Regressor> all, Run run, Progress progress) {
    int count = all.size() * outputs;
    int[] lagCounts = new int[count];
    Arrays.setAll(lagCounts, index -> all.get(index / outputs).lagCount);
    LaggedMoments moments = new LaggedMoments(new int[count], lagCounts);
    int margin = Arrays.stream(lagCounts).max().orElse(1);
    int piece = Math.min(PIECE_ROWS, run.length());
    double[][][] filtered = new double[count][outputs][margin + piece];
    RecursiveFilter[] filters = new RecursiveFilter[count];
    Arrays.setAll(filters, index -> new RecursiveFilter(polynomial, outputs));
    double[][] component = new double[count][];
    for (int from = run.from(); from < run.to(); from += piece) {
      int rows = Math.min(piece, run.to() - from);
      for (int index = 0; index < count; index++) {
        Regressor regressor = all.get(index / outputs);
        if (regressor.lagCount > 0) {
          int lead = from == run.from() ? regressor.lagCount - 1 : 0;
          double[][] columns = filtered[index];
          for (double[] column : columns) {
            System.arraycopy(column, piece, column, 0, margin);
            Arrays.fill(column, margin - lead, margin + rows, 0);
          }
          for (int step = -lead; step < rows; step++) {
            columns[index % outputs][margin + step] =
                regressor.values.applyAsDouble(from + step - regressor.firstLag);
          }
          filters[index].forward(columns, margin - lead, margin + rows);
          whiten(columns, margin - lead, margin + rows);
        }
      }
      for (int output = 0; output < outputs; output++) {
        for (int index = 0; index < count; index++) {
          component[index] = filtered[index][output];
        }
        moments.add(component, margin, margin + rows, progress);
      }
    }
    return moments;
  }

  private void whiten(double[][] columns, int from, int to) {
    for (int output = outputs - 1; output >= 0; output--) {
      double[] target = columns[output];
      double own = whitener[output * outputs + output];
      for (int row = from; own != 1 && row < to; row++) {
        target[row] *= own;
      }
      for (int source = 0; source < output; source++) {
        double weight = whitener[output * outputs + source];
        double[] addend = columns[source];
        for (int row = from; weight != 0 && row < to; row++) {
          target[row] += weight * addend[row];
        }
      }
    }
  }
}
