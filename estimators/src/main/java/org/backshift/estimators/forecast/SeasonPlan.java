package org.backshift.estimators.forecast;

import java.util.List;
import org.backshift.estimators.season.Season;
import org.backshift.estimators.season.Seasons;

/**
 * How each season enters the models.
 *
 * @param inner the period of the first seasonal lag, or 0 for none
 * @param outer the period of a second one, a multiple of the first, or 0 for none
 * @param waves the periods that are too long for a lag, and get sines and cosines
 * @param pattern the period of a fixed pattern, or 0. A calendar's season gets one even where it is
 *     not clear, since the pattern is shrunk to what the data support.
 */
record SeasonPlan(int inner, int outer, List<Double> waves, int pattern) {
  static final SeasonPlan NONE = new SeasonPlan(0, 0, List.of(), 0);

  /** A lag costs time in proportion to its length. This holds a week of half hours. */
  static final int LONGEST_LAG = 400;

  /** A year of weeks is rounded to 52. A year of days would lose its weekdays. */
  private static final int LONGEST_ROUNDED = 60;

  private static final int LONGEST_CHEAP_LAG = 24;
  private static final int CYCLES_OF_LAGS = 12;
  private static final int CYCLES_OF_WAVES = 5;
  private static final int FEWEST_FITTED = 600;

  /** No fit reads more rows, whatever its seasons. */
  static final int MOST_FITTED = 20_000;

  static SeasonPlan of(List<Season> seasons, List<Double> calendarPeriods, int rows) {
    List<Season> lagged = seasons.stream().filter(SeasonPlan::suitsALag).toList();
    int inner = lagged.isEmpty() ? 0 : lagged.get(0).rows();
    int outer =
        lagged.stream()
            .mapToInt(Season::rows)
            .filter(period -> period > inner && period % inner == 0)
            .max()
            .orElse(0);
    List<Double> waves =
        seasons.stream()
            .filter(season -> season.rows() > Math.max(inner, outer))
            .map(Season::period)
            .toList();
    int unclear =
        calendarPeriods.stream()
            .map(period -> new Season(period, true))
            .filter(
                season ->
                    seasons.isEmpty()
                        && suitsALag(season)
                        && Seasons.isLongEnough(rows, season.period() * 1.5))
            .mapToInt(Season::rows)
            .min()
            .orElse(0);
    return new SeasonPlan(inner, outer, waves, Math.max(unclear, Math.max(inner, outer)));
  }

  private static boolean suitsALag(Season season) {
    return season.period() <= (season.isWhole() ? LONGEST_LAG : LONGEST_ROUNDED);
  }

  /** Whether its lags make each fit dear. */
  boolean isLong() {
    return longest() > LONGEST_CHEAP_LAG;
  }

  /** The longest seasonal lag, or 0. */
  int longest() {
    return Math.max(inner, outer);
  }

  /** How many of the latest rows are fitted: older ones cost time, and tell of another regime. */
  int fittedRows() {
    double longestWave = waves.stream().mapToDouble(period -> period).max().orElse(0);
    double rows = Math.max(CYCLES_OF_LAGS * pattern, CYCLES_OF_WAVES * longestWave);
    return (int) Math.min(MOST_FITTED, Math.max(FEWEST_FITTED, rows));
  }
}
