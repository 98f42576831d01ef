package org.backshift.estimators.residuals;

import org.backshift.estimators.Progress;
import org.backshift.estimators.numerics.Matrices;
import org.backshift.estimators.residuals.RowStretches.Stretch;

/** Sums of target(t) signal(t - lag) over some rows. No product reaches into another segment. */
final class LagSums {
  /** A block stays in the processor's first cache for all its lags. */
  private static final int BLOCK_ROWS = 1024;

  private final RowStretches rows;
  private final int firstLag;
  private final int lagCount;
  private final Progress progress;

  LagSums(RowStretches rows, int firstLag, int lastLag, Progress progress) {
    this.rows = rows;
    this.firstLag = firstLag;
    this.lagCount = lastLag - firstLag + 1;
    this.progress = progress;
  }

  /** For a target in the series' own rows. */
  double[] of(double[] target, double[] signal) {
    return sum(target, false, signal);
  }

  double[] ofPacked(double[] target, double[] signal) {
    return sum(target, true, signal);
  }

  private double[] sum(double[] target, boolean packed, double[] signal) {
    double[] sums = new double[lagCount];
    for (Stretch stretch : rows.stretches) {
      int shift = packed ? stretch.packed() - stretch.from() : 0;
      int inner =
          Math.min(
              stretch.to(),
              Math.max(stretch.from(), stretch.segmentStart() + firstLag + lagCount - 1));
      for (int index = 0; inner > stretch.from() && index < lagCount; index++) {
        int from = Math.max(stretch.from(), stretch.segmentStart() + firstLag + index);
        sums[index] +=
            Matrices.dot(target, from + shift, signal, from - firstLag - index, inner - from);
      }
      for (int from = inner; from < stretch.to(); from += BLOCK_ROWS) {
        progress.checkCancelled();
        int length = Math.min(BLOCK_ROWS, stretch.to() - from);
        addBlock(target, from + shift, signal, from - firstLag, length, sums);
      }
    }
    return sums;
  }

  private void addBlock(
      double[] target, int start, double[] signal, int signalStart, int length, double[] sums) {
    int index = 0;
    for (; index + 5 <= lagCount; index += 5) {
      addFive(target, start, signal, signalStart - index, length, sums, index);
    }
    for (; index < lagCount; index++) {
      sums[index] += Matrices.dot(target, start, signal, signalStart - index, length);
    }
  }

  /** Five lags share each value that is loaded, which makes this twice as fast as five products. */
  private static void addFive(
      double[] target,
      int start,
      double[] signal,
      int signalStart,
      int length,
      double[] sums,
      int index) {
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    double fifth = 0;
    for (int step = 0; step < length; step++) {
      double value = target[start + step];
      first += value * signal[signalStart + step];
      second += value * signal[signalStart + step - 1];
      third += value * signal[signalStart + step - 2];
      fourth += value * signal[signalStart + step - 3];
      fifth += value * signal[signalStart + step - 4];
    }
    sums[index] += first;
    sums[index + 1] += second;
    sums[index + 2] += third;
    sums[index + 3] += fourth;
    sums[index + 4] += fifth;
  }
}
