package org.backshift.estimators.analysis.align;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.backshift.estimators.InputException;
import org.backshift.estimators.analysis.time.TimeColumn;
import org.backshift.estimators.report.time.TimeStep;
import org.backshift.estimators.table.Names;

/**
 * A length of time as a user types it: "5min", "1.5 h", "month", or a bare number.
 *
 * @param subject what it is, as the start of a message
 */
record TimeSpan(TimeStep length, String subject) {
  private static final Pattern SHAPE =
      Pattern.compile("((?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][+-]?\\d{1,3})?)?\\h*+(\\p{L}*+)");
  private static final Map<String, Double> SECONDS =
      Map.of(
          "ms|milliseconds?", 0.001,
          "s|secs?|seconds?", 1.0,
          "m|mins?|minutes?", 60.0,
          "h|hrs?|hours?|hourly", 3600.0,
          "d|days?|daily", 86_400.0,
          "w|wk|weeks?|weekly", 604_800.0);
  private static final Map<String, Double> MONTHS =
      Map.of("mo|months?|monthly", 1.0, "q|quarters?|quarterly", 3.0, "y|yr|years?|yearly", 12.0);

  /** Times are written to the microsecond, and dates have four-digit years. */
  private static final double SHORTEST_SECONDS = 1e-6;

  private static final double LONGEST_SECONDS = 3e10;

  /** Throws {@link InputException} unless it is a positive length. */
  static TimeSpan parse(String text, String subject) {
    Matcher shape = SHAPE.matcher(text.strip());
    // Elsewhere M is the month and MS its start, so neither may pass for a short step.
    Optional<TimeStep> length =
        shape.matches() && !shape.group(2).matches("MS?")
            ? length(
                new BigDecimal(Objects.requireNonNullElse(shape.group(1), "1")),
                shape.group(2).toLowerCase(Locale.ROOT))
            : Optional.empty();
    return new TimeSpan(
        length
            .filter(each -> each.length() > 0 && Double.isFinite(each.length()))
            .filter(
                each ->
                    !each.isInSeconds()
                        || (each.length() >= SHORTEST_SECONDS && each.length() <= LONGEST_SECONDS))
            .orElseThrow(
                () ->
                    new InputException(
                        "%s %s is no length of time. Write it as 30s, 5min, 1h, 1d, 1w, 1month or 1year, or as a number if the times are numbers."
                            .formatted(subject, Names.quote(text)))),
        subject);
  }

  private static Optional<TimeStep> length(BigDecimal count, String unit) {
    if (unit.isEmpty()) {
      return Optional.of(TimeStep.ofNumbers(count.doubleValue(), ""));
    }
    return times(count, unit, SECONDS)
        .map(TimeStep::ofSeconds)
        .or(
            () ->
                times(count, unit, MONTHS)
                    .filter(months -> months == Math.rint(months))
                    .map(months -> TimeStep.of(TimeStep.Unit.MONTH, months)));
  }

  private static Optional<Double> times(BigDecimal count, String unit, Map<String, Double> units) {
    return units.entrySet().stream()
        .filter(entry -> unit.matches(entry.getKey()))
        .map(entry -> count.multiply(BigDecimal.valueOf(entry.getValue())).doubleValue())
        .findFirst();
  }

  /** Throws {@link InputException} if the column's times are not measured that way. */
  TimeStep on(TimeColumn time) {
    boolean numbers = time.type().isNumeric() && !time.isDuration();
    if (numbers && length.isInSeconds()) {
      throw new InputException(
          "%s is %s, but the times in %s are plain numbers. Give it as a number in their unit, or convert them to dates."
              .formatted(subject, length.inWords(), Names.quote(time.name())));
    } else if (!numbers && !length.isInSeconds()) {
      throw new InputException(
          "%s is %s, without a unit. Add one, as in 30s, 5min, 1h or 1d."
              .formatted(subject, length.inWords()));
    }
    return length;
  }
}
