package org.backshift.estimators.residuals;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.season.Season;
import org.backshift.estimators.season.Seasons;

/**
 * The seasons that the outputs really have. They are looked for only when something hints at one.
 */
final class DataSeasons {
  private final TestedModel model;
  private final List<Double> calendarPeriods;
  private final Map<Integer, List<Integer>> found = new HashMap<>();

  DataSeasons(TestedModel model, List<Double> calendarPeriods) {
    this.model = model;
    this.calendarPeriods = calendarPeriods;
  }

  /** The whole periods that the time step suggests, whether or not the data show them. */
  List<Integer> ofCalendar() {
    return calendarPeriods.stream()
        .filter(period -> period == Math.rint(period))
        .map(Double::intValue)
        .toList();
  }

  /** The longest season of the output, or of the model, of which this lag is about a multiple. */
  OptionalInt behind(int output, int lag) {
    return found.computeIfAbsent(output, this::find).stream()
        .mapToInt(Integer::intValue)
        .filter(period -> isNearMultiple(lag, period))
        .max();
  }

  private static boolean isNearMultiple(int lag, int period) {
    int slack = period < 7 ? 0 : 1;
    return lag >= period - slack && (lag + slack) % period <= 2 * slack;
  }

  private List<Integer> find(int output) {
    Series single =
        model.measured().select(List.of(model.outputNames().get(output)), model.inputNames());
    return Stream.concat(
            Seasons.find(single, calendarPeriods).stream().map(Season::rows),
            Stream.of(model.season()))
        .filter(period -> period > 1)
        .toList();
  }
}
