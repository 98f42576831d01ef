package org.backshift.estimators.analysis.time;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.backshift.estimators.InputException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.batch.Cancellation;
import org.backshift.estimators.analysis.data.MissingText;
import org.backshift.estimators.table.Column;
import org.backshift.estimators.table.ColumnType;
import org.backshift.estimators.table.Names;

/** A text column of times in local spellings, such as 31/01/2024 or 4-Mar-24 8:00 AM. */
public final class WrittenTimes {
  /** Which comes first in a date such as 01/02/2024. */
  public enum Order {
    DAY_FIRST,
    MONTH_FIRST
  }

  /**
   * What depends on where the cells come from.
   *
   * @param order as the user gave it
   * @param place names a row in a message, such as "in row 7"
   * @param orderRemedy a sentence that tells how to settle the order
   */
  public record Origin(Optional<Order> order, IntFunction<String> place, String orderRemedy) {
    static final Origin TABLE =
        new Origin(
            Optional.empty(),
            row -> "in row " + (row + 1),
            "Convert the column to a date type, or write its dates as 2024-01-31.");
  }

  private static final int MONTHS = 12;
  private static final int NONE = -1;

  private final Column cells;
  private final Origin origin;
  private final Progress progress;
  private final BitSet shortYears = new BitSet();
  private final List<String> warnings = new ArrayList<>();
  private final boolean monthFirst;

  // The first row that shows each thing.
  private int provesDayFirst = NONE;
  private int provesMonthFirst = NONE;
  private int ambiguous = NONE;
  private int shortYear = NONE;

  private String longest = "";
  private boolean paddedDates = true;
  private boolean paddedHours = true;

  /**
   * Looks at every cell.
   *
   * @param others the other columns of the same time, of which one may hold the clock
   * @throws InputException if the century, or the order of day and month, is unclear
   */
  public WrittenTimes(Column cells, List<Column> others, Origin origin, Progress progress) {
    this.cells = cells;
    this.origin = origin;
    this.progress = progress;
    for (int row = 0; row < cells.size(); row++) {
      Cancellation.checkAtRow(progress, row);
      survey(row);
    }
    monthFirst = origin.order().orElseGet(() -> order(others)) == Order.MONTH_FIRST;
    if (shortYear != NONE) {
      checkCentury();
    }
  }

  /** With plain spaces in place of those that do not break, which Java and spreadsheets write. */
  private String cell(int row) {
    return cells.text(row).replace('\u00a0', ' ').replace('\u202f', ' ').strip();
  }

  private void survey(int row) {
    String cell = cell(row);
    Optional<WrittenDate> found =
        needsNoRewriting(cell) ? Optional.empty() : WrittenDate.parse(cell);
    if (found.isEmpty()) {
      return;
    }
    WrittenDate date = found.get();
    if (date.open()) {
      ambiguous = first(ambiguous, row, date.day() != date.month());
      provesDayFirst = first(provesDayFirst, row, date.day() > MONTHS);
      provesMonthFirst = first(provesMonthFirst, row, date.month() > MONTHS);
    }
    if (date.year().length() == 2) {
      shortYear = first(shortYear, row, true);
      shortYears.set(Integer.parseInt(date.year()));
    }
    longest = cell.length() > longest.length() ? cell : longest;
    paddedDates &= date.paddedDate();
    paddedHours &= date.paddedHour();
  }

  private static int first(int earlier, int row, boolean shows) {
    return earlier == NONE && shows ? row : earlier;
  }

  /** Whether the cell is a time in any spelling that is read. */
  public static boolean isTime(String cell) {
    String iso = toIso(cell, false);
    return WrittenDate.match(cell).isPresent()
        || Arrays.stream(TimeSpelling.values())
            .anyMatch(spelling -> spelling.parse(iso).isPresent());
  }

  /** Spares ISO dates and plain numbers the regular expressions. */
  public static boolean needsNoRewriting(String cell) {
    int length = cell.length();
    boolean isoDate =
        length >= 10 && cell.charAt(4) == '-' && cell.charAt(7) == '-' && cell.charAt(9) != ' ';
    boolean isoClock =
        length >= 16
            && cell.charAt(13) == ':'
            && Character.isDigit(cell.charAt(11))
            && Character.toUpperCase(cell.charAt(length - 1)) != 'M'
            && cell.indexOf(',') < 0;
    boolean isoMonth =
        length == 7
            && cell.charAt(4) == '-'
            && isPlainNumber(cell.substring(0, 4))
            && isPlainNumber(cell.substring(5));
    return (isoDate && (length == 10 || isoClock)) || isoMonth || isPlainNumber(cell);
  }

  private static boolean isPlainNumber(String cell) {
    int points = 0;
    for (int index = 0; index < cell.length(); index++) {
      char letter = cell.charAt(index);
      if (letter == '.' ? ++points > 1 : letter < '0' || letter > '9') {
        return false;
      }
    }
    return true;
  }

  private Order order(List<Column> others) {
    if (provesDayFirst != NONE && provesMonthFirst != NONE) {
      throw new InputException(
          "%s, but %s %s. Write all its dates with day and month in the same order."
              .formatted(
                  found(provesDayFirst),
                  Names.quote(cell(provesMonthFirst)),
                  origin.place().apply(provesMonthFirst)));
    }
    if (provesDayFirst != NONE || provesMonthFirst != NONE || ambiguous == NONE) {
      return provesMonthFirst == NONE ? Order.DAY_FIRST : Order.MONTH_FIRST;
    }
    Order even =
        DateOrderEvidence.onlyEvenOrder(cells, others, progress)
            .orElseThrow(
                () ->
                    new InputException(
                        found(ambiguous)
                            + ", and no date shows whether the day or the month comes first. "
                            + origin.orderRemedy()));
    warnings.add(
        "%s, which was read as %s: only with the %s first are its times evenly spaced. If that is wrong: %s"
            .formatted(
                found(ambiguous),
                toIso(cell(ambiguous), even == Order.MONTH_FIRST),
                even == Order.MONTH_FIRST ? "month" : "day",
                origin.orderRemedy()));
    return even;
  }

  private void checkCentury() {
    if (shortYears.get(WrittenDate.PIVOT - 1) && shortYears.get(WrittenDate.PIVOT)) {
      throw new InputException(
          found(shortYear) + ", and its century is not clear. Write the years with four digits.");
    }
    warnings.add(
        "%s, which was read as %s. If that is wrong, write the years with four digits."
            .formatted(found(shortYear), toIso(cell(shortYear), monthFirst)));
  }

  private String found(int row) {
    return "The time column %s has %s %s"
        .formatted(Names.quote(cells.name()), Names.quote(cell(row)), origin.place().apply(row));
  }

  /** What was assumed. */
  public List<String> warnings() {
    return warnings;
  }

  /** The column with its times in ISO form. A cell that is no time stays as it is. */
  public Column inIsoForm() {
    Column.Builder rewritten = Column.builder(cells.name(), ColumnType.TEXT, cells.size());
    for (int row = 0; row < cells.size(); row++) {
      Cancellation.checkAtRow(progress, row);
      String cell = cell(row);
      rewritten.add(MissingText.matches(cell) ? null : toIso(cell, monthFirst));
    }
    return rewritten.build();
  }

  private static String toIso(String cell, boolean monthFirst) {
    return needsNoRewriting(cell)
        ? cell
        : WrittenDate.parse(cell)
            .map(date -> date.toIso(monthFirst))
            .orElseGet(() -> WrittenDate.withoutDate(cell));
  }

  /** A time as the column writes its dates; empty if it has none in a local spelling. */
  Optional<String> asWritten(Object time) {
    return WrittenDate.match(longest)
        .filter(example -> TimeArithmetic.hasDate(time))
        .map(example -> new DateTemplate(example, monthFirst, paddedDates, paddedHours).fill(time));
  }
}
