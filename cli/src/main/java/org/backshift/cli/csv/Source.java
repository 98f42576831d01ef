package org.backshift.cli.csv;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * A file whose encoding is known.
 *
 * @param name the file as the user gave it, for messages
 */
record Source(String name, Path path, Charset encoding) {
  /** The text after any byte-order mark. */
  BufferedReader open() throws IOException {
    BufferedReader reader =
        new BufferedReader(new InputStreamReader(Files.newInputStream(path), encoding), 1 << 16);
    reader.mark(1);
    if (reader.read() != '\ufeff') {
      reader.reset();
    }
    return reader;
  }

  /** A parser that hands on rows of any length, empty ones too. */
  static CsvReader.CsvReaderBuilder parser(char delimiter) {
    return CsvReader.builder()
        .fieldSeparator(delimiter)
        .skipEmptyLines(false)
        .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
        .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
        .trimWhitespacesAroundQuotes(delimiter > ' ');
  }

  static String[] cells(CsvRecord record) {
    String[] cells = new String[record.getFieldCount()];
    for (int index = 0; index < cells.length; index++) {
      cells[index] = CellText.tidy(record.getField(index));
    }
    return cells;
  }

  /** Names a place in a message. */
  String line(long number) {
    return "line " + number + " of " + name;
  }
}
