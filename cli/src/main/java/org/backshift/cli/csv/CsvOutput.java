package org.backshift.cli.csv;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.time.LocalDate;
import java.time.temporal.Temporal;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.regex.Pattern;
import org.backshift.estimators.table.Column;
import org.backshift.estimators.table.ColumnType;
import org.backshift.estimators.table.Table;
import org.hipparchus.util.RyuDouble;
import org.jspecify.annotations.Nullable;

/** Writes a table with commas, decimal points and empty cells for what is missing. */
public final class CsvOutput {
  private static final int ROWS_BETWEEN_REPORTS = 1 << 14;

  /** Exponents of ten between which a number is written out. */
  private static final int SMALLEST_PLAIN = -4;

  private static final int LARGEST_PLAIN = 15;

  /** Java leaves out seconds that are 0, and other programs want one spelling in a column. */
  private static final Pattern WITHOUT_SECONDS = Pattern.compile("(^|T)\\d\\d:\\d\\d(?!:)");

  private CsvOutput() {}

  /** Leaves the writer open, and tells the share of the rows that is done. */
  public static void write(Table table, Writer writer, DoubleConsumer progress) throws IOException {
    CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(writer);
    List<Column> columns = table.columns();
    try {
      csv.writeRecord(columns.stream().map(column -> FormulaGuard.guard(column.name())).toList());
      String[] cells = new String[columns.size()];
      for (int row = 0; row < table.rows(); row++) {
        for (int index = 0; index < cells.length; index++) {
          cells[index] = cell(columns.get(index), row);
        }
        csv.writeRecord(cells);
        if (row % ROWS_BETWEEN_REPORTS == 0) {
          progress.accept((double) row / table.rows());
        }
      }
      csv.flush();
    } catch (UncheckedIOException failure) {
      throw failure.getCause();
    }
  }

  private static String cell(Column column, int row) {
    return column.type() == ColumnType.NUMBER
        ? number(column.number(row))
        : text(column.value(row));
  }

  /** Any {@link Column#value} as it is written, before any quotes. */
  public static String text(@Nullable Object value) {
    if (value instanceof Double number) {
      return number(number);
    }
    return value instanceof Temporal && !(value instanceof LocalDate)
        ? WITHOUT_SECONDS.matcher(value.toString()).replaceFirst("$0:00")
        : FormulaGuard.guard(Column.asText(value));
  }

  /** The shortest text that reads back as the same double, on any Java version. */
  private static String number(double value) {
    if (Double.isNaN(value)) {
      return "";
    }
    if (Double.isInfinite(value)) {
      return FormulaGuard.guard(Double.toString(value));
    }
    String text = RyuDouble.doubleToString(value, SMALLEST_PLAIN, LARGEST_PLAIN);
    return text.endsWith(".0") ? text.substring(0, text.length() - 2) : text;
  }
}
