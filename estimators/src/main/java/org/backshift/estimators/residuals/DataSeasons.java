package org.backshift.estimators.residuals;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.season.Season;
import org.backshift.estimators.season.Seasons;

/**
 * The seasons that the outputs really have. They are looked for only when something hints at one.
 */
final class DataSeasons {
  private static final double HINT = 0.001;

  private final TestedModel model;
  private final List<Double> calendarPeriods;
  private final Map<Integer, List<Integer>> found = new HashMap<>();
  private final Map<Integer, List<Integer>> tested = new HashMap<>();

  DataSeasons(TestedModel model, List<Double> calendarPeriods) {
    this.model = model;
    this.calendarPeriods = calendarPeriods;
  }

  /**
   * The whole periods that the time step suggests, and one that the data show if the residuals'
   * strongest far lag hints at it. They are settled at the first call for each output.
   */
  List<Integer> toTest(int output, Supplier<Optional<FarLags.StrongestLag>> farLag) {
    return tested.computeIfAbsent(
        output,
        unused ->
            IntStream.concat(
                    calendarPeriods.stream()
                        .filter(period -> period == Math.rint(period))
                        .mapToInt(Double::intValue),
                    farLag.get().filter(hint -> hint.pValue() < HINT).stream()
                        .flatMapToInt(hint -> behind(output, hint.lag()).stream()))
                .boxed()
                .toList());
  }

  /** Whether the time step or the model suggests any season. */
  boolean areExpected() {
    return !calendarPeriods.isEmpty() || model.season() > 0;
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
