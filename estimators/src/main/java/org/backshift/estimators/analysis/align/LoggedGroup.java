package org.backshift.estimators.analysis.align;

import java.util.BitSet;
import java.util.List;

/**
 * One group's signals as they were logged.
 *
 * @param logged the indexes of the axis at which any signal has an entry
 */
record LoggedGroup(
    TimeAxis axis, List<LoggedSignal> signals, BitSet logged, List<String> warnings) {
  /** The sorted positions at which any signal has an entry. */
  double[] positions() {
    return logged.stream().mapToDouble(axis::position).toArray();
  }
}
