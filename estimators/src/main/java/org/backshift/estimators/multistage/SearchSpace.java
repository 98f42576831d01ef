package org.backshift.estimators.multistage;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import org.backshift.estimators.model.Orders;
import org.backshift.estimators.model.Runs;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.screening.Interpolation;

/** The orders and delays that may be chosen: the options' limits, cut to what the rows can bear. */
final class SearchSpace {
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

  final ScannedDelays scanned;
  private final MultiStageOptions options;

  private SearchSpace(Series series, MultiStageOptions options, ScannedDelays scanned, int reach) {
    this.scanned = scanned;
    this.options = options;
    int inputs = series.inputCount();
    na = Range.of(options.na(), Math.min(options.maxNa(), reach));
    nb =
        Range.of(
            inputs == 0 ? OptionalInt.of(0) : options.nb(),
            Math.min(options.maxNb(), Math.max(1, reach)));
    nc = Range.of(options.nc(), Math.min(options.maxNc(), reach / 3));
    int delaySpan = 0;
    for (int input = 0; input < inputs; input++) {
      delays.add(
          nb.highest() == 0 || !options.delays().isEmpty()
              ? Range.of(OptionalInt.of(nb.highest() == 0 ? 0 : scanned.shortest.get(input)), 0)
              : window(input, Math.min(options.maxDelay(), reach)));
      delaySpan = Math.max(delaySpan, delays.get(input).highest() - delays.get(input).lowest());
    }
    int signals = series.outputCount() + inputs;
    longOrder =
        nc.highest() == 0
            ? 0
            : Math.max(
                0,
                Math.min(
                    Math.min(Stages.HIGHEST_LONG_ORDER, reach), series.rows() / (4 * signals)));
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

  /** The scan takes a second lag for more delay, so most of the window lies before its answer. */
  private Range window(int input, int span) {
    int shortest = scanned.shortest.get(input);
    int wanted = Math.max(shortest + span, scanned.earliest(input).orElse(0) + span / 3);
    int highest = Math.min(scanned.limit, wanted);
    return new Range(Math.max(shortest, highest - span), highest, true);
  }

  /** The orders that the options fix, with 0 for those that they leave to the search. */
  static Orders smallest(MultiStageOptions options, int inputs) {
    int nb = inputs == 0 ? 0 : options.nb().orElse(0);
    return new Orders(
        options.na().orElse(0),
        nb,
        options.nc().orElse(0),
        nb == 0 || options.delays().isEmpty()
            ? Collections.nCopies(inputs, 0)
            : options.delaysFor(inputs));
  }

  /** Whether the options leave any order or delay open. */
  static boolean isSearched(MultiStageOptions options, int inputs) {
    return options.na().isEmpty()
        || options.nc().isEmpty()
        || (inputs > 0
            && (options.nb().isEmpty()
                || (options.nb().getAsInt() > 0 && options.delays().isEmpty())));
  }

  /**
   * Lags reach back at most a sixth of the rows, and less if short segments would lose too many.
   */
  static SearchSpace of(Series series, MultiStageOptions options, ScannedDelays scanned) {
    Series filled = series.hasGaps() ? Interpolation.of(series) : series;
    int outputs = series.outputCount();
    Orders smallest = new SearchSpace(series, options, scanned, 0).smallest();
    int rows = Runs.complete(filled, smallest).length();
    int asked =
        Math.max(
            Math.max(options.maxNa(), options.maxDelay() + options.maxNb()),
            Math.max(Stages.HIGHEST_LONG_ORDER, 3 * options.maxNc()));
    for (int reach = Math.min(asked, rows / 6); ; reach = reach * 4 / 5) {
      SearchSpace space = new SearchSpace(series, options, scanned, reach);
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
    Set<String> flags = new LinkedHashSet<>();
    addEdge(edges, flags, na, chosen.na(), options.maxNa(), "the AR order na", "--max-na");
    addEdge(edges, flags, nb, chosen.nb(), options.maxNb(), "the input order nb", "--max-nb");
    addEdge(edges, flags, nc, chosen.nc(), options.maxNc(), "the MA order nc", "--max-nc");
    for (int input = 0; chosen.nb() > 0 && input < delays.size(); input++) {
      if (chosen.delay(input) == scanned.limit) {
        String name = "the delay of '" + series.inputNames().get(input) + "'";
        addEdge(
            edges,
            flags,
            delays.get(input),
            chosen.delay(input),
            scanned.limit,
            name,
            "--max-delay");
      }
    }
    String outputs = String.join(", ", series.outputNames());
    List<String> warnings = new ArrayList<>();
    if (!edges.isEmpty()) {
      warnings.add(
          "The choice for %s sits at the edge of the search: %s. A better model may lie beyond. %s"
              .formatted(
                  outputs,
                  String.join(", ", edges),
                  flags.isEmpty()
                      ? "The record is too short for a wider search, so use more rows."
                      : "Raise the limit of the search (" + String.join(", ", flags) + ")."));
    }
    if (nb.searched() && chosen.nb() == 0) {
      warnings.add(
          "No effect of "
              + String.join(", ", series.inputNames())
              + " on "
              + outputs
              + " was found at any delay up to "
              + scanned.limit
              + " rows, so the model has no input terms. If you know of one, set the input order and the delay yourself (--nb, --delay), or record larger moves of the inputs.");
    }
    return warnings;
  }

  /** Raising a limit helps only where that, and not the length of the record, ended the range. */
  private static void addEdge(
      List<String> edges,
      Set<String> flags,
      Range range,
      int value,
      int limit,
      String name,
      String flag) {
    if (range.endsAt(value)) {
      edges.add(name + " is " + value);
      if (value == limit) {
        flags.add(flag);
      }
    }
  }
}
