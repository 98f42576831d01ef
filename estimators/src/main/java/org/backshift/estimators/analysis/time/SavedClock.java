package org.backshift.estimators.analysis.time;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;
import org.backshift.estimators.InputException;
import org.backshift.estimators.table.Column;
import org.backshift.estimators.table.ColumnType;
import org.backshift.estimators.table.Names;
import org.backshift.estimators.table.NumberText;

/** Where a series ended, and on which grid. It is stored as text, so that a later run can go on. */
public record SavedClock(Object last, TimeGrid grid) {
  private static final int SECONDS_PER_WEEK = 7 * TimeArithmetic.SECONDS_PER_DAY;

  /** Whether a saved text goes on in weeks, which settles what a cell such as 202403 means. */
  public static boolean countsWeeks(String text) {
    String[] parts = text.strip().split(" ", -1);
    return parts.length == 4
        && (parts[0].matches("(19|20)\\d{4}")
            || NumberText.parse(parts[3]) % SECONDS_PER_WEEK == 0);
  }

  /** Such as "2024-01-31 MONTH 31 1.0". */
  public String save() {
    return Column.asText(last) + " " + grid.unit() + " " + grid.day() + " " + grid.step();
  }

  public static SavedClock parse(String text, TimeColumn column) {
    String[] parts = text.strip().split(" ", -1);
    Optional<TimeGrid> grid = parts.length == 4 ? grid(parts) : Optional.empty();
    if (grid.isEmpty()) {
      throw new InputException(
          "The saved time %s is damaged. Use the state as it was written, or start without one."
              .formatted(Names.quote(text)));
    }
    if (column.type() == ColumnType.DATE && parts[0].matches("\\d{6}")) {
      // Version 1.0.0 took weeks such as 202405 for plain numbers.
      Optional<Object> week = TimeSpelling.ISO_WEEK.parse(parts[0]);
      if (week.isPresent() && column.asWeeks().isPresent()) {
        return new SavedClock(
            week.get(),
            TimeGrid.of(TimeGrid.Unit.WALL_CLOCK).withStep(grid.get().step() * SECONDS_PER_WEEK));
      }
    }
    Object last =
        spellings(column.type())
            .flatMap(spelling -> spelling.parse(parts[0]).stream())
            .filter(
                time -> grid.get().unit() == TimeGrid.Unit.ELAPSED || TimeArithmetic.hasDate(time))
            .filter(time -> !(time instanceof Double number) || Double.isFinite(number))
            .findFirst()
            .orElseThrow(
                () ->
                    new InputException(
                        "%s holds another kind of time than the saved %s. Use the same column as before, or start without the state."
                            .formatted(column.subject(), Names.quote(parts[0]))));
    return new SavedClock(last, grid.get());
  }

  /** A file of whole numbers may follow one with decimals, and dates alone one with times. */
  private static Stream<TimeSpelling> spellings(ColumnType type) {
    return switch (type) {
      case INTEGER -> Stream.of(TimeSpelling.WHOLE, TimeSpelling.NUMBER);
      case NUMBER -> Stream.of(TimeSpelling.NUMBER);
      case DATE -> Stream.of(TimeSpelling.DATE, TimeSpelling.DATE_TIME);
      case DATE_TIME -> Stream.of(TimeSpelling.DATE_TIME);
      case TIME -> Stream.of(TimeSpelling.TIME);
      default -> Stream.of(TimeSpelling.ZONED);
    };
  }

  private static Optional<TimeGrid> grid(String[] parts) {
    double day = NumberText.parse(parts[2]);
    double step = NumberText.parse(parts[3]);
    boolean sound =
        day >= 0
            && day <= TimeGrid.LAST_DAY
            && (parts[3].equals("NaN") || (step > 0 && Double.isFinite(step)));
    return Arrays.stream(TimeGrid.Unit.values())
        .filter(unit -> sound && unit.name().equals(parts[1]))
        .findFirst()
        .map(unit -> new TimeGrid(unit, (int) day, step));
  }
}
