package org.backshift.estimators.engine;

import java.util.Arrays;
import java.util.Map;

/**
 * A weighted sum of a {@link GaussianState}'s variables, placed relative to a base that moves by
 * row.
 */
final class LinearCombination {
  final int[] offsets;
  final double[] weights;

  /** Leaves out zero weights, so that a variable with no effect need not be known. */
  LinearCombination(Map<Integer, Double> weightByOffset) {
    offsets =
        weightByOffset.keySet().stream()
            .filter(offset -> weightByOffset.getOrDefault(offset, 0.0) != 0)
            .mapToInt(Integer::intValue)
            .sorted()
            .toArray();
    weights =
        Arrays.stream(offsets)
            .mapToDouble(offset -> weightByOffset.getOrDefault(offset, 0.0))
            .toArray();
  }
}
