package org.backshift.estimators.screening;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.Orders;
import org.backshift.estimators.model.Runs;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.numerics.LaggedMoments;
import org.backshift.estimators.numerics.LeastSquares;
import org.hipparchus.special.Beta;

/**
 * Regresses each input on the outputs. Granger's test finds a loop in which the input also has a
 * life of its own. Where it has none, its past repeats the output's and that test is blind, so the
 * regression must then have the form of a control law.
 */
final class FeedbackSearch {
  private static final int EXCERPT_ROWS = 8000;
  private static final int OWN_LAGS = 12;
  private static final int OTHER_LAGS = 4;
  private static final int FEWEST_SPARE_ROWS = 15;
  private static final double LEVEL = 1e-4;

  /** The shares of an input's innovations that count beside a same-row answer, and alone. */
  private static final double SLIGHT = 0.01;

  private static final double NOTABLE = 0.1;
  private static final double NEARLY_ALL = 0.9;

  /** An input that its own past predicts to this share of its variance is a computed signal. */
  private static final double COMPUTED = 1e-6;

  private final Series series;
  private final Progress progress;
  private final int outputs;
  private final int ownLags;
  private final int otherLags;
  private final LaggedMoments layout;
  private final double[] moments;
  private final int rows;
  private final Map<Integer, DelayScan> scans = new HashMap<>();

  private FeedbackSearch(Series series, Progress progress) {
    this.series = series;
    this.progress = progress;
    outputs = series.outputCount();
    int count = outputs + series.inputCount();
    ownLags = Math.max(2, Math.min(OWN_LAGS, series.rows() / 20));
    otherLags = Math.max(2, Math.min(OTHER_LAGS, series.rows() / (20 * count)));
    double[][] signals = Arrays.copyOf(series.signals(), count + 1);
    Arrays.setAll(signals, at -> at < count ? fromFirst(signals[at]) : new double[series.rows()]);
    Arrays.fill(signals[count], 1);
    int[] lagCounts = new int[count + 1];
    Arrays.setAll(lagCounts, at -> at == count ? 1 : 1 + (at < outputs ? otherLags : ownLags));
    layout = new LaggedMoments(new int[count + 1], lagCounts);
    Runs runs =
        Runs.complete(
            series,
            new Orders(otherLags, ownLags + 1, 0, Collections.nCopies(series.inputCount(), 0)));
    runs.list().forEach(run -> layout.add(signals, run.from(), run.to(), progress));
    moments = layout.matrix();
    rows = runs.length();
  }

  static List<Feedback> run(Series whole, Progress progress) {
    if (whole.inputCount() == 0) {
      return List.of();
    }
    Series series = Excerpt.of(whole, EXCERPT_ROWS);
    int[] moving =
        IntStream.range(0, series.inputCount())
            .filter(input -> !ColumnRange.of(series.input(input)).isHeld())
            .toArray();
    if (moving.length == 0) {
      return List.of();
    }
    FeedbackSearch search = new FeedbackSearch(series, progress);
    return Arrays.stream(moving)
        .mapToObj(
            input ->
                IntStream.range(0, series.outputCount())
                    .mapToObj(output -> search.test(input, output))
                    .flatMap(Optional::stream)
                    .max(Comparator.comparing(Feedback::sameRow).thenComparing(Feedback::share)))
        .flatMap(Optional::stream)
        .toList();
  }

  private static double[] fromFirst(double[] column) {
    double first = Arrays.stream(column).filter(Double::isFinite).findFirst().orElse(0);
    double[] shifted = new double[column.length];
    Arrays.setAll(shifted, row -> column[row] - first);
    return shifted;
  }

  private Optional<Feedback> test(int input, int output) {
    progress.checkCancelled();
    int signal = outputs + input;
    int[] known =
        join(
                lags(signal, 1, ownLags),
                IntStream.range(outputs, outputs + series.inputCount())
                    .filter(other -> other != signal)
                    .flatMap(other -> lags(other, 0, otherLags)))
            .toArray();
    int spare = rows - known.length - otherLags - 2;
    if (spare < FEWEST_SPARE_ROWS) {
      return Optional.empty();
    }
    LeastSquares fit =
        regress(signal, join(IntStream.of(known), lags(output, 1, otherLags), lags(output, 0, 0)));
    double open = fit.residualMoments(1 + known.length)[0];
    if (!(open > COMPUTED * fit.residualMoments(1)[0])) {
      return Optional.empty();
    }
    double afterPast = Math.max(0, fit.residualMoments(1 + known.length + otherLags)[0]);
    double afterPresent = Math.max(0, fit.residualMoments()[0]);
    double pastShare = 1 - afterPast / open;
    boolean follows = pastShare > SLIGHT && isSignificant(afterPast / open, otherLags, spare);
    double answer = fit.coefficients(0)[1 + known.length + otherLags];
    boolean sameRow =
        (afterPresent < (1 - NEARLY_ALL) * afterPast && isControlLaw(signal, output))
            || (follows
                && isSignificant(afterPresent / afterPast, 1, spare)
                && (outputs == 1 || afterPresent / afterPast < afterPast / open)
                && opposesThePlant(input, output, answer));
    if (!sameRow && !(follows && pastShare > NOTABLE)) {
      return Optional.empty();
    }
    double share = sameRow ? 1 - afterPresent / open : pastShare;
    return Optional.of(
        new Feedback(input, output, sameRow, share, isDetermined(signal, sameRow ? 0 : 1)));
  }

  /** The F test of so many more regressors, from the share of the squares that they leave. */
  private static boolean isSignificant(double left, int regressors, int spare) {
    return left < 1 && Beta.regularizedBeta(left, spare / 2.0, regressors / 2.0) < LEVEL;
  }

  /**
   * Control is negative feedback, while a plant that acts at once has the sign of its later answer.
   * Several outputs can pass a prompt effect between them, so there it takes dead time on all.
   */
  private boolean opposesThePlant(int input, int output, double answer) {
    return effect(input, output).filter(trial -> trial.gain() * answer < 0).isPresent()
        && (outputs == 1
            || IntStream.range(0, outputs)
                .mapToObj(each -> effect(input, each))
                .flatMap(Optional::stream)
                .allMatch(trial -> trial.delay() > 1));
  }

  private Optional<DelayScan.Trial> effect(int input, int output) {
    List<Integer> shortest = Collections.nCopies(series.inputCount(), 1);
    return scans
        .computeIfAbsent(
            output,
            unused ->
                DelayScan.of(series, output, shortest, DelayScan.usualLimit(series), progress))
        .found(input);
  }

  private boolean isControlLaw(int signal, int output) {
    return hasIntegralAction(signal, output) || isProportional(signal, output);
  }

  /**
   * Whether the input's changes follow the output's level. Read backwards as a plant, that would
   * answer at once and have no lasting gain.
   */
  private boolean hasIntegralAction(int signal, int output) {
    LeastSquares law = regress(signal, join(lags(signal, 1, 2), lags(output, 0, 2)));
    double[] weights = law.coefficients(0);
    double leak = 1 - weights[1] - weights[2];
    double level = weights[3] + weights[4] + weights[5];
    double levelSquares = level * level * regress(output, IntStream.empty()).residualMoments()[0];
    return Math.abs(leak) < 0.1 * level / weights[3]
        && levelSquares > 200 * law.residualMoments()[0] / rows;
  }

  /** Whether a wandering input is a multiple of the output, but for the rounding of the two. */
  private boolean isProportional(int signal, int output) {
    LeastSquares law = regress(signal, lags(output, 0, 0));
    double rounding = Math.hypot(resolution(signal), law.coefficients(0)[1] * resolution(output));
    return law.residualMoments()[0] < rows * rounding * rounding / 6
        && regress(signal, lags(signal, 1, 1)).residualMoments()[0]
            < 0.75 * law.residualMoments(1)[0];
  }

  private double resolution(int signal) {
    double[] column = series.signals()[signal];
    return IntStream.range(1, column.length)
        .mapToDouble(row -> Math.abs(column[row] - column[row - 1]))
        .filter(move -> move > 0)
        .min()
        .orElse(0);
  }

  /** The other inputs are left out here, since a logged set point is an experiment. */
  private boolean isDetermined(int signal, int firstLag) {
    IntStream all = IntStream.range(0, outputs).flatMap(each -> lags(each, firstLag, otherLags));
    LeastSquares fit = regress(signal, join(lags(signal, 1, ownLags), all));
    return fit.residualMoments()[0] < (1 - NEARLY_ALL) * fit.residualMoments(1 + ownLags)[0];
  }

  /** The first coefficient is the constant's. */
  private LeastSquares regress(int signal, IntStream regressors) {
    return new LeastSquares(
        moments,
        layout.size(),
        join(IntStream.of(layout.size() - 1), regressors).toArray(),
        new int[] {layout.index(signal, 0)},
        progress);
  }

  private IntStream lags(int signal, int first, int last) {
    return IntStream.rangeClosed(layout.index(signal, first), layout.index(signal, last));
  }

  private static IntStream join(IntStream... parts) {
    return Arrays.stream(parts).flatMapToInt(part -> part);
  }
}
