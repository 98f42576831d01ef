package org.backshift.estimators.analysis.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.backshift.estimators.FitException;
import org.backshift.estimators.InputException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.batch.Cancellation;
import org.backshift.estimators.report.Words;
import org.backshift.estimators.table.Column;
import org.backshift.estimators.table.ColumnType;
import org.backshift.estimators.table.Names;
import org.backshift.estimators.table.NumberText;

/** A column as numbers, with a note of each cell of text that was not simply a number. */
public final class NumberCells {
  private static final int WORDS_NAMED = 3;
  private static final Map<String, Double> WORDS =
      Map.of(
          "true",
          1.0,
          "false",
          0.0,
          "infinity",
          Double.POSITIVE_INFINITY,
          "-infinity",
          Double.NEGATIVE_INFINITY);

  private final Column source;
  private final Column numbers;
  private final BitSet statuses = new BitSet();
  private final BitSet flagged = new BitSet();
  private final BitSet unreadable = new BitSet();

  /** Throws {@link InputException} for a column that holds neither numbers nor text. */
  public NumberCells(Column column, Progress progress) {
    source = column;
    if (column.type().isNumeric()) {
      numbers = column;
    } else if (column.type() == ColumnType.TEXT) {
      double[] values = new double[column.size()];
      for (int row = 0; row < values.length; row++) {
        Cancellation.checkAtRow(progress, row);
        values[row] = read(column.text(row).strip(), row);
      }
      numbers = Column.numbers(column.name(), values);
    } else {
      throw notNumeric(column.name());
    }
  }

  public static InputException notNumeric(String column) {
    return new InputException(
        "The column %s does not hold numbers, so it cannot be an output or input. Convert it to numbers, or choose another."
            .formatted(Names.quote(column)));
  }

  public static FitException infinite(String subject, int row) {
    return new FitException(
        "%s has an infinite value in row %s. Correct it, or make the cell empty so that it counts as a gap."
            .formatted(subject, row + 1));
  }

  private double read(String cell, int row) {
    if (MissingText.matches(cell)) {
      return Double.NaN;
    }
    String bare = StatusText.withoutFlag(cell);
    double number = NumberText.parse(bare);
    if (!Double.isNaN(number)) {
      flagged.set(row, bare.length() < cell.length());
      return number;
    }
    number = WORDS.getOrDefault(cell.toLowerCase(Locale.ROOT), Double.NaN);
    if (Double.isNaN(number)) {
      (StatusText.isStatus(cell) ? statuses : unreadable).set(row);
    }
    return number;
  }

  /** NaN where a cell is empty or holds no number. */
  public Column numbers() {
    return numbers;
  }

  /** Whether the cell holds a word such as "Bad" in place of a number. */
  public boolean isStatus(int row) {
    return statuses.get(row);
  }

  private boolean isText(int row) {
    return statuses.get(row) || unreadable.get(row);
  }

  /** Whether more of these rows hold text than numbers. */
  public boolean isMostlyText(Supplier<IntStream> rows) {
    return (!statuses.isEmpty() || !unreadable.isEmpty())
        && rows.get().filter(this::isText).count()
            > rows.get().filter(row -> !Double.isNaN(numbers.number(row))).count();
  }

  /**
   * Checks these rows.
   *
   * @param subject starts the message, such as "The column 'y'"
   * @throws InputException if they are mostly text, or a cell looks like a mistyped number
   */
  public void check(String subject, Supplier<IntStream> rows) {
    if (isMostlyText(rows)) {
      throw new InputException(
          "%s holds mostly text, such as %s, where numbers are needed. Convert it to numbers, or choose another."
              .formatted(subject, cell(rows.get().filter(this::isText).findFirst().orElseThrow())));
    }
    OptionalInt mistyped =
        unreadable.isEmpty() ? OptionalInt.empty() : rows.get().filter(unreadable::get).findFirst();
    if (mistyped.isPresent()) {
      throw new InputException(
          "%s has the text %s, where a number is needed. Correct the cell or make it empty, or choose another column."
              .formatted(subject, cell(mistyped.getAsInt())));
    }
  }

  private String cell(int row) {
    return Names.quote(source.text(row)) + " in row " + (row + 1);
  }

  /** Counts the status words and the flags in these rows. */
  public List<String> warnings(String subject, Supplier<IntStream> rows) {
    List<String> warnings = new ArrayList<>();
    int[] words = among(statuses, rows);
    if (words.length > 0) {
      warnings.add(
          "%s has words in place of numbers in %s (%s), first in row %s. %s as missing."
              .formatted(
                  subject,
                  Words.count(words.length, "cell"),
                  someWords(words),
                  words[0] + 1,
                  words.length == 1 ? "It counts" : "They count"));
    }
    int[] flags = among(flagged, rows);
    if (flags.length > 0) {
      warnings.add(
          "%s has a flag behind the number in %s, first %s. The numbers were used without their flags."
              .formatted(subject, Words.count(flags.length, "cell"), cell(flags[0])));
    }
    return warnings;
  }

  private static int[] among(BitSet marked, Supplier<IntStream> rows) {
    return marked.isEmpty() ? new int[0] : rows.get().filter(marked::get).sorted().toArray();
  }

  private String someWords(int[] rows) {
    List<String> words =
        Arrays.stream(rows).mapToObj(source::text).distinct().limit(WORDS_NAMED + 1).toList();
    return words.size() > WORDS_NAMED
        ? Names.list(words.subList(0, WORDS_NAMED)) + " and others"
        : Names.list(words);
  }
}
