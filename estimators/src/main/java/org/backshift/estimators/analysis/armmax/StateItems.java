package org.backshift.estimators.analysis.armmax;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.backshift.estimators.InputException;
import org.backshift.estimators.table.Names;
import org.backshift.estimators.table.Table;

/** The rows of one output of one group in the state table: named lists of numbers and texts. */
final class StateItems {
  private record Cell(double value, String text) {}

  private static final String CHECK = "check";

  /** Per value, a little more than a spreadsheet's rounding to 15 digits. */
  private static final double ROUNDING = 2e-14;

  private final Map<String, NavigableMap<Integer, Cell>> items = new LinkedHashMap<>();

  void put(String item, int index, double value, String text) {
    if (items.computeIfAbsent(item, unused -> new TreeMap<>()).put(index, new Cell(value, text))
        != null) {
      throw new InputException(
          Names.quote(item)
              + " has index "
              + index
              + " twice, as when two states are concatenated");
    }
  }

  void putNumbers(String item, double... values) {
    for (int index = 0; index < values.length; index++) {
      put(item, index + 1, values[index], "");
    }
  }

  /**
   * The brackets keep CSV readers and spreadsheets from taking a text for a number, date or
   * formula.
   */
  void putTexts(String item, List<String> texts) {
    for (int index = 0; index < texts.size(); index++) {
      put(item, index + 1, Double.NaN, "[" + texts.get(index) + "]");
    }
  }

  private List<Cell> cells(String item) {
    NavigableMap<Integer, Cell> cells = items.getOrDefault(item, new TreeMap<>());
    if (!cells.isEmpty() && cells.lastKey() != cells.size()) {
      throw new InputException("rows of " + Names.quote(item) + " are missing");
    }
    return List.copyOf(cells.values());
  }

  double[] numbers(String item) {
    return cells(item).stream().mapToDouble(Cell::value).toArray();
  }

  double number(String item, double lowest, double highest) {
    double[] values = numbers(item);
    if (values.length != 1 || !(values[0] >= lowest && values[0] <= highest)) {
      throw new InputException(Names.quote(item) + " is missing or impossible");
    }
    return values[0];
  }

  int whole(String item, int highest) {
    return whole(number(item, 0, highest), 0, highest, item);
  }

  static int whole(double value, int lowest, int highest, String name) {
    if (!(value >= lowest && value <= highest) || value != Math.rint(value)) {
      throw new InputException(
          Names.quote(name) + " must be a whole number from " + lowest + " to " + highest);
    }
    return (int) value;
  }

  List<String> texts(String item) {
    List<String> texts = cells(item).stream().map(cell -> cell.text().strip()).toList();
    if (!texts.stream().allMatch(text -> text.startsWith("[") && text.endsWith("]"))) {
      throw new InputException(
          "a text of " + Names.quote(item) + " is missing or has lost its brackets");
    }
    return texts.stream().map(text -> text.substring(1, text.length() - 1)).toList();
  }

  Map<String, double[]> allNumbers() {
    Map<String, double[]> numbers = new LinkedHashMap<>();
    items.keySet().forEach(item -> numbers.put(item, numbers(item)));
    return numbers;
  }

  /** Adds the rows, and last a sum that shows whether they are later changed. */
  void write(Table.Builder table, String group, String output) {
    items.forEach(
        (item, cells) ->
            cells.forEach(
                (index, cell) -> table.row(group, output, item, index, cell.value(), cell.text())));
    table.row(group, output, CHECK, 1, checkTerms().sum(), "");
  }

  void verify() {
    double[] terms = checkTerms().toArray();
    double allowed = ROUNDING * Arrays.stream(terms).map(term -> 2 + Math.abs(term)).sum();
    if (!(Math.abs(Arrays.stream(terms).sum() - number(CHECK, -Double.MAX_VALUE, Double.MAX_VALUE))
        <= allowed)) {
      throw new InputException(
          "its values no longer match its 'check' row, so some were lost, edited or rounded to fewer than 15 digits");
    }
  }

  /** Logs, so that each value counts by its relative change, whatever its size. */
  private DoubleStream checkTerms() {
    return items.entrySet().stream()
        .filter(item -> !item.getKey().equals(CHECK))
        .flatMap(item -> item.getValue().entrySet().stream())
        .mapToDouble(entry -> (1 + 1.0 / entry.getKey()) * checkTerm(entry.getValue().value()));
  }

  private static double checkTerm(double value) {
    if (Double.isNaN(value)) {
      return 0.25;
    }
    return Math.abs(value) < 1e-300 ? 0.5 : Math.log(Math.abs(value)) + (value > 0 ? 1 : 2);
  }
}
