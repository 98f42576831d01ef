package org.backshift.estimators.screening;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.numerics.Matrices;

/**
 * Finds the delay with which each input acts on one output. It fits a gain and a first-order lag at
 * every delay, with AR noise, input by input in turn.
 *
 * <p>Gaps are bridged by straight lines. Of a long record it reads the stretch in which the inputs
 * move most. An input that seldom moves is taken to have held its first value before the record.
 */
public final class DelayScan {
  /** No scan goes further by itself, however long the record. */
  public static final int LONGEST = 5000;

  private static final int FEWEST_ROWS = 12;
  private static final int EXCERPT_ROWS = 8000;
  private static final int NOISE_ORDER = 8;
  private static final int MOST_PASSES = 5;
  private static final int LISTED = 3;

  /** BIC's charge for fewer rows than this lets noise through. */
  private static final int ROWS_CHARGED = 200;

  /** Of a standardised output: moments cannot resolve less. */
  private static final double SMALLEST_VARIANCE = 1e-12;

  /**
   * One way in which an input may act.
   *
   * @param delay the first lag that acts, which is the dead time plus 1
   * @param timeConstant in rows; 0 for a pure gain, and infinite for an integrator
   * @param gain in the steady state and the columns' units; for an integrator, the slope per row
   * @param score the drop in BIC against no effect, less {@link #price}; above 0 if it is earned
   */
  public record Trial(int delay, double timeConstant, double gain, double score) {
    public double pole() {
      return Math.exp(-1 / timeConstant);
    }

    /** The response to an input without gaps, which was 0 before its start. */
    public double[] response(double[] input) {
      double pole = pole();
      double weight = gain * DelayProfile.weight(pole);
      double[] response = new double[input.length];
      double state = 0;
      for (int row = delay; row < input.length; row++) {
        state = pole * state + weight * input[row - delay];
        response[row] = state;
      }
      return response;
    }
  }

  private final List<List<Trial>> trials = new ArrayList<>();
  private final List<Integer> shortest;
  private final int longest;
  private final int order;
  private final int rows;

  /** The output less the inputs' effects so far, segment by segment. */
  private final double[][] rest;

  private DelayScan(
      Series series, int output, List<Integer> shortest, int longest, Progress progress) {
    this.shortest = shortest;
    this.longest = longest;
    int inputCount = series.inputCount();
    List<double[][]> pieces = pieces(series, output);
    rest = column(pieces, 0);
    int length = Arrays.stream(rest).mapToInt(values -> values.length).sum();
    int shortestPiece = Arrays.stream(rest).mapToInt(values -> values.length).min().orElse(0);
    order = Math.min(Math.min(NOISE_ORDER, 1 + length / 25), shortestPiece / 3);
    rows = length - order * rest.length;
    trials.addAll(Collections.nCopies(inputCount, List.of()));
    double outputSpread = standardise(rest, true);
    double[][][] inputs = new double[inputCount][][];
    double[] spreads = new double[inputCount];
    for (int input = 0; input < inputCount; input++) {
      inputs[input] = column(pieces, 1 + input);
      spreads[input] = standardise(inputs[input], false);
    }
    boolean moved = outputSpread > 0;
    for (int pass = 0; pass < MOST_PASSES && moved; pass++) {
      moved = pass == 0;
      for (int input = 0; input < inputCount; input++) {
        progress.checkCancelled();
        if (spreads[input] > 0 && shortest.get(input) <= longest) {
          moved |= scan(input, inputs[input]);
        }
      }
    }
    for (int input = 0; input < inputCount; input++) {
      double unit = outputSpread / spreads[input];
      trials.set(
          input,
          trials.get(input).stream()
              .map(each -> new Trial(each.delay, each.timeConstant, unit * each.gain, each.score))
              .toList());
    }
  }

  /** Scans every input from delay 0 to {@link #usualLimit}. */
  public static DelayScan of(Series series, int output, Progress progress) {
    return of(
        series, output, Collections.nCopies(series.inputCount(), 0), usualLimit(series), progress);
  }

  /**
   * Scans each input from its own shortest delay to a common longest one.
   *
   * @param shortest one per input; 1 keeps a controller's answer in the same row out of the scan
   */
  public static DelayScan of(
      Series series, int output, List<Integer> shortest, int longest, Progress progress) {
    Series excerpt = Excerpt.of(series, Math.max(EXCERPT_ROWS, 3 * longest));
    return new DelayScan(excerpt, output, shortest, longest, progress);
  }

  /** A quarter of the longest segment, and at most {@link #LONGEST}. */
  public static int usualLimit(Series series) {
    int rows =
        IntStream.range(0, series.segmentCount())
            .map(segment -> series.segmentEnd(segment) - series.segmentStart(segment))
            .max()
            .orElse(0);
    return Math.min(LONGEST, rows / 4);
  }

  /**
   * What a delay must pay in BIC for being the best of many. It is that of a prior which falls as 1
   * / (1 + delay), so of two delays that a periodic input cannot tell apart, the shorter wins.
   */
  public static double price(int delay, int longest) {
    return 2 * Math.log((1 + delay) * (1 + Math.log(1.0 + longest)));
  }

  /** Up to three delays, best first, whether earned or not. None if a column does not vary. */
  public List<Trial> best(int input) {
    return trials.get(input);
  }

  /** The best delay, unless noise could have given its score. */
  public Optional<Trial> found(int input) {
    return best(input).stream().findFirst().filter(trial -> trial.score() > 0);
  }

  /** The standardised output less the inputs' effects, with the scanned segments joined. */
  public double[] unexplained() {
    return Arrays.stream(rest).flatMapToDouble(Arrays::stream).toArray();
  }

  /** Fits one input anew to what the others leave, and says whether that changed much. */
  private boolean scan(int input, double[][] values) {
    Optional<Trial> before = best(input).stream().findFirst();
    List<Whitener> filters = new ArrayList<>(List.of(Whitener.of(rest, order)));
    if (before.isEmpty()) {
      // A filter that whitens the response along with the noise can hide a slow one.
      filters.add(Whitener.none(order));
    }
    before.ifPresent(trial -> add(rest, 1, trial, values));
    double without = (before.isEmpty() ? filters.get(0) : Whitener.of(rest, order)).variance();
    List<Trial> best =
        filters.stream()
            .map(filter -> ranked(input, values, filter, without))
            .filter(list -> !list.isEmpty())
            .max(Comparator.comparingDouble(list -> list.get(0).score()))
            .orElse(List.of());
    trials.set(input, best);
    if (best.isEmpty()) {
      return false;
    }
    Trial after = best.get(0);
    add(rest, -1, after, values);
    return before.isEmpty()
        || (after.score() > 0
            && (after.delay() != before.get().delay()
                || Math.abs(after.gain() / before.get().gain() - 1) > 0.03));
  }

  private List<Trial> ranked(int input, double[][] values, Whitener filter, double without) {
    DelayProfile profile = new DelayProfile(rest, values, filter, shortest.get(input), longest);
    double[] scores = new double[longest + 1];
    for (int delay = shortest.get(input); delay <= longest; delay++) {
      double left = (profile.total - profile.explained[delay]) / rows;
      scores[delay] = -deviance(left) - price(delay, longest);
    }
    List<Integer> peaks =
        IntStream.rangeClosed(shortest.get(input), longest)
            .filter(delay -> profile.explained[delay] > 0)
            .filter(delay -> delay == shortest.get(input) || scores[delay] > scores[delay - 1])
            .filter(delay -> delay == longest || scores[delay] >= scores[delay + 1])
            .boxed()
            .sorted(Comparator.comparingDouble(delay -> -scores[delay]))
            .limit(LISTED)
            .toList();
    if (peaks.isEmpty()) {
      return List.of();
    }
    int first = peaks.get(0);
    double[][] left = Arrays.stream(rest).map(double[]::clone).toArray(double[][]::new);
    add(left, -1, new Trial(first, profile.timeConstants[first], profile.gains[first], 0), values);
    double score =
        deviance(without)
            - deviance(Whitener.of(left, order).variance())
            - 2 * Math.log(Math.max(rows, ROWS_CHARGED))
            - price(first, longest);
    return peaks.stream()
        .map(
            delay ->
                new Trial(
                    delay,
                    profile.timeConstants[delay],
                    profile.gains[delay],
                    score + scores[delay] - scores[first]))
        .toList();
  }

  private double deviance(double variance) {
    // The noise filter and the trial take degrees of freedom, which matters in a short record.
    return (rows - order - 5) * Math.log(Math.max(variance, SMALLEST_VARIANCE));
  }

  private static void add(double[][] target, int sign, Trial trial, double[][] input) {
    for (int segment = 0; segment < target.length; segment++) {
      Matrices.addTo(target[segment], sign, trial.response(input[segment]));
    }
  }

  /** For each segment that is long enough, copies of the output and the inputs without gaps. */
  private static List<double[][]> pieces(Series series, int output) {
    Series filled = series.hasGaps() ? Interpolation.of(series) : series;
    double[] measured = filled.output(output);
    List<double[][]> pieces = new ArrayList<>();
    for (int segment = 0; segment < series.segmentCount(); segment++) {
      int from = series.segmentStart(segment);
      int to = series.segmentEnd(segment);
      while (to > from && Double.isNaN(measured[to - 1])) {
        to--;
      }
      if (to - from >= FEWEST_ROWS) {
        double[][] piece = new double[1 + series.inputCount()][];
        for (int signal = 0; signal < piece.length; signal++) {
          double[] column = signal == 0 ? measured : filled.input(signal - 1);
          piece[signal] = withEndsHeld(Arrays.copyOfRange(column, from, to));
        }
        pieces.add(piece);
      }
    }
    return pieces;
  }

  private static double[] withEndsHeld(double[] values) {
    double last = Arrays.stream(values).filter(Double::isFinite).findFirst().orElse(0);
    for (int row = 0; row < values.length; row++) {
      last = Double.isNaN(values[row]) ? last : values[row];
      values[row] = last;
    }
    return values;
  }

  private static double[][] column(List<double[][]> pieces, int signal) {
    return pieces.stream().map(piece -> piece[signal]).toArray(double[][]::new);
  }

  /** Measures each segment from the level that it had before the record, and gives the spread. */
  private static double standardise(double[][] segments, boolean fromMean) {
    double squares = 0;
    int count = 0;
    for (double[] values : segments) {
      double first = values[0];
      double sum = 0;
      double changes = 0;
      double farthest = 0;
      for (int row = 1; row < values.length; row++) {
        double change = values[row] - values[row - 1];
        sum += values[row] - first;
        changes += change * change;
        farthest = Math.max(farthest, Math.abs(values[row] - first));
      }
      boolean seldomMoves = !fromMean && changes < 8 * farthest * farthest;
      double level = seldomMoves ? first : first + sum / values.length;
      Arrays.setAll(values, row -> values[row] - level);
      squares += Matrices.dot(values, values);
      count += values.length;
    }
    double spread = Math.sqrt(squares / count);
    for (int segment = 0; spread > 0 && segment < segments.length; segment++) {
      double[] values = segments[segment];
      Arrays.setAll(values, row -> values[row] / spread);
    }
    return spread;
  }
}
