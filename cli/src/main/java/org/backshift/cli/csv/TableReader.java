package org.backshift.cli.csv;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.backshift.cli.csv.ColumnReader.Conversion;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.data.ColumnNames;
import org.backshift.estimators.table.Column;
import org.backshift.estimators.table.ColumnType;
import org.backshift.estimators.table.Limits;
import org.backshift.estimators.table.Names;
import org.backshift.estimators.table.Table;

/**
 * Reads the rows below a header in two passes. The first holds nothing: it checks the limits and
 * learns each column's spelling. The second fills columns of exactly the right size.
 */
final class TableReader {
  private static final int ROWS_BETWEEN_CHECKS = 1 << 14;

  private record Held(int index, ColumnReader reader) {}

  private final Source source;
  private final Header header;
  private final List<String> names;
  private final CsvOptions options;
  private final Progress progress;
  private final int[] signals;
  private final boolean byPosition;
  private final List<Held> held = new ArrayList<>();
  private final boolean[] filled;
  private int rows;
  private int stored;

  TableReader(Source source, Header header, CsvOptions options, Wanted wanted, Progress progress) {
    this.source = source;
    this.header = header;
    this.options = options;
    this.progress = progress;
    names = header.labels();
    filled = new boolean[names.size()];
    chooseReaders(wanted);
    signals =
        held.stream()
            .filter(column -> column.reader() instanceof SignalReader)
            .filter(column -> !indexes(wanted.numbersOrText()).contains(column.index()))
            .mapToInt(Held::index)
            .toArray();
    byPosition = signals.length > 0 && wanted.times().isEmpty();
  }

  private List<Integer> indexes(List<String> wanted) {
    return wanted.stream()
        .flatMap(name -> Names.find(name, names).stream())
        .map(names::indexOf)
        .toList();
  }

  private void chooseReaders(Wanted wanted) {
    List<Integer> numbers = indexes(wanted.signals());
    List<Integer> open = indexes(wanted.numbersOrText());
    List<Integer> times = indexes(ColumnNames.split(wanted.times(), names));
    List<Integer> labels = indexes(ColumnNames.split(wanted.labels(), names));
    for (int index = 0; index < names.size(); index++) {
      String name = names.get(index);
      if (numbers.contains(index)) {
        held.add(
            new Held(
                index,
                new SignalReader(source, name, header.delimiter(), options.decimal(), false)));
      } else if (times.contains(index)) {
        held.add(new Held(index, new TimeReader(source, options.dateOrder())));
      } else if (labels.contains(index)) {
        held.add(new Held(index, ColumnReader.LABELS));
      } else if (open.contains(index) || (wanted.signalsAreOpen() && wanted.carried().test(name))) {
        held.add(
            new Held(
                index,
                new SignalReader(source, name, header.delimiter(), options.decimal(), true)));
      } else if (wanted.carried().test(name) || (index == 0 && byPosition)) {
        // A first column that nobody chose may hold dates, which a learner checks for their order.
        held.add(new Held(index, numbers.isEmpty() ? ColumnReader.LABELS : new CarriedReader()));
      }
    }
  }

  Table read(Consumer<String> warnings) throws IOException {
    progress.report(0, "Checking " + source.name());
    DataRows.visit(source, header, signals, this::survey).warnings(byPosition).forEach(warnings);
    Limits.checkTable(rows, held.size());
    Optional<DecimalMark> mark = Optional.ofNullable(options.decimal()).or(this::provenMark);
    List<Conversion> conversions =
        held.stream().map(column -> column.reader().conversion(mark, warnings)).toList();
    List<Column.Builder> builders =
        IntStream.range(0, held.size())
            .mapToObj(
                each ->
                    Column.builder(
                        names.get(held.get(each).index()), conversions.get(each).type(), rows))
            .toList();
    DataRows.visit(source, header, signals, (cells, line) -> store(cells, conversions, builders));
    return assemble(withIsoTimes(builders.stream().map(Column.Builder::build).toList(), warnings));
  }

  private void survey(String[] cells, long line) {
    for (Held column : held) {
      String cell = cells[column.index()];
      filled[column.index()] |= !cell.isEmpty();
      column.reader().survey(cell, line);
    }
    if (++rows % ROWS_BETWEEN_CHECKS == 0) {
      Limits.checkTable(rows, held.size());
      progress.checkCancelled();
    }
  }

  private Optional<DecimalMark> provenMark() {
    List<DecimalMark> marks =
        held.stream().flatMap(column -> column.reader().provenMark().stream()).distinct().toList();
    return marks.size() == 1 ? Optional.of(marks.get(0)) : Optional.empty();
  }

  private void store(String[] cells, List<Conversion> conversions, List<Column.Builder> builders) {
    for (int each = 0; each < held.size(); each++) {
      conversions.get(each).adder().add(builders.get(each), cells[held.get(each).index()]);
    }
    if (++stored % ROWS_BETWEEN_CHECKS == 0) {
      progress.report((double) stored / rows, "Reading " + source.name());
    }
  }

  private List<Column> withIsoTimes(List<Column> columns, Consumer<String> warnings) {
    List<Column> finished = new ArrayList<>(columns);
    for (int each = 0; each < held.size(); each++) {
      if (held.get(each).reader() instanceof TimeReader time) {
        int own = each;
        List<Column> others =
            IntStream.range(0, held.size())
                .filter(other -> other != own && held.get(other).reader() instanceof TimeReader)
                .mapToObj(columns::get)
                .toList();
        finished.set(each, time.inIsoForm(columns.get(each), others, progress, warnings));
      }
    }
    return finished;
  }

  private Table assemble(List<Column> heldColumns) {
    List<Column> columns = new ArrayList<>();
    int next = 0;
    for (int index = 0; index < names.size(); index++) {
      boolean isHeld = next < held.size() && held.get(next).index() == index;
      Column column =
          isHeld
              ? heldColumns.get(next++)
              : Column.missing(names.get(index), ColumnType.OTHER, stored);
      // A separator at the end of each row makes a column with neither name nor cells.
      if (filled[index] || !header.names().get(index).isEmpty()) {
        columns.add(column);
      }
    }
    return Table.of(columns);
  }
}
