package org.backshift.bench.accuracy;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.backshift.estimators.model.Series;

/**
 * One record of a {@link PlantCase}, with its truth. The columns are y1, y2, ... and u1, u2, ...
 *
 * @param pairs those that have an effect
 * @param spikeRows the rows, from 0, whose output was spoilt
 */
record PlantRecord(Series series, List<TruePair> pairs, List<Integer> spikeRows) {
  static PlantRecord of(double[][] outputs, double[][] inputs, List<TruePair> pairs) {
    return new PlantRecord(
        Series.of(names("y", outputs.length), outputs, names("u", inputs.length), inputs),
        pairs,
        List.of());
  }

  private static List<String> names(String prefix, int count) {
    return IntStream.rangeClosed(1, count).mapToObj(number -> prefix + number).toList();
  }

  /** Empty if the input has no effect on the output. */
  Optional<TruePair> pair(int output, int input) {
    return pairs.stream()
        .filter(pair -> pair.output() == output && pair.input() == input)
        .findFirst();
  }
}
