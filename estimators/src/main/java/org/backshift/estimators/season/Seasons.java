package org.backshift.estimators.season;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.backshift.estimators.model.Series;

/**
 * Finds the seasons of a series. The periods that the time step suggests are tested first. Only if
 * none of them shows are the data searched for another, which then needs far stronger evidence.
 */
public final class Seasons {
  /** Two years of whole weeks are a little under two years. */
  private static final double FEWEST_CYCLES = 1.9;

  private static final int FEWEST_CYCLES_IN_SEARCH = 3;
  private static final int FEWEST_ROWS = 8;
  private static final double CALENDAR_LEVEL = 0.01;

  /** Shared among all the periods that the rows could hold. */
  private static final double SEARCH_LEVEL = 0.002;

  /** A short season that is part of a long one fits into it at least so many times. */
  private static final int FEWEST_NESTED = 5;

  private static final int MOST_NESTED = 14;

  /** Up to this period the periodogram of a short series is too coarse to rely on. */
  private static final int ALWAYS_TRIED = 12;

  private Seasons() {}

  /**
   * The seasons of the first output, beyond what the inputs explain, the shortest first. Noise,
   * trends and growth have none. Gaps are allowed; of several segments the longest is read.
   *
   * @param calendarPeriods from {@link CalendarPeriods}; empty if the time step is not known
   */
  public static List<Season> find(Series series, List<Double> calendarPeriods) {
    Series stretch = Unexplained.stretch(series);
    if (Regression.present(stretch.output(0)).length < FEWEST_ROWS) {
      return List.of();
    }
    double[] values = tamed(Unexplained.of(evenScale(stretch.output(0)), stretch.inputs()));
    List<Season> seasons = new ArrayList<>();
    int inner = 1;
    for (double period : calendarPeriods.stream().sorted().toList()) {
      if (isLongEnough(values.length, period)
          && evidence(values, period, inner).pValue() < CALENDAR_LEVEL) {
        Season season = new Season(period, true);
        seasons.add(season);
        inner = season.isWhole() ? season.rows() : inner;
      }
    }
    return seasons.isEmpty() ? search(values) : List.copyOf(seasons);
  }

  /**
   * The one period for a model with a single seasonal lag, or 0 for none: the longest whole season
   * of any output, which holds the shorter ones, or else the shortest, rounded.
   */
  public static int period(Series series, List<Double> calendarPeriods) {
    List<Season> seasons =
        series.outputNames().stream()
            .map(output -> series.select(List.of(output), series.inputNames()))
            .flatMap(single -> find(single, calendarPeriods).stream())
            .toList();
    return seasons.stream()
        .filter(Season::isWhole)
        .mapToInt(Season::rows)
        .max()
        .orElse(seasons.stream().mapToInt(Season::rows).min().orElse(0));
  }

  /** Whether so many rows can show a season of this period. */
  public static boolean isLongEnough(int rows, double period) {
    return rows >= fewestRows(period);
  }

  /** The rows that it takes to show a season of this period. */
  public static int fewestRows(double period) {
    return (int) Math.max(FEWEST_ROWS, Math.ceil(FEWEST_CYCLES * period));
  }

  private static SeasonEvidence evidence(double[] values, double period, int inner) {
    SeasonEvidence pattern = SeasonEvidence.ofPattern(values, period, inner);
    // A shorter season echoes at its multiples too.
    return inner > 1
        ? pattern
        : pattern.or(SeasonEvidence.ofEcho(values, (int) Math.round(period)));
  }

  private static List<Season> search(double[] values) {
    int longest = values.length / FEWEST_CYCLES_IN_SEARCH;
    NavigableSet<Integer> periods = SpectralPeaks.periods(values, longest);
    if (longest <= 2 * ALWAYS_TRIED) {
      IntStream.rangeClosed(2, Math.min(longest, ALWAYS_TRIED)).forEach(periods::add);
    }
    Optional<Integer> found = strongest(values, periods, 1);
    if (found.isEmpty()) {
      return List.of();
    }
    int inner = nested(values, found.get()).orElse(found.get());
    NavigableSet<Integer> longer =
        SpectralPeaks.periods(Regression.lessPlaceMeans(values, inner), longest);
    // A pattern that changes has peaks beside its own, which point to periods near its multiples.
    longer.removeIf(period -> period <= MOST_NESTED * inner);
    for (int times = 2; times <= MOST_NESTED && times * inner <= longest; times++) {
      longer.add(times * inner);
    }
    Optional<Integer> outer =
        strongest(values, longer, inner)
            .filter(
                period ->
                    period % inner == 0
                        || SeasonEvidence.ofSmoothPattern(values, period, inner).pValue()
                            < SEARCH_LEVEL / values.length);
    if (outer.isEmpty()) {
      return List.of(new Season(inner, false));
    }
    Season season = new Season(outer.get(), false);
    return season.rows() / inner < FEWEST_NESTED
        ? List.of(season)
        : List.of(new Season(inner, false), season);
  }

  private static Optional<Integer> strongest(
      double[] values, NavigableSet<Integer> periods, int inner) {
    record Tried(int period, SeasonEvidence evidence) {}
    return periods.stream()
        .map(period -> new Tried(period, evidence(values, period, inner)))
        .filter(tried -> tried.evidence().pValue() < SEARCH_LEVEL / values.length)
        .max(Comparator.comparingDouble(tried -> tried.evidence().surprise()))
        .map(Tried::period);
  }

  /** A divisor of the period that holds most of its pattern, as the day does of the week's. */
  private static Optional<Integer> nested(double[] values, int period) {
    double[] changes = Regression.differenced(values, 1);
    double total = squaresWithin(changes, 1);
    double half = (total + squaresWithin(changes, period)) / 2;
    return IntStream.rangeClosed(2, Math.min(MOST_NESTED, period / 2))
        .filter(times -> period % times == 0)
        .mapToObj(times -> period / times)
        .filter(divisor -> squaresWithin(changes, divisor) < half)
        .filter(
            divisor ->
                (period / divisor >= FEWEST_NESTED && divisor >= FEWEST_NESTED)
                    || SeasonEvidence.ofPattern(values, period, divisor).pValue() > CALENDAR_LEVEL)
        .max(Comparator.comparingDouble(divisor -> evidence(values, divisor, 1).surprise()));
  }

  private static double squaresWithin(double[] values, int period) {
    return Arrays.stream(Regression.present(Regression.lessPlaceMeans(values, period)))
        .map(value -> value * value)
        .sum();
  }

  /** The logarithms, if the changes are more likely as percentages. */
  private static double[] evenScale(double[] values) {
    if (Arrays.stream(values).anyMatch(value -> value <= 0)) {
      return values;
    }
    double[] logs = Arrays.stream(values).map(Math::log).toArray();
    double typical = Math.exp(Arrays.stream(Regression.present(logs)).average().orElse(0));
    double[] relative = Arrays.stream(values).map(value -> value / typical).toArray();
    return squaresWithin(Regression.differenced(logs, 1), 1)
            < 0.9 * squaresWithin(Regression.differenced(relative, 1), 1)
        ? logs
        : values;
  }

  /**
   * The values with their wildest changes cut back, so that one spike hides no season, and with a
   * trace of noise, so that rounding in an exact line or curve does not pass for one.
   */
  private static double[] tamed(double[] values) {
    double[] sizes =
        Arrays.stream(Regression.differenced(Regression.present(values), 1))
            .skip(1)
            .map(Math::abs)
            .sorted()
            .toArray();
    double usual = sizes.length == 0 ? 0 : sizes[(int) (0.9 * sizes.length)];
    double limit = usual > 0 ? 3 * usual : Double.POSITIVE_INFINITY;
    Random trace = new Random(1);
    double[] tamed = values.clone();
    double before = Double.NaN;
    double level = 0;
    for (int row = 0; row < values.length; row++) {
      if (!Double.isNaN(values[row])) {
        level += Double.isNaN(before) ? 0 : Math.max(-limit, Math.min(limit, values[row] - before));
        before = values[row];
        tamed[row] = level + 1e-5 * trace.nextGaussian();
      }
    }
    return tamed;
  }
}
