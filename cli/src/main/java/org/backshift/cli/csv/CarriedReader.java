package org.backshift.cli.csv;

import java.util.Optional;
import java.util.function.Consumer;

/**
 * A column that is only passed on to the output. It stays text unless all its cells are plain
 * numbers that lose nothing as such, so 007 and a twenty-digit key survive.
 */
final class CarriedReader implements ColumnReader {
  private static final int EXACT_DIGITS = 15;

  private boolean point = true;
  private boolean comma = true;
  private boolean proven;

  @Override
  public void survey(String cell, long line) {
    if ((!point && !comma) || cell.isEmpty()) {
      return;
    }
    boolean identifier = isIdentifier(cell);
    point = point && !identifier && DecimalMark.POINT.isPlain(cell);
    comma = comma && !identifier && DecimalMark.COMMA.isPlain(cell);
    proven = proven || Double.isNaN(DecimalMark.POINT.parse(cell) + DecimalMark.COMMA.parse(cell));
  }

  private static boolean isIdentifier(String cell) {
    boolean whole = cell.indexOf('.') < 0 && cell.indexOf(',') < 0;
    return cell.charAt(0) == '+'
        || (cell.length() > 1 && cell.charAt(0) == '0' && CellText.isDigit(cell.charAt(1)))
        || (whole && (cell.length() > EXACT_DIGITS || cell.contains("E") || cell.contains("e")));
  }

  @Override
  public Optional<DecimalMark> provenMark() {
    return proven && point != comma
        ? Optional.of(point ? DecimalMark.POINT : DecimalMark.COMMA)
        : Optional.empty();
  }

  @Override
  public Conversion conversion(Optional<DecimalMark> fileMark, Consumer<String> warnings) {
    DecimalMark mark = fileMark.orElse(DecimalMark.POINT);
    return (mark == DecimalMark.POINT ? point : comma) ? Conversion.numbers(mark) : Conversion.TEXT;
  }
}
