package org.backshift.estimators.analysis.shared;

import org.backshift.estimators.Progress;

/** Lets a loop over rows be cancelled without asking at every row. */
final class Pace {
  private static final int ROWS_PER_CHECK = 1 << 14;

  private Pace() {}

  static void check(Progress progress, int row) {
    if (row % ROWS_PER_CHECK == 0) {
      progress.checkCancelled();
    }
  }
}
