package org.backshift.cli.csv;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.Arrays;
import java.util.Iterator;
import org.backshift.estimators.InputException;

/** The rows below a header, as they stand in the file. */
final class Rows {
  /** Takes a row's tidied cells, and the line where it starts. */
  @FunctionalInterface
  interface Visitor {
    void visit(String[] cells, long line);
  }

  private Rows() {}

  static void forEach(Source source, Header header, Visitor visitor) throws IOException {
    long line = header.line();
    try (BufferedReader reader = source.open()) {
      Header.skipLines(reader, header.line() - 1);
      Iterator<CsvRecord> records =
          Source.parser(header.delimiter()).ofCsvRecord(reader).iterator();
      if (header.written()) {
        records.next();
      }
      while (records.hasNext()) {
        CsvRecord record = records.next();
        line = record.getStartingLineNumber() + header.line() - 1;
        if (swallowsRows(record, header)) {
          throw new InputException(
              "A quote on %s is not closed, and takes in the rows below. Close it, or remove it."
                  .formatted(source.line(line)));
        }
        visitor.visit(Source.cells(record), line);
      }
    } catch (CsvParseException broken) {
      throw new InputException(
          "The row after %s cannot be split into cells. Look for a stray quote: one inside a quoted cell must be doubled."
              .formatted(source.line(line)),
          broken);
    }
  }

  /** Whether a cell goes on over a line that looks like a row of data itself. */
  private static boolean swallowsRows(CsvRecord record, Header header) {
    for (int index = 0; index < record.getFieldCount(); index++) {
      String cell = record.getField(index);
      if ((cell.indexOf('\n') >= 0 || cell.indexOf('\r') >= 0)
          && cell.lines().skip(1).anyMatch(line -> looksLikeRow(line, header))) {
        return true;
      }
    }
    return false;
  }

  private static boolean looksLikeRow(String line, Header header) {
    String[] cells = line.split("\\Q" + header.delimiter() + "\\E", -1);
    return cells.length == header.width()
        && Arrays.stream(cells)
            .map(String::strip)
            .anyMatch(cell -> DecimalMark.POINT.isPlain(cell) || DecimalMark.COMMA.isPlain(cell));
  }
}
