package org.backshift.estimators.multistage;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.backshift.estimators.model.Orders;
import org.backshift.estimators.model.Runs;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.screening.Interpolation;

/** The orders and delays that may be chosen: the options' limits, cut to what the rows can bear. */
final class SearchSpace {
  private static final int HIGHEST_LONG_ORDER = 30;

  /** The values from {@code lowest} to {@code highest}; a single one if the user has set it. */
  record Range(int lowest, int highest, boolean searched) {
    static Range of(OptionalInt given, int highest) {
      return new Range(given.orElse(0), given.orElse(highest), given.isEmpty());
    }

    boolean contains(int value) {
      return value >= lowest && value <= highest;
    }

    int clamp(int value) {
      return Math.max(lowest, Math.min(highest, value));
    }

    boolean endsAt(int value) {
      return searched && value == highest && value > 0;
    }

    int[] values() {
      return IntStream.rangeClosed(lowest, highest).toArray();
    }
  }

  final Range na;
  final Range nb;
  final Range nc;
  final List<Range> delays = new ArrayList<>();

  /** The highest order of the ARX model whose errors stand in for the noise. */
  final int longOrder;

  /** The lags of the table of moments. */
  final Orders lags;

  private SearchSpace(Series series, MultiStageOptions options, int reach) {
    int inputs = series.inputCount();
    na = Range.of(options.na(), Math.min(options.maxNa(), reach));
    nb =
        Range.of(
            inputs == 0 ? OptionalInt.of(0) : options.nb(),
            Math.min(options.maxNb(), Math.max(1, reach)));
    nc = Range.of(options.nc(), Math.min(options.maxNc(), reach / 3));
    List<Integer> given =
        nb.highest() == 0 ? Collections.nCopies(inputs, 0) : options.delaysFor(inputs);
    for (int input = 0; input < inputs; input++) {
      delays.add(
          Range.of(
              given.isEmpty() ? OptionalInt.empty() : OptionalInt.of(given.get(input)),
              Math.min(options.maxDelay(), reach)));
    }
    int signals = series.outputCount() + inputs;
    longOrder =
        nc.highest() == 0
            ? 0
            : Math.max(
                0, Math.min(Math.min(HIGHEST_LONG_ORDER, reach), series.rows() / (4 * signals)));
    int delaySpan = inputs == 0 ? 0 : delays.get(0).highest() - delays.get(0).lowest();
    int inputLags =
        Math.max(
            Math.min(delaySpan + nb.highest(), Math.max(nb.highest(), reach + 3)),
            longOrder + nc.highest() + 1);
    lags =
        new Orders(
            Math.max(na.highest(), longOrder + nc.highest()),
            nb.highest() == 0 ? 0 : inputLags,
            0,
            delays.stream().map(Range::lowest).toList());
  }

  /**
   * Lags reach back at most a sixth of the rows, and less if short segments would lose too many.
   */
  static SearchSpace of(Series series, MultiStageOptions options) {
    Series filled = series.hasGaps() ? Interpolation.of(series) : series;
    int outputs = series.outputCount();
    Orders smallest = new SearchSpace(series, options, 0).smallest();
    int rows = Runs.complete(filled, smallest).length();
    int asked =
        Math.max(
            Math.max(options.maxNa(), options.maxDelay() + options.maxNb()),
            Math.max(HIGHEST_LONG_ORDER, 3 * options.maxNc()));
    for (int reach = Math.min(asked, rows / 6); ; reach = reach * 4 / 5) {
      SearchSpace space = new SearchSpace(series, options, reach);
      if (reach == 0
          || (Capacity.fitsInMemory(space.lags, outputs)
              && Runs.complete(filled, space.lags).length() >= 0.6 * rows)) {
        return space;
      }
    }
  }

  Orders smallest() {
    return new Orders(
        na.lowest(), nb.lowest(), nc.lowest(), delays.stream().map(Range::lowest).toList());
  }

  boolean isSearched() {
    return na.searched()
        || nb.searched()
        || nc.searched()
        || delays.stream().anyMatch(Range::searched);
  }

  boolean contains(Orders orders) {
    boolean inside =
        na.contains(orders.na()) && nb.contains(orders.nb()) && nc.contains(orders.nc());
    for (int input = 0; orders.nb() > 0 && input < delays.size(); input++) {
      inside &=
          delays.get(input).contains(orders.delay(input))
              && orders.delay(input) + orders.nb() <= lags.delay(input) + lags.nb();
    }
    return inside;
  }

  /** What to tell the user about a choice that a wider search might have changed. */
  List<String> warnings(Orders chosen, Series series) {
    List<String> edges = new ArrayList<>();
    addEdge(edges, na, chosen.na(), "the AR order na");
    addEdge(edges, nb, chosen.nb(), "the input order nb");
    addEdge(edges, nc, chosen.nc(), "the MA order nc");
    for (int input = 0; chosen.nb() > 0 && input < delays.size(); input++) {
      addEdge(
          edges,
          delays.get(input),
          chosen.delay(input),
          "the delay of '" + series.inputNames().get(input) + "'");
    }
    String outputs = String.join(", ", series.outputNames());
    List<String> warnings = new ArrayList<>();
    if (!edges.isEmpty()) {
      warnings.add(
          "The choice for "
              + outputs
              + " sits at the edge of the search: "
              + String.join(", ", edges)
              + ". A better model may lie beyond. Raise the search limits or set the value yourself; a short record also narrows the search.");
    }
    if (nb.searched() && chosen.nb() == 0) {
      warnings.add(
          "No effect of "
              + String.join(", ", series.inputNames())
              + " on "
              + outputs
              + " was found, so the model has no input terms. If there is one, raise the longest delay to search, or set nb and the delay yourself.");
    }
    return warnings;
  }

  private static void addEdge(List<String> edges, Range range, int value, String name) {
    if (range.endsAt(value)) {
      edges.add(name + " is " + value);
    }
  }
}
