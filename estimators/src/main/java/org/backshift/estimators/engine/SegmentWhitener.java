package org.backshift.estimators.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Differencing;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.numerics.arma.ChandrasekharFilter;
import org.backshift.estimators.numerics.polynomial.LagPolynomial;

/**
 * Turns columns of one segment into the independent errors that ARIMA noise would leave in them,
 * from the rows in which the output is measured. Differences start diffuse, as in R's {@code
 * arima}.
 */
final class SegmentWhitener {
  private static final int LONGEST_STATE_NEAR_CIRCLE = 40;

  private final Differencing differencing;
  private final LagPolynomial differences;
  private final int from;
  private final int to;

  /** Counted from the first measured row. */
  private final int[] gaps;

  /** Takes a column that has the output's gaps, and the rows of the segment in it. */
  SegmentWhitener(double[] measured, int start, int end, Differencing differencing) {
    this.differencing = differencing;
    differences = differencing.lagPolynomial();
    int first = start;
    int last = end;
    while (first < last && Double.isNaN(measured[first])) {
      first++;
    }
    while (last > first && Double.isNaN(measured[last - 1])) {
      last--;
    }
    from = first;
    to = last;
    int[] found = new int[to - from];
    int count = 0;
    for (int row = from; row < to; row++) {
      if (Double.isNaN(measured[row])) {
        found[count++] = row - from;
      }
    }
    gaps = Arrays.copyOf(found, count);
  }

  /** The first measured row. */
  int from() {
    return from;
  }

  /** One past the last measured row. */
  int to() {
    return to;
  }

  int length() {
    return Math.max(0, to - from - differencing.lostRows());
  }

  /**
   * Takes over columns that run from {@link #from()} to {@link #to()}, with any finite value in a
   * gap. Gives {@link #length()} errors for each, or nothing unless the AR part is stable.
   */
  Optional<List<WhiteErrors>> whiten(
      LagPolynomial ar, LagPolynomial ma, double[][] columns, Progress progress) {
    // A gap costs the fast path a column, and the engine's row costs the square of the state.
    int state = Math.max(ar.degree(), ma.degree());
    boolean fewGaps =
        gaps.length == 0 || (gaps[0] >= differencing.lostRows() && gaps.length <= 12 + state / 2);
    Optional<List<WhiteErrors>> fast =
        fewGaps ? byFastPath(ar, ma, columns, progress) : Optional.empty();
    // Beside the unit circle a long season would cost the engine seconds, so it counts as unstable.
    return fewGaps && state > LONGEST_STATE_NEAR_CIRCLE
        ? fast
        : fast.or(() -> byEngine(ar, ma, columns, progress));
  }

  /** Each gap is a regressor of its own that is integrated out, which is exact. */
  Optional<List<WhiteErrors>> byFastPath(
      LagPolynomial ar, LagPolynomial ma, double[][] columns, Progress progress) {
    Optional<ChandrasekharFilter> filter = ChandrasekharFilter.of(ar, ma);
    if (filter.isEmpty()) {
      return Optional.empty();
    }
    double[][] all = new double[columns.length + gaps.length][];
    for (int column = 0; column < columns.length; column++) {
      // A value near its neighbour's keeps rounding small.
      for (int gap : gaps) {
        columns[column][gap] = columns[column][gap - 1];
      }
      all[column] = differenced(columns[column]);
    }
    for (int gap = 0; gap < gaps.length; gap++) {
      double[] spike = new double[to - from];
      spike[gaps[gap]] = 1;
      all[columns.length + gap] = differenced(spike);
    }
    double logDeterminant = filter.get().whiten(all, progress);
    OrthogonalColumns spikes = new OrthogonalColumns();
    for (int gap = 0; gap < gaps.length; gap++) {
      spikes.offer(all[columns.length + gap], 0);
    }
    for (int column = 0; column < columns.length; column++) {
      spikes.removeFrom(all[column], 0);
    }
    return collect(
        Arrays.copyOf(all, columns.length),
        logDeterminant + spikes.logDeterminant(),
        length() - gaps.length);
  }

  private double[] differenced(double[] column) {
    return differencing.isNone()
        ? column.clone()
        : Arrays.copyOfRange(differences.multiply(column), differences.degree(), column.length);
  }

  Optional<List<WhiteErrors>> byEngine(
      LagPolynomial ar, LagPolynomial ma, double[][] columns, Progress progress) {
    ModelEquations equations =
        new ModelEquations(
            ArmaxModel.arma("noise", 0, ar.asAr(), ma.asMa(), 1).toBuilder()
                .differencing(differencing)
                .build());
    StationaryStart start = StationaryStart.of(equations, new double[0], progress).orElse(null);
    if (start == null) {
      return Optional.empty();
    }
    double[][] errors = new double[columns.length][length()];
    double logDeterminant = 0;
    int rows = 0;
    for (int column = 0; column < columns.length; column++) {
      double[] values = columns[column];
      for (int gap : gaps) {
        values[gap] = Double.NaN;
      }
      Series segment = Series.of("noise", values);
      SegmentRun run =
          new SegmentRun(equations, start, segment, equations.drive(segment), progress);
      run.oneStep();
      for (int row = differencing.lostRows(); row < values.length; row++) {
        double error = values[row] - run.means(0)[row];
        if (!Double.isNaN(error)) {
          double variance = run.variances(0)[row];
          errors[column][row - differencing.lostRows()] = error / Math.sqrt(variance);
          logDeterminant += column == 0 ? Math.log(variance) : 0;
          rows += column == 0 ? 1 : 0;
        }
      }
    }
    return collect(errors, logDeterminant, rows);
  }

  private static Optional<List<WhiteErrors>> collect(
      double[][] columns, double logDeterminant, int rows) {
    List<WhiteErrors> errors = new ArrayList<>(columns.length);
    for (double[] column : columns) {
      errors.add(new WhiteErrors(column, logDeterminant, rows));
    }
    return Double.isFinite(logDeterminant) ? Optional.of(errors) : Optional.empty();
  }
}
