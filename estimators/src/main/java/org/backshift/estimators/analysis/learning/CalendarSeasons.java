package org.backshift.estimators.analysis.learning;

import java.util.List;
import org.backshift.estimators.report.time.TimeStep;
import org.backshift.estimators.season.CalendarPeriods;

/** Turns a time step into the seasons that it suggests. */
public final class CalendarSeasons {
  private static final int WORKING_DAYS = 5;

  private CalendarSeasons() {}

  /** In rows, the shortest first; none if the step tells nothing. */
  public static List<Double> of(TimeStep step) {
    return switch (step.unit()) {
      case ROW -> List.of();
      case NUMBER -> ofFractionalYears(step.count());
      case MONTH -> CalendarPeriods.ofMonths((int) step.count());
      case BUSINESS_DAY ->
          step.count() == 1 ? CalendarPeriods.ofDaysPerWeek(WORKING_DAYS) : List.of();
      case SECOND, MINUTE, HOUR, DAY, WEEK -> CalendarPeriods.ofSeconds(step.length());
    };
  }

  /** R writes monthly times as 1949.000, 1949.083 and so on. */
  private static List<Double> ofFractionalYears(double step) {
    return List.of(4.0, 12.0).stream().filter(rows -> Math.abs(rows * step - 1) < 0.01).toList();
  }
}
