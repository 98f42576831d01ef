package org.backshift.estimators.analysis.applying;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.backshift.estimators.FitException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.data.GroupNames;
import org.backshift.estimators.analysis.time.SavedClock;
import org.backshift.estimators.analysis.time.TimeColumn;
import org.backshift.estimators.table.Column;
import org.backshift.estimators.table.ColumnSpec;
import org.backshift.estimators.table.ColumnType;
import org.backshift.estimators.table.Limits;
import org.backshift.estimators.table.ModelMemory;
import org.backshift.estimators.table.ModelTable;
import org.backshift.estimators.table.Names;
import org.backshift.estimators.table.StoredModel;
import org.backshift.estimators.table.Table;
import org.backshift.estimators.table.TableSpec;
import org.jspecify.annotations.Nullable;

/** Makes the rows that follow each model's training data, for a forecast that has no table. */
public final class FutureRows {
  private final ModelTable models;
  private final int horizon;

  /** By column, in the order of a learner's table: groups, times, outputs, inputs. */
  private final Map<String, List<@Nullable Object>> cells = new LinkedHashMap<>();

  private final Map<String, ColumnType> types = new HashMap<>();
  private int rows;

  private FutureRows(ModelTable models, int horizon) {
    this.models = models;
    this.horizon = horizon;
  }

  /** Whether every model has the last rows that such a forecast starts from. */
  public static boolean arePossible(ModelTable models) {
    return !models.groups().isEmpty()
        && models.all().allMatch(stored -> stored.memory().lastRows().isPresent());
  }

  /**
   * So many rows for each group, with its group and time columns filled and its signals empty.
   *
   * @param layout the columns of an empty data table, which the rows then have; or nothing
   */
  public static Table of(
      Table modelTable, ModelTable models, int horizon, Optional<TableSpec> layout) {
    Limits.checkTable((long) horizon * models.groups().size(), 4);
    FutureRows future = new FutureRows(models, horizon);
    models.groups().forEach(group -> future.add(group, modelTable.spec()));
    List<ColumnSpec> specs =
        layout
            .map(TableSpec::columns)
            .orElseGet(
                () ->
                    future.cells.keySet().stream()
                        .map(name -> new ColumnSpec(name, future.typeOf(name)))
                        .toList());
    return Table.of(specs.stream().map(future::column).toList());
  }

  private ColumnType typeOf(String name) {
    return types.getOrDefault(name, ColumnType.NUMBER);
  }

  private void add(String group, TableSpec modelSpec) {
    List<StoredModel> own = models.models(group);
    ModelMemory memory =
        own.stream()
            .map(StoredModel::memory)
            .max(Comparator.comparingInt(ModelMemory::steps))
            .orElseThrow();
    List<String> keys = GroupNames.parts(group, memory.groupColumns().size());
    for (int key = 0; key < keys.size(); key++) {
      String name = memory.groupColumns().get(key);
      ColumnType type =
          modelSpec
              .find(name)
              .filter(spec -> ModelTable.SPEC.find(name).isEmpty())
              .map(ColumnSpec::type)
              .orElse(ColumnType.TEXT);
      put(name, type, Collections.nCopies(horizon, keys.get(key)));
    }
    if (!memory.timeColumns().isEmpty()
        && !memory.timeStep().isEmpty()
        && !memory.end().isEmpty()) {
      addTimes(memory);
    }
    if (!memory.segmentColumn().isEmpty()) {
      put(
          memory.segmentColumn(),
          ColumnType.TEXT,
          Collections.nCopies(horizon, memory.lastSegment()));
    }
    own.forEach(stored -> stored.dynamicModel().outputNames().forEach(this::addSignal));
    own.forEach(stored -> stored.dynamicModel().inputNames().forEach(this::addSignal));
    rows += horizon;
  }

  /** The last fitted row's cells show how the table spells its times. */
  private void addTimes(ModelMemory memory) {
    List<String> names = memory.timeColumns();
    if (memory.lastTime().size() != names.size()) {
      return;
    }
    TimeColumn spelling =
        TimeColumn.of(
            IntStream.range(0, names.size())
                .mapToObj(part -> Column.texts(names.get(part), memory.lastTime().get(part)))
                .toList(),
            Progress.NONE);
    TimeColumn column =
        SavedClock.countsWeeks(memory.end()) ? spelling.asWeeks().orElse(spelling) : spelling;
    SavedClock clock = SavedClock.parse(memory.end(), column);
    List<List<Object>> times;
    try {
      times =
          IntStream.rangeClosed(1, horizon)
              .mapToObj(step -> column.cells(clock.grid().after(clock.last(), step)))
              .toList();
    } catch (DateTimeException | ArithmeticException | NumberFormatException overflow) {
      throw new FitException(
          column.subject() + " would run past the largest time. Forecast fewer steps.", overflow);
    }
    for (int part = 0; part < names.size(); part++) {
      int own = part;
      List<String> texts = times.stream().map(time -> Column.asText(time.get(own))).toList();
      put(names.get(part), typeWrittenAs(memory.lastTime().get(part), texts), texts);
    }
  }

  /** The type whose cells read as these texts; text itself if there is no other. */
  private static ColumnType typeWrittenAs(String last, List<String> texts) {
    return Stream.of(
            ColumnType.INTEGER,
            ColumnType.NUMBER,
            ColumnType.DATE,
            ColumnType.DATE_TIME,
            ColumnType.ZONED_DATE_TIME,
            ColumnType.TIME)
        .filter(type -> Column.asText(parse(last, type)).equals(last))
        .filter(type -> texts.stream().allMatch(text -> parse(text, type) != null))
        .findFirst()
        .orElse(ColumnType.TEXT);
  }

  private void addSignal(String name) {
    cells.computeIfAbsent(name, unused -> new ArrayList<>());
  }

  private void put(String name, ColumnType type, List<String> texts) {
    List<@Nullable Object> column = cells.computeIfAbsent(name, unused -> new ArrayList<>());
    column.addAll(Collections.nCopies(rows - column.size(), null));
    column.addAll(texts);
    types.merge(name, type, (before, now) -> before == now ? now : ColumnType.TEXT);
  }

  private Column column(ColumnSpec spec) {
    List<@Nullable Object> texts =
        Names.find(spec.name(), List.copyOf(cells.keySet())).map(cells::get).orElse(List.of());
    Column.Builder column = Column.builder(spec.name(), spec.type(), rows);
    for (int row = 0; row < rows; row++) {
      column.add(row < texts.size() ? parse(Column.asText(texts.get(row)), spec.type()) : null);
    }
    return column.build();
  }

  /** The inverse of {@link Column#asText}; null for text that is not of the type. */
  private static @Nullable Object parse(String text, ColumnType type) {
    try {
      return switch (type) {
        case TEXT -> text.isEmpty() ? null : text;
        case NUMBER -> Double.valueOf(text);
        case INTEGER -> Long.valueOf(text);
        case BOOLEAN -> text.isEmpty() ? null : Boolean.valueOf(text);
        case DATE -> LocalDate.parse(text);
        case TIME -> LocalTime.parse(text);
        case DATE_TIME -> LocalDateTime.parse(text);
        case ZONED_DATE_TIME -> ZonedDateTime.parse(text);
        case OTHER -> null;
      };
    } catch (NumberFormatException | DateTimeException otherText) {
      return null;
    }
  }
}
