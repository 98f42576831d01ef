package org.backshift.estimators.analysis.align;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.backshift.estimators.FitException;
import org.backshift.estimators.InputException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.data.GroupNames;
import org.backshift.estimators.analysis.data.NumberCells;
import org.backshift.estimators.analysis.data.RowPartition;
import org.backshift.estimators.table.Column;
import org.backshift.estimators.table.ColumnType;
import org.backshift.estimators.table.Limits;
import org.backshift.estimators.table.Names;
import org.backshift.estimators.table.Table;

/** The signals of a long or a wide table: their names, their methods, and where their cells are. */
final class SignalSources {
  private static final int MOST_SIGNALS = 10_000;

  /** The subject starts a message about the signal. */
  private record Source(String name, String subject, NumberCells cells) {}

  private final List<Source> sources = new ArrayList<>();
  private final Map<String, AlignMethod> methods = new HashMap<>();
  private final List<String> warnings = new ArrayList<>();
  private final AlignOptions options;
  private final Optional<Column> tags;
  private final Progress progress;

  /** In a long table, each row's index among the sources, or -1. */
  private int[] sourceOfRow = new int[0];

  /**
   * Finds the signals.
   *
   * @param keys the time and group columns
   * @throws InputException for a signal that is absent, or does not hold numbers
   */
  SignalSources(Table table, List<String> keys, AlignOptions options, Progress progress) {
    this.options = options;
    this.progress = progress;
    tags = options.tag().map(table::column);
    if (tags.isPresent()) {
      findTags(tags.get(), table.column(options.value().orElseThrow()));
    } else {
      findColumns(table, keys);
    }
    if (table.rows() > 0) {
      if (sources.isEmpty()) {
        throw new InputException(
            "The table has no signal that holds numbers. Convert its values to numbers, or choose other columns.");
      }
      options.methods().forEach((name, method) -> methods.put(spelled(name, names()), method));
    }
  }

  private void findColumns(Table table, List<String> keys) {
    boolean chosen = !options.signals().isEmpty();
    List<Column> columns =
        chosen
            ? options.signals().stream().map(table::column).toList()
            : table.columns().stream()
                .filter(column -> !keys.contains(column.name()))
                .filter(column -> column.type().isNumeric() || column.type() == ColumnType.TEXT)
                .toList();
    List<String> texts = new ArrayList<>();
    for (Column column : columns) {
      Source source =
          new Source(
              column.name(),
              "The column " + Names.quote(column.name()),
              new NumberCells(column, progress));
      add(source, () -> IntStream.range(0, table.rows()), texts);
    }
    warnOfTexts(texts, "");
  }

  private void findTags(Column tagColumn, Column values) {
    RowPartition byTag =
        new RowPartition(List.of(tagColumn), IntStream.range(0, values.size()).toArray(), progress);
    List<String> all = byTag.names();
    List<String> names =
        options.signals().isEmpty() || all.isEmpty()
            ? all
            : options.signals().stream().map(name -> spelled(name, all)).distinct().toList();
    Limits.check(
        names.size(),
        MOST_SIGNALS,
        "tags",
        "Check the tag column, or choose the signals (--signals).");
    NumberCells cells = new NumberCells(values, progress);
    sourceOfRow = new int[values.size()];
    Arrays.fill(sourceOfRow, -1);
    List<String> texts = new ArrayList<>();
    for (String name : names) {
      int[] rows = byTag.rows(name);
      if (add(
          new Source(name, "The tag " + Names.quote(name), cells),
          () -> Arrays.stream(rows),
          texts)) {
        Arrays.stream(rows).forEach(row -> sourceOfRow[row] = sources.size() - 1);
      }
    }
    warnOfTexts(texts, " Replace the words by numbers to keep a tag.");
    Map<String, String> twins = GroupNames.nearTwins(names, "tag");
    names.stream().filter(twins::containsKey).findFirst().map(twins::get).ifPresent(warnings::add);
  }

  /** A signal that the user did not choose is left out if it is mostly text. */
  private boolean add(Source source, Supplier<IntStream> rows, List<String> texts) {
    if (options.signals().isEmpty() && source.cells().isMostlyText(rows)) {
      texts.add(source.name());
      return false;
    }
    source.cells().check(source.subject(), rows);
    return sources.add(source);
  }

  private void warnOfTexts(List<String> texts, String remedy) {
    if (!texts.isEmpty()) {
      warnings.add(
          "Left out for holding mostly text: "
              + Names.list(texts.stream().distinct().toList())
              + "."
              + remedy);
    }
  }

  private static String spelled(String name, List<String> names) {
    return Names.find(name, names)
        .orElseThrow(
            () ->
                new InputException(
                    "There is no signal %s. The signals are %s."
                        .formatted(Names.quote(name), Names.list(names))));
  }

  List<String> names() {
    return sources.stream().map(Source::name).toList();
  }

  AlignMethod method(String signal) {
    return methods.getOrDefault(signal, options.method());
  }

  Optional<Column> tags() {
    return tags;
  }

  /** Copies one group's signals out. Throws {@link FitException} for an infinite value. */
  LoggedGroup read(TimeAxis axis, Optional<String> groupWarning) {
    List<String> found = new ArrayList<>(axis.warnings());
    groupWarning.ifPresent(found::add);
    found.addAll(warnings);
    List<LoggedSignal> signals = new ArrayList<>();
    BitSet logged = new BitSet();
    List<IntStream.Builder> byTag = sources.stream().map(source -> IntStream.builder()).toList();
    for (int index = 0; tags.isPresent() && index < axis.size(); index++) {
      int source = sourceOfRow[axis.row(index)];
      if (source >= 0) {
        byTag.get(source).add(index);
      }
    }
    for (int each = 0; each < sources.size(); each++) {
      progress.checkCancelled();
      Source source = sources.get(each);
      NumberCells cells = source.cells();
      int[] indexes =
          (tags.isPresent() ? byTag.get(each).build() : IntStream.range(0, axis.size()))
              .filter(
                  index ->
                      !Double.isNaN(value(source, axis.row(index)))
                          || cells.isStatus(axis.row(index)))
              .toArray();
      Arrays.stream(indexes).forEach(logged::set);
      found.addAll(cells.warnings(source.subject(), () -> Arrays.stream(indexes).map(axis::row)));
      signals.add(
          new LoggedSignal(
              source.name(),
              Arrays.stream(indexes).mapToDouble(axis::position).toArray(),
              Arrays.stream(indexes).mapToDouble(index -> value(source, axis.row(index))).toArray(),
              method(source.name()) == AlignMethod.SUM));
    }
    if (logged.isEmpty()) {
      throw new FitException("No signal has a value. Check the steps that fill the table.");
    }
    return new LoggedGroup(axis, signals, logged, found);
  }

  private static double value(Source source, int row) {
    double value = source.cells().numbers().number(row);
    if (Double.isInfinite(value)) {
      throw NumberCells.infinite(source.subject(), row);
    }
    return value;
  }
}
