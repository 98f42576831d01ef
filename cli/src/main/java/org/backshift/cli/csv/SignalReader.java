package org.backshift.cli.csv;

import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.backshift.estimators.InputException;
import org.backshift.estimators.analysis.data.MissingText;
import org.backshift.estimators.analysis.data.StatusText;
import org.backshift.estimators.table.Column;
import org.backshift.estimators.table.ColumnType;
import org.backshift.estimators.table.Names;
import org.jspecify.annotations.Nullable;

/**
 * A column of numbers, all with the same decimal mark. If it has status words or flags it becomes
 * text with decimal points, and the analysis reads and counts them as it does for any host.
 */
final class SignalReader implements ColumnReader {
  private final Source source;
  private final String name;
  private final char delimiter;
  private final Set<DecimalMark> possible;
  private final boolean takesAnyText;
  private boolean holdsText;

  /** The first cell that the two marks read differently, such as 1,234. */
  private String twofold = "";

  private long twofoldLine;

  /**
   * Unless it takes any text, it refuses a cell that is no number, no status word and has no flag.
   */
  SignalReader(
      Source source,
      String name,
      char delimiter,
      @Nullable DecimalMark given,
      boolean takesAnyText) {
    this.takesAnyText = takesAnyText;
    this.source = source;
    this.name = name;
    this.delimiter = delimiter;
    possible = given == null ? EnumSet.allOf(DecimalMark.class) : EnumSet.of(given);
  }

  @Override
  public void survey(String whole, long line) {
    if (MissingText.matches(whole) || isPlain(whole)) {
      return;
    }
    String cell = StatusText.withoutFlag(whole);
    boolean number = DecimalMark.isNumber(cell);
    holdsText |= !number || cell.length() < whole.length();
    if (!number && (takesAnyText || StatusText.isStatus(whole))) {
      return;
    }
    possible.removeIf(mark -> Double.isNaN(mark.parse(cell)));
    if (possible.isEmpty()) {
      throw noNumber(whole, line);
    }
    if (possible.size() == 2
        && twofold.isEmpty()
        && DecimalMark.POINT.parse(cell) != DecimalMark.COMMA.parse(cell)) {
      twofold = cell;
      twofoldLine = line;
    }
  }

  private boolean isPlain(String cell) {
    return (!possible.contains(DecimalMark.POINT) || DecimalMark.POINT.isPlain(cell))
        && (!possible.contains(DecimalMark.COMMA) || DecimalMark.COMMA.isPlain(cell));
  }

  private InputException noNumber(String cell, long line) {
    boolean otherMark = DecimalMark.isNumber(StatusText.withoutFlag(cell));
    return new InputException(
        found(cell, line)
            + (otherMark
                ? ", whose decimal mark is not that of the rows above or of --decimal. Write the whole column with one mark."
                : ", which is not a number. Correct it, or leave the cell empty to make it a gap."));
  }

  private String found(String cell, long line) {
    return "The column "
        + Names.quote(name)
        + " has "
        + Names.quote(cell)
        + " on "
        + source.line(line);
  }

  @Override
  public Optional<DecimalMark> provenMark() {
    return possible.size() == 1 ? possible.stream().findFirst() : Optional.empty();
  }

  @Override
  public Conversion conversion(Optional<DecimalMark> fileMark, Consumer<String> warnings) {
    DecimalMark mark = provenMark().or(() -> fileMark).orElseGet(this::markByDelimiter);
    return holdsText
        ? new Conversion(
            ColumnType.TEXT, (column, cell) -> column.add(withDecimalPoint(cell, mark)))
        : Conversion.numbers(mark);
  }

  private static @Nullable String withDecimalPoint(String cell, DecimalMark mark) {
    if (MissingText.matches(cell)) {
      return null;
    }
    String bare = StatusText.withoutFlag(cell);
    double number = mark.parse(bare);
    return Double.isNaN(number)
        ? FormulaGuard.unguard(cell)
        : Column.asText(number) + cell.substring(bare.length());
  }

  /** Semicolons go with a decimal comma, and every other delimiter with a point. */
  private DecimalMark markByDelimiter() {
    DecimalMark usual = delimiter == ';' ? DecimalMark.COMMA : DecimalMark.POINT;
    if (twofold.isEmpty() || twofold.contains(usual == DecimalMark.COMMA ? "," : ".")) {
      return usual;
    }
    throw new InputException(
        found(twofold, twofoldLine)
            + ", where the mark could stand for decimals or for thousands. Add --decimal point or --decimal comma.");
  }
}
