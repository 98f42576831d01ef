package org.backshift.estimators.report;

import java.util.List;

/** A score over two orders that count from 0: one column of cells per value of the first. */
record HeatMap(
    String title,
    String caption,
    String x,
    String y,
    String score,
    List<Values> columns,
    int chosenX,
    int chosenY)
    implements Chart {
  @Override
  public boolean half() {
    return true;
  }

  @Override
  public int size() {
    return columns.stream().mapToInt(Values::size).sum();
  }
}
