package org.backshift.estimators.analysis.time;

import java.time.Month;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.batch.Cancellation;
import org.backshift.estimators.analysis.data.MissingText;
import org.backshift.estimators.table.Column;
import org.backshift.estimators.table.ColumnType;

/**
 * A column of small whole numbers that is part of a time, such as the year or the month. It may be
 * text: 01, Q1, W05 or January.
 *
 * @param numbers NaN for a missing cell
 * @param example the longest cell
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record TimePartColumn(Column source, double[] numbers, String example) {
  private static final Pattern SHAPE = Pattern.compile("([QqMmWw]?)(\\d{1,4})(?:\\.0+)?");
  private static final int SHORTEST_NAME = 3;

  /** Empty if a cell is anything else. */
  static Optional<TimePartColumn> of(Column column, Progress progress) {
    double[] numbers = new double[column.size()];
    String longest = "";
    for (int row = 0; row < numbers.length; row++) {
      Cancellation.checkAtRow(progress, row);
      String cell = column.text(row).strip();
      numbers[row] = number(cell);
      if (!Double.isNaN(numbers[row])) {
        boolean padded = cell.length() == longest.length() && isPadded(cell);
        longest = cell.length() > longest.length() || padded ? cell : longest;
      } else if (!MissingText.matches(cell)) {
        return Optional.empty();
      }
    }
    return Optional.of(new TimePartColumn(column, numbers, longest));
  }

  private static double number(String cell) {
    Matcher shape = SHAPE.matcher(cell);
    if (shape.matches()) {
      return Integer.parseInt(shape.group(2));
    }
    int month = cell.length() < SHORTEST_NAME ? 0 : WrittenDate.monthNamed(cell);
    return month > 0 ? month : Double.NaN;
  }

  private static boolean isPadded(String cell) {
    Matcher shape = SHAPE.matcher(cell);
    return shape.matches() && shape.group(2).length() == 2 && shape.group(2).startsWith("0");
  }

  double lowest() {
    return Arrays.stream(numbers).filter(Double::isFinite).min().orElse(0);
  }

  double highest() {
    return Arrays.stream(numbers).filter(Double::isFinite).max().orElse(0);
  }

  /** The part that the cells or the column's name show, if they do. */
  Optional<TimePart> evidentPart() {
    Matcher shape = SHAPE.matcher(example);
    if (!example.isEmpty() && !shape.matches()) {
      return Optional.of(TimePart.MONTH);
    }
    return switch (example.isEmpty() ? "" : shape.group(1).toUpperCase(Locale.ROOT)) {
      case "Q" -> Optional.of(TimePart.QUARTER);
      case "M" -> Optional.of(TimePart.MONTH);
      case "W" -> Optional.of(TimePart.WEEK);
      default -> lowest() >= 1000 ? Optional.of(TimePart.YEAR) : TimePart.named(source.name());
    };
  }

  /** The number as a cell of this column. */
  Object cell(int number) {
    if (source.type() != ColumnType.TEXT) {
      return (long) number;
    }
    Matcher shape = SHAPE.matcher(example);
    return shape.matches()
        ? shape.group(1) + (number < 10 && isPadded(example) ? "0" : "") + number
        : DateTemplate.name(Month.of(number).name(), example);
  }
}
