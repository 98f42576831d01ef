package org.backshift.cli.csv;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.backshift.estimators.InputException;
import org.backshift.estimators.analysis.data.MissingText;
import org.backshift.estimators.table.Names;
import org.jspecify.annotations.Nullable;

/** One pass over the rows that hold data, without units, notes, totals and empty rows. */
final class DataRows {
  private static final int MOST_UNIT_ROWS = 8;
  private static final Set<String> TOTALS =
      Set.of("total", "totals", "grand total", "sum", "summe", "gesamt", "average", "mean");

  /** Rows of one kind. */
  private static final class Tally {
    private long count;
    private long firstLine;

    void add(long rows, long line) {
      firstLine = count == 0 ? line : firstLine;
      count += rows;
    }
  }

  private final Source source;
  private final Header header;
  private final int[] signals;
  private final Rows.Visitor visitor;
  private final Tally units = new Tally();
  private final Tally notes = new Tally();
  private final Tally empty = new Tally();
  private final Tally shortened = new Tally();
  private final Tally totals = new Tally();
  private long rows;
  private long emptySinceLastRow;

  /** The latest row waits here until it is known not to be a closing row of totals. */
  private String @Nullable [] waiting;

  private long waitingLine;
  private boolean totalsLeftOut;

  private DataRows(Source source, Header header, int[] signals, Rows.Visitor visitor) {
    this.source = source;
    this.header = header;
    this.signals = signals;
    this.visitor = visitor;
  }

  /** Hands on each row with as many cells as the header has. */
  static DataRows visit(Source source, Header header, int[] signals, Rows.Visitor visitor)
      throws IOException {
    DataRows pass = new DataRows(source, header, signals, visitor);
    Rows.forEach(source, header, pass::take);
    pass.finish();
    return pass;
  }

  private void take(String[] cells, long line) {
    int first = firstFilled(cells, 0);
    if (first == cells.length) {
      emptySinceLastRow++;
    } else if (isNote(cells)) {
      notes.add(1, line);
    } else if (rows == 0 && units.count < MOST_UNIT_ROWS && isUnits(cells)) {
      units.add(1, line);
    } else {
      release();
      passOverEmptyRows(line);
      if (!CellText.isDigit(cells[first].charAt(0)) && isTotals(cells[first])) {
        totals.add(1, line);
      }
      waiting = fitted(cells, line);
      waitingLine = line;
      rows++;
    }
  }

  private void passOverEmptyRows(long line) {
    if (rows > 0 && emptySinceLastRow > 0) {
      empty.add(emptySinceLastRow, line - emptySinceLastRow);
      // A spreadsheet has no other way to write an empty cell of its only column.
      for (long gap = emptySinceLastRow; header.width() == 1 && gap > 0; gap--) {
        visitor.visit(new String[] {""}, line - gap);
      }
    }
    emptySinceLastRow = 0;
  }

  private void release() {
    if (waiting != null) {
      visitor.visit(waiting, waitingLine);
    }
  }

  private void finish() {
    totalsLeftOut =
        signals.length > 0 && rows > 1 && totals.count == 1 && totals.firstLine == waitingLine;
    if (!totalsLeftOut) {
      release();
    }
  }

  private static boolean isTotals(String cell) {
    return TOTALS.contains(cell.toLowerCase(Locale.ROOT).replace(":", ""));
  }

  private boolean isNote(String[] cells) {
    return cells[0].startsWith("```")
        || (cells.length == 1 && header.width() > 1 && !CellText.isDigit(cells[0].charAt(0)));
  }

  /** Words where the signals belong, and no number or time anywhere. */
  private boolean isUnits(String[] cells) {
    return Arrays.stream(signals).anyMatch(index -> index < cells.length && isUnit(cells[index]))
        && Arrays.stream(cells).noneMatch(Header::isValue);
  }

  /** A dash stands for no unit. */
  private static boolean isUnit(String cell) {
    return cell.equals("-") || !MissingText.matches(cell);
  }

  private String[] fitted(String[] cells, long line) {
    int width = header.width();
    if (cells.length == width) {
      return cells;
    }
    if (firstFilled(cells, width) < cells.length) {
      throw new InputException(
          "There are %s cells on %s, but the header on line %s names %s: %s. Put quotes around cells that hold the delimiter, or name the header's line with --header-line."
              .formatted(
                  cells.length,
                  source.line(line),
                  header.line(),
                  width,
                  Names.list(header.labels())));
    }
    String[] fitted = Arrays.copyOf(cells, width);
    if (cells.length < width) {
      Arrays.fill(fitted, cells.length, width, "");
      if (firstFilled(header.names().toArray(String[]::new), cells.length) < width) {
        shortened.add(1, line);
      }
    }
    return fitted;
  }

  private static int firstFilled(String[] cells, int start) {
    int index = start;
    while (index < cells.length && cells[index].isEmpty()) {
      index++;
    }
    return index;
  }

  /**
   * What was left out or filled in.
   *
   * @param byPosition whether a row's place is its time, so that leaving one out closes a gap
   */
  List<String> warnings(boolean byPosition) {
    List<String> warnings = new ArrayList<>();
    describe(warnings, units, "left out as units or headings.");
    describe(warnings, notes, "left out as a note.");
    describe(warnings, shortened, "shorter than the header; the absent cells count as missing.");
    if (totalsLeftOut) {
      describe(warnings, totals, "left out as a row of totals.");
    }
    if (header.width() == 1) {
      describe(warnings, empty, "empty, and taken as a missing value.");
    } else if (byPosition) {
      describe(warnings, empty, "empty, and left out. Write NA where a measurement is missing.");
    }
    return warnings;
  }

  private void describe(List<String> warnings, Tally tally, String fate) {
    if (tally.count > 0) {
      String more = tally.count == 1 ? "" : " (with " + (tally.count - 1) + " more)";
      warnings.add("The row on " + source.line(tally.firstLine) + more + " is " + fate);
    }
  }
}
