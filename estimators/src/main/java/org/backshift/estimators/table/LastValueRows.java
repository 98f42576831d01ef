package org.backshift.estimators.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.backshift.estimators.InputException;
import org.backshift.estimators.model.DynamicModel;
import org.backshift.estimators.model.Series;

/**
 * Writes and reads the last rows of a model's data. A row such as {@code last_values(y)} has a list
 * as its source, oldest first, which ends {@code lag} rows before the data's end.
 */
final class LastValueRows {
  private static final String GAP = "?";
  private static final Pattern SPACES = Pattern.compile("\\s+");

  /** With one more number, a list still fits a database's usual 255 characters. */
  private static final int FULL = 225;

  private LastValueRows() {}

  static List<ModelRow> write(Series series, String output) {
    List<ModelRow> rows = new ArrayList<>();
    double[][] signals = series.signals();
    for (int signal = 0; signal < signals.length; signal++) {
      TermText term = new TermText(RowKind.LAST_VALUES, series.signalName(signal), 0);
      StringBuilder list = new StringBuilder();
      int count = 0;
      for (int row = 0; row < series.rows(); row++) {
        double value = signals[signal][row];
        list.append(count++ == 0 ? "[" : " ")
            .append(Double.isFinite(value) ? Column.asText(value) : GAP);
        int lag = series.rows() - 1 - row;
        if (list.length() > FULL || lag == 0) {
          rows.add(new ModelRow(0, term, output, list + "]", lag, count, Double.NaN));
          list.setLength(0);
          count = 0;
        }
      }
    }
    return rows;
  }

  /** Empty unless each of the model's outputs and inputs has a list. */
  static Optional<Series> read(RowSet rows, DynamicModel model) {
    Map<String, List<ModelRow>> lists = new HashMap<>();
    rows.of(RowKind.LAST_VALUES)
        .forEach(
            row -> lists.computeIfAbsent(row.term().detail(), name -> new ArrayList<>()).add(row));
    List<String> listed = List.copyOf(lists.keySet());
    List<String> names =
        Stream.concat(model.outputNames().stream(), model.inputNames().stream()).toList();
    List<double[]> columns = new ArrayList<>();
    for (String name : names) {
      Optional<List<ModelRow>> own = Names.find(name, listed).map(lists::get);
      if (own.isEmpty()) {
        return Optional.empty();
      }
      columns.add(joined(own.get()));
    }
    int length = columns.stream().mapToInt(column -> column.length).min().orElseThrow();
    rows.check(length, Limits.LAST_ROWS, "last values");
    double[][] signals =
        columns.stream()
            .map(column -> Arrays.copyOfRange(column, column.length - length, column.length))
            .toArray(double[][]::new);
    int outputs = model.outputNames().size();
    return Optional.of(
        Series.of(
            model.outputNames(),
            Arrays.copyOf(signals, outputs),
            model.inputNames(),
            Arrays.copyOfRange(signals, outputs, signals.length)));
  }

  private static double[] joined(List<ModelRow> lists) {
    List<double[]> parts = new ArrayList<>();
    int length = 0;
    for (ModelRow row : lists.stream().sorted(Comparator.comparingInt(ModelRow::lag)).toList()) {
      if (row.lag() != length) {
        throw row.damaged(
            "has last values that do not join the later ones. Restore them, or remove the 'last_values' rows.");
      }
      double[] values = values(row);
      parts.add(values);
      length += values.length;
    }
    Collections.reverse(parts);
    return parts.stream().flatMapToDouble(Arrays::stream).toArray();
  }

  private static double[] values(ModelRow row) {
    String list = row.source().strip();
    if (!list.startsWith("[") || !list.endsWith("]")) {
      throw unreadable(row);
    }
    return Arrays.stream(SPACES.split(list.substring(1, list.length() - 1).strip(), -1))
        .mapToDouble(
            word -> {
              double value = NumberText.parseLeniently(word);
              if (!Double.isFinite(value) && !word.equals(GAP)) {
                throw unreadable(row);
              }
              return value;
            })
        .toArray();
  }

  private static InputException unreadable(ModelRow row) {
    return row.damaged(
        "needs a list of numbers as its source, such as [1.5 2 ? 3]. Restore it, or remove the 'last_values' rows.");
  }
}
