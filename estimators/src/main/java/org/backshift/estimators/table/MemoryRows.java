package org.backshift.estimators.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.backshift.estimators.table.StoredChange.Figure;

/** Writes and reads the rows of a {@link ModelMemory}. Their text stands in the source column. */
final class MemoryRows {
  /** The apostrophe with which a CSV file keeps a spreadsheet from reading a formula. */
  private static final Pattern GUARD = Pattern.compile("^'(?=[=+\\-@])");

  private MemoryRows() {}

  static List<ModelRow> write(ModelMemory memory, String output) {
    List<ModelRow> rows = new ArrayList<>();
    for (StoredChange change : memory.changes()) {
      TermText term = TermText.of(RowKind.valueOf(change.figure().name()));
      rows.add(
          new ModelRow(
              0,
              term,
              change.output(),
              change.source(),
              0,
              change.value(),
              change.standardError()));
    }
    addTexts(rows, RowKind.LEARNER, output, List.of(memory.learner()));
    addTexts(rows, RowKind.TIME_COLUMN, output, memory.timeColumns());
    addTexts(rows, RowKind.GROUP_COLUMN, output, memory.groupColumns());
    addTexts(rows, RowKind.SEGMENT_COLUMN, output, List.of(memory.segmentColumn()));
    addTexts(rows, RowKind.TIME_STEP, output, List.of(memory.timeStep()));
    addTexts(rows, RowKind.DATA_START, output, List.of(memory.start()));
    if (memory.steps() > 0 || !memory.end().isEmpty()) {
      rows.add(ModelRow.fact(RowKind.DATA_END, output, memory.end(), memory.steps()));
    }
    addTexts(rows, RowKind.LAST_TIME, output, memory.lastTime());
    addTexts(rows, RowKind.LAST_SEGMENT, output, List.of(memory.lastSegment()));
    addTexts(rows, RowKind.WARNING, output, memory.warnings());
    memory.lastRows().ifPresent(series -> rows.addAll(LastValueRows.write(series, output)));
    return rows;
  }

  /** The value is each text's place, so that sorting cannot change their order. */
  private static void addTexts(
      List<ModelRow> rows, RowKind kind, String output, List<String> texts) {
    for (int index = 0; index < texts.size(); index++) {
      if (!texts.get(index).isBlank()) {
        rows.add(ModelRow.fact(kind, output, texts.get(index), index + 1));
      }
    }
  }

  /** Reads all but the last rows. */
  static ModelMemory read(RowSet rows) {
    return ModelMemory.builder()
        .learner(text(rows, RowKind.LEARNER))
        .timeColumns(texts(rows, RowKind.TIME_COLUMN))
        .groupColumns(texts(rows, RowKind.GROUP_COLUMN))
        .segmentColumn(text(rows, RowKind.SEGMENT_COLUMN))
        .timeStep(text(rows, RowKind.TIME_STEP))
        .start(text(rows, RowKind.DATA_START))
        .end(text(rows, RowKind.DATA_END))
        .steps(rows.single(RowKind.DATA_END).map(row -> row.count(Limits.ROWS)).orElse(0))
        .lastTime(texts(rows, RowKind.LAST_TIME))
        .lastSegment(text(rows, RowKind.LAST_SEGMENT))
        .warnings(texts(rows, RowKind.WARNING))
        .changes(Stream.of(Figure.values()).flatMap(figure -> changes(rows, figure)).toList())
        .build();
  }

  private static Stream<StoredChange> changes(RowSet rows, Figure figure) {
    return rows.of(RowKind.valueOf(figure.name()))
        .map(
            row ->
                new StoredChange(
                    figure, row.output(), text(row), row.value(), row.standardError()));
  }

  private static List<String> texts(RowSet rows, RowKind kind) {
    return rows.of(kind)
        .map(row -> Map.entry(row.value(), text(row)))
        .distinct()
        .sorted(Map.Entry.comparingByKey())
        .map(Map.Entry::getValue)
        .toList();
  }

  private static String text(RowSet rows, RowKind kind) {
    return rows.single(kind).map(MemoryRows::text).orElse("");
  }

  private static String text(ModelRow row) {
    return GUARD.matcher(row.source()).replaceFirst("");
  }
}
