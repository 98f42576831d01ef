package org.backshift.estimators.armmax;

import java.util.List;

/**
 * The outcome of one run.
 *
 * @param state all that has been learnt so far, the model included
 * @param paths of the search, the winner's first; none if there was no search in this run
 * @param converged false if the search was stopped short
 */
public record ArmmaxResult(
    ArmmaxState state,
    RowPredictions predictions,
    List<SearchPath> paths,
    boolean converged,
    List<String> warnings) {
  public ArmmaxResult {
    paths = List.copyOf(paths);
    warnings = List.copyOf(warnings);
  }
}
