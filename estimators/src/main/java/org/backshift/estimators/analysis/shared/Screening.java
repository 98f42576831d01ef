package org.backshift.estimators.analysis.shared;

import org.backshift.estimators.FitException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.learning.SeriesChecks;
import org.backshift.estimators.model.Differencing;
import org.backshift.estimators.model.Series;

/** The name under which version 1.0.0 released {@link SeriesChecks}. */
public final class Screening {
  private Screening() {}

  /** Throws {@link FitException} for an empty or constant column, or one that repeats others. */
  public static void check(Series series) {
    differenced(series, Differencing.NONE, Progress.NONE);
  }

  /** Checks the series before and after differencing, and gives the differences. */
  public static Series differenced(Series raw, Differencing differencing, Progress progress) {
    return SeriesChecks.differenced(raw, differencing, progress);
  }
}
