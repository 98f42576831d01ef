package org.backshift.cli.csv;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.backshift.cli.csv.CsvOptions.DateOrder;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.time.WrittenTimes;
import org.backshift.estimators.table.Column;
import org.backshift.estimators.table.ColumnType;
import org.jspecify.annotations.Nullable;

/** A time column, rewritten in ISO form. The analysis names any cell that is no time. */
final class TimeReader implements ColumnReader {
  /** A packed date, month or week that a program has written as a decimal number. */
  private static final Pattern PACKED_WITH_POINT = Pattern.compile("(19|20)(\\d{4}|\\d{6})\\.0+");

  private final Source source;
  private final Optional<WrittenTimes.Order> order;
  private final CarriedReader numbers = new CarriedReader();

  /** The line of each row that does not follow on the line after the row before. */
  private final NavigableMap<Integer, Long> lines = new TreeMap<>();

  private int rows;
  private long lastLine = -1;

  TimeReader(Source source, @Nullable DateOrder given) {
    this.source = source;
    order =
        Optional.ofNullable(given)
            .map(
                each ->
                    each == DateOrder.DMY
                        ? WrittenTimes.Order.DAY_FIRST
                        : WrittenTimes.Order.MONTH_FIRST);
  }

  @Override
  public void survey(String cell, long line) {
    numbers.survey(cell, line);
    if (line != lastLine + 1) {
      lines.put(rows, line);
    }
    lastLine = line;
    rows++;
  }

  @Override
  public Conversion conversion(Optional<DecimalMark> fileMark, Consumer<String> warnings) {
    DecimalMark mark = provenMark().or(() -> fileMark).orElse(DecimalMark.POINT);
    return new Conversion(
        ColumnType.TEXT, (column, cell) -> column.add(withDecimalPoint(cell, mark)));
  }

  private static String withDecimalPoint(String cell, DecimalMark mark) {
    if (cell.endsWith("0") && PACKED_WITH_POINT.matcher(cell).matches()) {
      return cell.substring(0, cell.indexOf('.'));
    }
    if ((WrittenTimes.needsNoRewriting(cell) || DecimalMark.POINT.isPlain(cell))
        && (mark == DecimalMark.POINT || cell.indexOf('.') < 0)) {
      return cell;
    }
    double number = mark.parse(cell);
    return Double.isNaN(number) ? cell : Column.asText(number);
  }

  /** Takes the stored column, and the other columns of the same time. */
  Column inIsoForm(
      Column cells, List<Column> others, Progress progress, Consumer<String> warnings) {
    WrittenTimes written =
        new WrittenTimes(
            cells,
            others,
            new WrittenTimes.Origin(
                order, this::place, "Add --date-order dmy or --date-order mdy."),
            progress);
    written.warnings().forEach(warnings);
    return written.inIsoForm();
  }

  private String place(int row) {
    Map.Entry<Integer, Long> known = Objects.requireNonNull(lines.floorEntry(row));
    return "on " + source.line(known.getValue() + row - known.getKey());
  }

  @Override
  public Optional<DecimalMark> provenMark() {
    return numbers.provenMark();
  }
}
