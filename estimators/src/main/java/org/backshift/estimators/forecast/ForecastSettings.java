package org.backshift.estimators.forecast;

import java.util.List;
import java.util.OptionalInt;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.season.Season;
import org.backshift.estimators.season.Seasons;

/**
 * What {@link AutoForecast} is told beside the series.
 *
 * @param calendarPeriods those that the time step suggests, the shortest first
 * @param season a period that is given in their place, or 0 or 1 for none
 * @param differences the ordinary differences of every member, if they are given
 * @param findsBreaks whether to look for spikes and level shifts
 */
public record ForecastSettings(
    List<Double> calendarPeriods,
    OptionalInt season,
    OptionalInt differences,
    boolean findsBreaks) {

  /** All else is automatic. */
  public static ForecastSettings of(List<Double> calendarPeriods) {
    return new ForecastSettings(calendarPeriods, OptionalInt.empty(), OptionalInt.empty(), true);
  }

  /** The periods that are to be expected: the given one, or else the calendar's. */
  public List<Double> periods() {
    if (season.isEmpty()) {
      return calendarPeriods;
    }
    return season.getAsInt() > 1 ? List.of((double) season.getAsInt()) : List.of();
  }

  List<Season> seasons(Series series) {
    return season.isEmpty()
        ? Seasons.find(series, calendarPeriods)
        : periods().stream()
            .filter(period -> Seasons.isLongEnough(series.rows(), period))
            .map(period -> new Season(period, false))
            .toList();
  }
}
