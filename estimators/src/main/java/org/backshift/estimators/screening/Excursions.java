package org.backshift.estimators.screening;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.screening.WildValue.Kind;

/**
 * Finds where a column jumps away and comes back, by far more than it moves nearby or anywhere
 * else. A step does not come back, and a shock that dies away does not jump back.
 */
final class Excursions {
  /** In ordinary moves. For white Gaussian noise that is 8 standard deviations, and 5 for a 0. */
  private static final double SPIKE = 5;

  private static final double DROP_TO_ZERO = 3;

  /** Gaussian noise seldom makes a move of so many mean moves, even in a million rows. */
  private static final double PLAIN_MOVE = 6.5;

  /** In fewer rows than this, a few spikes make up much of the mean move. */
  private static final int FEW_ROWS = 60;

  private static final int FEWEST_ROWS = 10;
  private static final int NEIGHBOURS = 6;

  /** An excursion among the values that are present, from one place up to another. */
  private record Found(int from, int to, double height, boolean sure) {}

  private final int signal;
  private final ColumnRange range;
  private final boolean driven;
  private final boolean heldInput;
  private final int[] rows;
  private final double[] values;
  private final BitSet starts = new BitSet();

  private Excursions(Series series, int signal, ColumnRange range) {
    this.signal = signal;
    this.range = range;
    driven = series.inputCount() > 0;
    heldInput = signal >= series.outputCount() && range.isHeld();
    double[] column = series.signals()[signal];
    rows = new int[range.count()];
    values = new double[range.count()];
    int count = 0;
    for (int segment = 0; segment < series.segmentCount(); segment++) {
      starts.set(count);
      for (int row = series.segmentStart(segment); row < series.segmentEnd(segment); row++) {
        if (!Double.isNaN(column[row])) {
          rows[count] = row;
          values[count++] = column[row];
        }
      }
    }
    starts.set(count);
  }

  /** The suspects in one column, in the order of the rows. */
  static List<WildValue> in(Series series, int signal, ColumnRange range) {
    boolean plain =
        range.count() >= FEW_ROWS
            && range.largestMove() <= PLAIN_MOVE * range.meanMove()
            && range.lowest() != 0
            && range.highest() != 0
            && !range.isHeld();
    return plain || range.count() < FEWEST_ROWS || range.moves() < 3
        ? List.of()
        : new Excursions(series, signal, range).suspects();
  }

  private List<WildValue> suspects() {
    double jump = heldInput ? 0 : 3 * typicalMove();
    List<Found> candidates = new ArrayList<>();
    for (int first = 0; first < values.length; first = starts.nextSetBit(first + 1)) {
      scan(first, starts.nextSetBit(first + 1), jump, candidates);
    }
    if (candidates.isEmpty()) {
      return List.of();
    }
    BitSet inside = new BitSet();
    candidates.forEach(found -> inside.set(found.from, found.to));
    return (heldInput ? beyondTheRest(candidates, inside) : apart(candidates, inside))
        .stream().map(this::describe).toList();
  }

  /** The mean of the moves that are not far above the mean. */
  private double typicalMove() {
    double sum = 0;
    int count = 0;
    for (int place = 1; place < values.length; place++) {
      double move = move(place);
      if (move > 0 && move <= 2.5 * range.meanMove()) {
        sum += move;
        count++;
      }
    }
    return sum / count;
  }

  private double move(int place) {
    return Math.abs(values[place] - values[place - 1]);
  }

  private void scan(int first, int end, double jump, List<Found> candidates) {
    for (int place = first; place < end && end - first > 3; place++) {
      if (place == first || move(place) > jump) {
        Optional<Found> found =
            startingAt(place, first, end)
                .filter(each -> each.height > jump && standsOutNearby(each, first, end));
        if (found.isPresent()) {
          candidates.add(found.get());
          place = found.get().to;
        }
      }
    }
  }

  private Optional<Found> startingAt(int from, int first, int end) {
    int frozenTo = from + 1;
    while (frozenTo < end && values[frozenTo] == values[from]) {
      frozenTo++;
    }
    int frozen = frozenTo - from;
    if (from == first || frozenTo == end) {
      // Without inputs, a long run of zeros at an end is a product's launch or withdrawal.
      boolean brief = frozen <= 3 || (driven && !heldInput && isLongDropOut(from, frozenTo));
      return brief && frozen + 3 <= end - first
          ? Optional.of(
              new Found(from, frozenTo, move(from == first ? frozenTo : from), from == first))
          : Optional.empty();
    }
    if (frozen > WildValue.LONGEST_SPIKE) {
      return isLongDropOut(from, frozenTo)
          ? Optional.of(new Found(from, frozenTo, height(from, frozenTo), true))
          : Optional.empty();
    }
    for (int to = frozenTo; to < end && to - from <= WildValue.LONGEST_SPIKE; to++) {
      double height = height(from, to);
      if (Math.abs(values[to] - values[from - 1]) < (values[from] == 0 ? 1 : 0.5) * height) {
        return Optional.of(new Found(from, to, height, true));
      }
    }
    return Optional.empty();
  }

  private boolean isLongDropOut(int from, int to) {
    double value = values[from];
    return (value == range.lowest() || value == range.highest())
        && (value == 0 || !range.isHeld())
        && 3 * (to - from) < values.length;
  }

  /** How far the least wild of these values lies outside the two that flank them. */
  private double height(int from, int to) {
    double low = Math.min(values[from - 1], values[to]);
    double high = Math.max(values[from - 1], values[to]);
    double height = Double.POSITIVE_INFINITY;
    for (int place = from; place < to; place++) {
      height = Math.min(height, Math.max(low - values[place], values[place] - high));
    }
    return height;
  }

  /** At an end the very next moves must be small too, or it may be fast growth or decay. */
  private boolean standsOutNearby(Found found, int first, int end) {
    boolean atEnd = found.from == first || found.to == end;
    int reach = atEnd ? 2 : NEIGHBOURS;
    double[] moves = new double[2 * reach];
    int count = 0;
    for (int step = 1; step <= reach; step++) {
      if (found.from - step > first) {
        moves[count++] = move(found.from - step);
      }
      if (found.to + step < end) {
        moves[count++] = move(found.to + step);
      }
    }
    Arrays.sort(moves, 0, count);
    return found.height > (values[found.from] == 0 ? 4 : 6) * moves[count / 2];
  }

  /** A held input has no noise to compare with, so its levels are the measure. */
  private List<Found> beyondTheRest(List<Found> candidates, BitSet inside) {
    ColumnRange rest =
        ColumnRange.of(
            IntStream.range(0, values.length)
                .filter(place -> !inside.get(place))
                .mapToDouble(place -> values[place])
                .toArray());
    return candidates.stream()
        .filter(found -> rest.width() > 0 && rest.distance(values[found.from]) > rest.width() / 4)
        .toList();
  }

  private List<Found> apart(List<Found> candidates, BitSet inside) {
    DoubleStream.Builder sizes = DoubleStream.builder();
    for (int place = 1; place + 1 < values.length; place++) {
      if (!starts.get(place) && !inside.get(place - 1) && !inside.get(place)) {
        // The smaller of two successive moves counts a peak once. A coarse sensor has few such.
        sizes.add(range.isHeld() ? move(place) : Math.min(move(place), move(place + 1)));
      }
    }
    double[] others = sizes.build().filter(size -> size > 0).toArray();
    if (others.length < Tail.FEWEST_SIZES - 1) {
      return List.of();
    }
    Tail tail =
        new Tail(
            DoubleStream.concat(
                    Arrays.stream(others), candidates.stream().mapToDouble(Found::height))
                .toArray());
    double threshold = tail.threshold(SPIKE * tail.ordinary());
    return candidates.stream()
        .filter(
            found ->
                found.height >= threshold
                    || (values[found.from] == 0 && found.height > DROP_TO_ZERO * tail.ordinary()))
        .toList();
  }

  private WildValue describe(Found found) {
    double value = values[found.from];
    boolean dropOut = value == 0 || found.to - found.from > WildValue.LONGEST_SPIKE;
    return new WildValue(
        signal,
        rows[found.from],
        rows[found.to - 1] + 1,
        dropOut ? Kind.DROP_OUT : Kind.SPIKE,
        value,
        found.height,
        found.sure);
  }
}
