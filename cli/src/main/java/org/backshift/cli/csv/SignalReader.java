package org.backshift.cli.csv;

import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.backshift.estimators.InputException;
import org.backshift.estimators.analysis.data.MissingText;
import org.backshift.estimators.table.Names;
import org.jspecify.annotations.Nullable;

/** A column that must hold numbers, all with the same decimal mark. */
final class SignalReader implements ColumnReader {
  private final Source source;
  private final String name;
  private final char delimiter;
  private final Set<DecimalMark> possible;

  /** The first cell that the two marks read differently, such as 1,234. */
  private String twofold = "";

  private long twofoldLine;

  SignalReader(Source source, String name, char delimiter, @Nullable DecimalMark given) {
    this.source = source;
    this.name = name;
    this.delimiter = delimiter;
    possible = given == null ? EnumSet.allOf(DecimalMark.class) : EnumSet.of(given);
  }

  @Override
  public void survey(String cell, long line) {
    if (MissingText.matches(cell) || isPlain(cell)) {
      return;
    }
    possible.removeIf(mark -> Double.isNaN(mark.parse(cell)));
    if (possible.isEmpty()) {
      throw noNumber(cell, line);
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
    boolean otherMark =
        !Double.isNaN(DecimalMark.POINT.parse(cell))
            || !Double.isNaN(DecimalMark.COMMA.parse(cell));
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
    return Conversion.numbers(provenMark().or(() -> fileMark).orElseGet(this::markByDelimiter));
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
