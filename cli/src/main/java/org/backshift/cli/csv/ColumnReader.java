package org.backshift.cli.csv;

import java.util.Optional;
import java.util.function.Consumer;
import org.backshift.estimators.analysis.data.MissingText;
import org.backshift.estimators.table.Column;
import org.backshift.estimators.table.ColumnType;

/** Reads one column in two passes: the first learns its spelling, the second stores its cells. */
interface ColumnReader {
  /** Labels stay text, whatever they look like. */
  ColumnReader LABELS = (mark, warnings) -> Conversion.TEXT;

  /** The way from a cell's text to its column. */
  record Conversion(ColumnType type, Adder adder) {
    static final Conversion TEXT =
        new Conversion(
            ColumnType.TEXT,
            (column, cell) -> column.add(cell.isEmpty() ? null : FormulaGuard.unguard(cell)));

    static Conversion numbers(DecimalMark mark) {
      return new Conversion(
          ColumnType.NUMBER,
          (column, cell) ->
              column.addNumber(MissingText.matches(cell) ? Double.NaN : mark.parse(cell)));
    }
  }

  @FunctionalInterface
  interface Adder {
    void add(Column.Builder column, String cell);
  }

  /** Sees a cell in the first pass. */
  default void survey(String cell, long line) {}

  /** The decimal mark, if this column's cells allow only one. */
  default Optional<DecimalMark> provenMark() {
    return Optional.empty();
  }

  /**
   * Decides, after the first pass.
   *
   * @param fileMark the decimal mark that the rest of the file shows, if any
   */
  Conversion conversion(Optional<DecimalMark> fileMark, Consumer<String> warnings);
}
