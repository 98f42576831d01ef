package org.backshift.estimators.residuals;

import java.util.Arrays;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Runs;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.model.Term;
import org.backshift.estimators.numerics.Matrices;
import org.backshift.estimators.numerics.RecursiveFilter;
import org.backshift.estimators.residuals.RowStretches.Stretch;

/**
 * Knudsen's w(t) of (35), which is what the intercept, the AR part and the inputs leave of the
 * outputs, and the ways from it to the noise. Each unbroken stretch starts afresh.
 */
final class MovingAverageSequence {
  private static final int BLOCK_ROWS = 4096;

  final ArmaxModel model;

  /** The model's columns, differenced. */
  final Series series;

  final Runs runs;
  final RowStretches rows;

  /** By output, in the series' own rows; NaN where a value that it needs is missing. */
  final double[][] values;

  private final Progress progress;

  MovingAverageSequence(ArmaxModel model, Series selected, Progress progress) {
    this.model = model;
    this.progress = progress;
    series = model.differencing().applyKeepingRows(selected);
    runs = Runs.complete(series, model.orders());
    rows = new RowStretches(series, runs);
    values = new double[model.outputCount()][series.rows()];
    Term[] terms =
        model.terms().stream()
            .filter(term -> term.kind() == Term.Kind.AR || term.kind() == Term.Kind.INPUT)
            .filter(term -> model.value(term) != 0)
            .toArray(Term[]::new);
    for (Stretch stretch : rows.stretches) {
      for (int from = stretch.from(); from < stretch.to(); from += BLOCK_ROWS) {
        fill(terms, from, Math.min(stretch.to(), from + BLOCK_ROWS));
      }
    }
    Arrays.stream(values).forEach(rows::blankOthers);
  }

  private void fill(Term[] terms, int from, int to) {
    progress.checkCancelled();
    for (int output = 0; output < values.length; output++) {
      double intercept = model.intercept(output);
      double[] measured = series.output(output);
      double[] target = values[output];
      for (int row = from; row < to; row++) {
        target[row] = measured[row] - intercept;
      }
    }
    for (Term term : terms) {
      double[] source =
          term.kind() == Term.Kind.AR ? series.output(term.source()) : series.input(term.source());
      Matrices.addTo(
          values[term.output()], from, -model.value(term), source, from - term.lag(), to - from);
    }
  }

  /** The direct start (9). It overflows if an MA root lies outside the unit circle. */
  double[][] direct() {
    double[][] noise = Arrays.stream(values).map(double[]::clone).toArray(double[][]::new);
    RecursiveFilter filter = new RecursiveFilter(model.maPolynomial(), values.length);
    for (Stretch stretch : rows.stretches) {
      filter.reset();
      forward(filter, noise, stretch);
    }
    return noise;
  }

  /** Section 5.1: the direct start, with a gap wherever its transient lasts. */
  double[][] directWithoutTransient() {
    int discarded = StartTransient.rows(model, rows.longestStretch(), progress);
    double[][] noise = direct();
    for (Stretch stretch : rows.stretches) {
      int to = Math.min(stretch.to(), stretch.from() + discarded);
      Arrays.stream(noise).forEach(column -> Arrays.fill(column, stretch.from(), to, Double.NaN));
    }
    return noise;
  }

  /** Algorithm 1, for one output, given the modulus of the largest MA root. */
  double[][] backforecast(double maRoot) {
    int order = model.orders().nc();
    double reach = BLOCK_ROWS + Math.log(1e-60) / Math.min(-1e-12, Math.log(maRoot));
    double[][] noise = {values[0].clone()};
    RecursiveFilter filter = new RecursiveFilter(model.maPolynomial(), 1);
    for (Stretch stretch : rows.stretches) {
      // Step 2: the backward noise, from the last row that can still reach the first ones.
      int last = (int) Math.min(stretch.to(), stretch.from() + reach);
      filter.reset();
      for (int to = last; to > stretch.from(); to -= BLOCK_ROWS) {
        progress.checkCancelled();
        filter.backward(noise, Math.max(stretch.from(), to - BLOCK_ROWS), to);
      }
      // Step 3: w before the first row.
      double[][] before = new double[1][order];
      for (int back = 1; back <= order; back++) {
        for (int lag = back; lag <= order && lag - back < stretch.length(); lag++) {
          before[0][order - back] += model.ma(lag, 0, 0) * noise[0][stretch.from() + lag - back];
        }
      }
      // Steps 4 and 5: forwards, through those values and on.
      System.arraycopy(values[0], stretch.from(), noise[0], stretch.from(), last - stretch.from());
      filter.reset();
      filter.forward(before, 0, order);
      forward(filter, noise, stretch);
    }
    return noise;
  }

  private void forward(RecursiveFilter filter, double[][] columns, Stretch stretch) {
    for (int from = stretch.from(); from < stretch.to(); from += BLOCK_ROWS) {
      progress.checkCancelled();
      filter.forward(columns, from, Math.min(stretch.to(), from + BLOCK_ROWS));
    }
  }

  /** Theorem 1. */
  double[][] exact() {
    int outputs = values.length;
    BandedFactor factor = new BandedFactor(model, rows.longestStretch(), progress);
    double[] packed = interleaved(rows);
    double[][] noise = new double[outputs][series.rows()];
    for (Stretch stretch : rows.stretches) {
      factor.smooth(packed, stretch.packed(), stretch.packed() + stretch.length());
      for (int output = 0; output < outputs; output++) {
        for (int step = 0; step < stretch.length(); step++) {
          noise[output][stretch.from() + step] =
              packed[(stretch.packed() + step) * outputs + output];
        }
      }
    }
    Arrays.stream(noise).forEach(rows::blankOthers);
    return noise;
  }

  /** The values in some of the rows: the outputs of one row after another. */
  double[] interleaved(RowStretches some) {
    double[] packed = new double[Math.multiplyExact(some.count, values.length)];
    for (Stretch stretch : some.stretches) {
      for (int output = 0; output < values.length; output++) {
        for (int step = 0; step < stretch.length(); step++) {
          packed[(stretch.packed() + step) * values.length + output] =
              values[output][stretch.from() + step];
        }
      }
    }
    return packed;
  }
}
