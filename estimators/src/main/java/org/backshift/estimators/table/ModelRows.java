package org.backshift.estimators.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.backshift.estimators.InputException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.table.RowKind.Trait;

/** Reads the cells of a model table, whatever types a CSV reader has given its columns. */
final class ModelRows {
  private final Column group;
  private final Column term;
  private final Column output;
  private final Column source;
  private final Column lag;
  private final Column value;
  private final Column standardError;
  private final Map<String, Optional<TermText>> terms = new HashMap<>();

  private ModelRows(Table table) {
    group = optional(table, "group");
    term = table.column("term");
    output = table.column("output");
    source = table.column("source");
    lag = table.column("lag");
    value = table.column("value");
    standardError = optional(table, "std_error");
  }

  private static Column optional(Table table, String name) {
    return table.spec().find(name).isPresent()
        ? table.column(name)
        : Column.missing(name, ColumnType.TEXT, table.rows());
  }

  /** The rows of each group, without blank rows and those of the format. */
  static Map<String, List<ModelRow>> byGroup(Table table, Progress progress) {
    ModelRows cells = new ModelRows(table);
    cells.checkFormat(progress);
    Map<String, List<ModelRow>> groups = new LinkedHashMap<>();
    for (int row = 0; row < table.rows(); row++) {
      progress.checkCancelled();
      if (!cells.isBlank(row) && !cells.isFormat(row)) {
        groups
            .computeIfAbsent(name(cells.group, row), unused -> new ArrayList<>())
            .add(cells.read(row));
      }
    }
    return groups;
  }

  /** Comes first, since a newer format may hold rows that look like damage. */
  private void checkFormat(Progress progress) {
    for (int row = 0; row < term.size(); row++) {
      progress.checkCancelled();
      double format = isFormat(row) ? finite(value, row) : ModelTable.FORMAT;
      if (format < 1 || format > ModelTable.FORMAT || format != Math.rint(format)) {
        boolean newer = format > ModelTable.FORMAT && format == Math.rint(format);
        throw new InputException(
            "The model table has format %s, and this Backshift reads formats 1 to %s. %s"
                .formatted(
                    Column.asText(format),
                    ModelTable.FORMAT,
                    newer
                        ? "It is from a newer version: update Backshift, or fit the model again."
                        : "It is damaged: restore it, or fit the model again."));
      }
    }
  }

  private Optional<TermText> term(int row) {
    return terms.computeIfAbsent(term.text(row), TermText::parse);
  }

  private boolean isFormat(int row) {
    return term(row).filter(text -> text.kind() == RowKind.FORMAT).isPresent();
  }

  private boolean isBlank(int row) {
    return term.text(row).isBlank()
        && Stream.of(output, source, lag, value).allMatch(column -> column.text(row).isBlank());
  }

  private ModelRow read(int row) {
    TermText text =
        term(row)
            .orElseThrow(
                () ->
                    ModelRow.damaged(
                        row + 1,
                        "has the unknown term %s. Use intercept, ar, input, ma, covariance, difference, season, logarithm, mean, seasonal_ar, seasonal_ma, effect or denominator."
                            .formatted(Names.quote(term.text(row)))));
    RowKind kind = text.kind();
    String outputName = name(output, row);
    String sourceName = name(source, row);
    if (outputName.isEmpty() && !kind.has(Trait.ANY_OUTPUT)) {
      throw ModelRow.damaged(
          row + 1, "has no output. Give the name of the column that it predicts.");
    }
    if (sourceName.isEmpty() && kind.has(Trait.NEEDS_SOURCE)) {
      throw ModelRow.damaged(
          row + 1,
          kind == RowKind.INPUT
              ? "has no source. Give the name of the input column."
              : "has no source, which '%s' needs. Restore it, or remove the row."
                  .formatted(kind.label()));
    }
    double error = number(standardError, row);
    return new ModelRow(
        row + 1,
        text,
        outputName,
        kind.hasSource() ? sourceName : "",
        lag(kind, row),
        kind.isSaidByItsSource() && value.text(row).isBlank() ? 0 : finite(value, row),
        error > 0 && Double.isFinite(error) ? error : Double.NaN);
  }

  private int lag(RowKind kind, int row) {
    if (!kind.hasLag()) {
      if (Math.abs(number(lag, row)) > 0) {
        throw ModelRow.damaged(
            row + 1,
            "gives '" + kind.label() + "' a lag, but it has none. Make the lag 0 or empty.");
      }
      return 0;
    }
    double rows = kind == RowKind.EFFECT && lag.text(row).isBlank() ? 0 : finite(lag, row);
    int lowest = kind.has(Trait.LAG_FROM_0) ? 0 : 1;
    if (rows != Math.rint(rows) || rows < lowest || rows > kind.longestLag()) {
      throw ModelRow.damaged(
          row + 1,
          "has the lag %s. A lag of '%s' must be a whole number from %s to %s."
              .formatted(Column.asText(rows), kind.label(), lowest, kind.longestLag()));
    }
    return (int) rows;
  }

  private static double finite(Column column, int row) {
    double number = number(column, row);
    if (!Double.isFinite(number)) {
      throw ModelRow.damaged(
          row + 1,
          "has %s in the column %s. It needs a finite number there."
              .formatted(
                  column.text(row).isBlank() ? "nothing" : Names.quote(column.text(row)),
                  Names.quote(column.name())));
    }
    return number;
  }

  private static double number(Column column, int row) {
    return column.type() == ColumnType.TEXT
        ? NumberText.parseLeniently(column.text(row))
        : column.number(row);
  }

  private static String name(Column column, int row) {
    String text = column.text(row);
    return text.isBlank() ? "" : text;
  }
}
