package org.backshift.estimators.report;

import java.util.List;

/**
 * All that a report holds. The names of these components, and of those of the blocks, are the
 * stored format.
 *
 * @param counts of all groups, listed or not, in the order of {@link Status}
 */
record Contents(
    int format,
    String title,
    Section overview,
    List<Integer> counts,
    List<Group> groups,
    List<Section> details) {
  static final int FORMAT = 1;

  /** A line of the list of groups, with its place among the details or -1. */
  record Group(String name, Status status, String message, int detail) {}

  int count(Status status) {
    return counts.get(List.of(Status.values()).indexOf(status));
  }

  int total() {
    return counts.stream().mapToInt(Integer::intValue).sum();
  }
}
