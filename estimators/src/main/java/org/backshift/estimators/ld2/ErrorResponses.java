package org.backshift.estimators.ld2;

import static org.backshift.estimators.ld2.FilterLoops.LEAD;

import java.util.Arrays;

/** How the errors A / C of one model answer an impulse and a step in the signal. */
final class ErrorResponses {
  /** The likelihood feels the square of what is cut off. */
  private static final double NEGLIGIBLE = 1e-8;

  private static final int BLOCK_ROWS = 32;

  final Arma model;

  /** Zero from {@link #length} on, for as far as a filter reaches. */
  final double[] impulse;

  /** Constant from {@link #length} on, and not stored there. */
  final double[] step;

  final int length;
  final StationaryCorrection impulseCorrection;
  final StationaryCorrection stepCorrection;

  /** Writes up to {@code rows} of each response to the given arrays. */
  ErrorResponses(Arma model, int rows, double[] impulse, double[] step) {
    this.model = model;
    this.impulse = impulse;
    this.step = step;
    length = writeImpulse(rows);
    double sum = 0;
    for (int row = LEAD; row < length + 2 * LEAD; row++) {
      sum += impulse[row];
      step[row] = sum;
    }
    double[] signal = new double[model.ar.length + 1];
    signal[0] = 1;
    impulseCorrection = new StationaryCorrection(model, signal, 0);
    Arrays.fill(signal, 1);
    stepCorrection = new StationaryCorrection(model, signal, 0);
  }

  double finalStep() {
    return step[LEAD + length];
  }

  private int writeImpulse(int rows) {
    FilterLoops.endAt(impulse, 0);
    impulse[LEAD] = 1;
    System.arraycopy(model.ar, 0, impulse, LEAD + 1, model.ar.length);
    int done = 0;
    do {
      int end = Math.min(rows, done + BLOCK_ROWS);
      FilterLoops.divide(model.ma, impulse, done, end);
      FilterLoops.endAt(impulse, end);
      done = end;
    } while (done < rows && !hasDiedOut(done));
    return done;
  }

  private boolean hasDiedOut(int rows) {
    for (int lag = 1; lag <= model.ma.length; lag++) {
      if (Math.abs(impulse[LEAD + rows - lag]) > NEGLIGIBLE) {
        return false;
      }
    }
    return true;
  }
}
