package org.backshift.estimators.multistage;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.backshift.estimators.model.Series;

/**
 * A step test's plant is at rest when the record begins. Without that knowledge, a step in the rows
 * that the lags use up is never seen, and a short baseline cannot fix the gain.
 *
 * <p>The likelihood learns of it through a lead-in before each segment: the inputs hold their first
 * values for a long time, in which the outputs are not measured.
 */
final class RestingStart {
  /** A step test moves no input more often than this. */
  private static final int MOST_MOVES = 8;

  private static final int LONGEST_EVENT = 3;
  private static final int LONGEST_LEAD = 1000;

  /** Of a column's range: what counts as a move of an input, and as a restless output. */
  private static final double MOVE = 0.1;

  private static final double RESTLESS = 0.03;

  private final Series series;

  /** For each segment, each signal's level before the first move. */
  private final double[][] levels;

  private final int lead;

  private RestingStart(Series series, double[][] levels) {
    this.series = series;
    this.levels = levels;
    lead = Math.min(LONGEST_LEAD, series.rows() / series.segmentCount());
  }

  /** Nothing unless the record is a step test whose first move comes within so many rows. */
  static Optional<RestingStart> of(Series series, int latestMove) {
    double[][] signals = series.signals();
    double[][] levels = new double[series.segmentCount()][];
    boolean early = false;
    for (int segment = 0; segment < levels.length; segment++) {
      int from = series.segmentStart(segment);
      int to = series.segmentEnd(segment);
      int quietTo = to;
      for (double[] input : series.inputs()) {
        int[] moves = moves(input, from, to);
        if (moves.length > MOST_MOVES || isFlag(moves)) {
          return Optional.empty();
        }
        quietTo = Math.min(quietTo, moves.length == 0 ? to : moves[0]);
      }
      int end = quietTo;
      levels[segment] = Arrays.stream(signals).mapToDouble(each -> mean(each, from, end)).toArray();
      if (Arrays.stream(levels[segment]).anyMatch(Double::isNaN)
          || Arrays.stream(series.outputs()).anyMatch(each -> isRestless(each, from, end, to))) {
        return Optional.empty();
      }
      early |= quietTo < to && quietTo - from <= latestMove;
    }
    return early ? Optional.of(new RestingStart(series, levels)) : Optional.empty();
  }

  /** The rows at which the input has left its last level; it stops counting past the most. */
  private static int[] moves(double[] input, int from, int to) {
    double least = MOVE * width(input, from, to);
    IntStream.Builder moves = IntStream.builder();
    double level = Double.NaN;
    for (int row = from, count = 0; row < to && count <= MOST_MOVES; row++) {
      if (Math.abs(input[row] - level) > least) {
        moves.add(row);
        count++;
        level = input[row];
      }
      level = Double.isNaN(level) ? input[row] : level;
    }
    return moves.build().toArray();
  }

  /** Several brief pulses are events, such as holidays, and no experiment. */
  private static boolean isFlag(int[] moves) {
    return moves.length > 2
        && IntStream.range(0, moves.length / 2)
            .allMatch(pulse -> moves[2 * pulse + 1] - moves[2 * pulse] <= LONGEST_EVENT);
  }

  /** Whether the two halves of the baseline differ by more than noise would make them. */
  private static boolean isRestless(double[] output, int from, int quietTo, int to) {
    int middle = (from + quietTo) / 2;
    double shift = Math.abs(mean(output, middle, quietTo) - mean(output, from, middle));
    double roughness =
        IntStream.range(from + 2, to)
            .mapToDouble(row -> Math.abs(output[row] - 2 * output[row - 1] + output[row - 2]))
            .filter(Double::isFinite)
            .average()
            .orElse(0);
    // For white noise the roughness is about two deviations, so this is four standard errors.
    return shift > 4 * roughness / Math.sqrt(quietTo - from)
        && shift
            > RESTLESS
                * width(output, from, to)
                * Math.min(1, 4.0 * (quietTo - from) / (to - from));
  }

  private static double mean(double[] column, int from, int to) {
    return Arrays.stream(column, from, to).filter(Double::isFinite).average().orElse(Double.NaN);
  }

  private static double width(double[] column, int from, int to) {
    double lowest = Double.POSITIVE_INFINITY;
    double highest = Double.NEGATIVE_INFINITY;
    for (int row = from; row < to; row++) {
      lowest = column[row] < lowest ? column[row] : lowest;
      highest = column[row] > highest ? column[row] : highest;
    }
    return highest - lowest;
  }

  /** For regressions, which need every value: so many rows at rest before each segment. */
  Series filled(int rows) {
    return withLead(0, rows, 0);
  }

  /**
   * For the likelihood of a model with these lags. It is conditional on {@code na} rows at rest
   * long before the record, which are forgotten by the time it begins.
   */
  Series unmeasured(int na, int longestInputLag) {
    return withLead(longestInputLag, na, lead);
  }

  private Series withLead(int before, int atRest, int after) {
    int added = before + atRest + after;
    double[][] signals = series.signals();
    double[][] longer = new double[signals.length][series.rows() + added * levels.length];
    int[] starts = new int[levels.length];
    for (int segment = 0; segment < levels.length; segment++) {
      int from = series.segmentStart(segment);
      int start = from + added * segment;
      starts[segment] = start;
      for (int signal = 0; signal < signals.length; signal++) {
        double level = levels[segment][signal];
        Arrays.fill(
            longer[signal],
            start,
            start + added,
            signal < series.outputCount() ? Double.NaN : level);
        Arrays.fill(longer[signal], start + before, start + before + atRest, level);
        System.arraycopy(
            signals[signal],
            from,
            longer[signal],
            start + added,
            series.segmentEnd(segment) - from);
      }
    }
    return series.withSignals(longer, starts);
  }
}
