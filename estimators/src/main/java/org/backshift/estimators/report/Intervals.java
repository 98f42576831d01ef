package org.backshift.estimators.report;

import java.util.List;

/** Estimates with their intervals, one under another, each with a note at its side. */
record Intervals(
    String title,
    String caption,
    boolean half,
    String axis,
    List<String> labels,
    List<String> notes,
    Values values,
    Values lower,
    Values upper)
    implements Chart {
  @Override
  public int size() {
    return 3 * labels.size();
  }
}
