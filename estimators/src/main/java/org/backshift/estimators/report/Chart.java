package org.backshift.estimators.report;

/** A block that the page's script draws. */
sealed interface Chart extends Block permits Curves, Intervals, Ranking, HeatMap {
  String title();

  String caption();

  /** Whether it may share a line with another chart. */
  boolean half();

  /** How many values it holds, as a measure of its cost. */
  int size();
}
