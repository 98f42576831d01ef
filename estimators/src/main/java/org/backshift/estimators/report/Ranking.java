package org.backshift.estimators.report;

import java.util.List;

/** The leading candidates, by how far each one's score is behind the best. */
record Ranking(
    String title, String caption, String score, List<String> labels, Values behind, int chosen)
    implements Chart {
  @Override
  public boolean half() {
    return true;
  }

  @Override
  public int size() {
    return labels.size();
  }
}
