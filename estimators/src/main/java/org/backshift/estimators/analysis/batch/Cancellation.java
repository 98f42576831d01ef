package org.backshift.estimators.analysis.batch;

import org.backshift.estimators.Progress;

/** Lets a loop over rows be cancelled without asking at every row. */
public final class Cancellation {
  private static final int ROWS_PER_CHECK = 1 << 14;

  private Cancellation() {}

  public static void checkAtRow(Progress progress, int row) {
    if (row % ROWS_PER_CHECK == 0) {
      progress.checkCancelled();
    }
  }
}
