package org.backshift.cli.csv;

import java.util.BitSet;
import java.util.Optional;
import java.util.function.Consumer;
import org.backshift.cli.csv.CsvOptions.DateOrder;
import org.backshift.estimators.InputException;
import org.backshift.estimators.table.Column;
import org.backshift.estimators.table.ColumnType;
import org.backshift.estimators.table.Names;
import org.jspecify.annotations.Nullable;

/** The time column, rewritten in ISO form. The analysis names any cell that is no time. */
final class TimeReader implements ColumnReader {
  private static final int MONTHS = 12;

  /** A cell that shows something, kept for the message. */
  private record Witness(String cell, long line) {}

  private final Source source;
  private final String name;
  private final @Nullable DateOrder given;
  private final CarriedReader numbers = new CarriedReader();
  private final BitSet shortYears = new BitSet();
  private @Nullable Witness dayFirst;
  private @Nullable Witness monthFirst;
  private @Nullable Witness open;
  private @Nullable Witness shortYear;

  TimeReader(Source source, String name, @Nullable DateOrder given) {
    this.source = source;
    this.name = name;
    this.given = given;
  }

  @Override
  public void survey(String cell, long line) {
    numbers.survey(cell, line);
    if (!needsNoRewriting(cell)) {
      WrittenDate.parse(cell).ifPresent(date -> survey(date, new Witness(cell, line)));
    }
  }

  private void survey(WrittenDate date, Witness witness) {
    if (date.open()) {
      open = open == null && date.day() != date.month() ? witness : open;
      dayFirst = dayFirst == null && date.day() > MONTHS ? witness : dayFirst;
      monthFirst = monthFirst == null && date.month() > MONTHS ? witness : monthFirst;
    }
    if (date.year().length() == 2) {
      shortYear = shortYear == null ? witness : shortYear;
      shortYears.set(Integer.parseInt(date.year()));
    }
  }

  /** Spares ISO dates and plain numbers the regular expressions. */
  private static boolean needsNoRewriting(String cell) {
    int length = cell.length();
    boolean isoDate =
        length >= 10 && cell.charAt(4) == '-' && cell.charAt(7) == '-' && cell.charAt(9) != ' ';
    boolean isoClock =
        length >= 16
            && cell.charAt(13) == ':'
            && CellText.isDigit(cell.charAt(11))
            && Character.toUpperCase(cell.charAt(length - 1)) != 'M'
            && cell.indexOf(',') < 0;
    return (isoDate && (length == 10 || isoClock)) || DecimalMark.POINT.isPlain(cell);
  }

  @Override
  public Conversion conversion(Optional<DecimalMark> fileMark, Consumer<String> warnings) {
    boolean swap = (given == null ? order() : given) == DateOrder.MDY;
    DecimalMark mark = provenMark().or(() -> fileMark).orElse(DecimalMark.POINT);
    if (shortYear != null) {
      if (shortYears.get(WrittenDate.PIVOT - 1) && shortYears.get(WrittenDate.PIVOT)) {
        throw new InputException(
            found(shortYear) + ", and its century is not clear. Write the years with four digits.");
      }
      warnings.accept(
          found(shortYear)
              + ", which was read as "
              + rewrite(shortYear.cell(), swap, mark)
              + ". If that is wrong, write the years with four digits.");
    }
    return new Conversion(
        ColumnType.TEXT,
        (column, cell) -> column.add(CellText.isMissing(cell) ? null : rewrite(cell, swap, mark)));
  }

  private DateOrder order() {
    if (dayFirst != null && monthFirst != null) {
      throw new InputException(
          "%s, but %s on line %s. Write all its dates with day and month in the same order."
              .formatted(found(dayFirst), Names.quote(monthFirst.cell()), monthFirst.line()));
    }
    if (dayFirst == null && monthFirst == null && open != null) {
      throw new InputException(
          found(open)
              + ", and no date shows whether the day or the month comes first. Add --date-order dmy or --date-order mdy.");
    }
    return monthFirst == null ? DateOrder.DMY : DateOrder.MDY;
  }

  private String found(Witness witness) {
    return "The time column %s has %s on %s"
        .formatted(Names.quote(name), Names.quote(witness.cell()), source.line(witness.line()));
  }

  private static String rewrite(String cell, boolean monthFirst, DecimalMark mark) {
    if (needsNoRewriting(cell) && (mark == DecimalMark.POINT || cell.indexOf('.') < 0)) {
      return cell;
    }
    double number = mark.parse(cell);
    if (!Double.isNaN(number)) {
      return Column.asText(number);
    }
    return WrittenDate.parse(cell)
        .map(date -> date.toIso(monthFirst))
        .orElseGet(() -> WrittenDate.withoutDate(cell));
  }

  @Override
  public Optional<DecimalMark> provenMark() {
    return numbers.provenMark();
  }
}
