package org.backshift.spark;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.stream.Stream;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.backshift.cli.ParsedCommand;
import org.backshift.estimators.analysis.Analysis;
import org.backshift.estimators.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * Takes rows of a group's name and its data or stored cells, sorted by group. It gives rows with a
 * field for each result table, of which one is filled. It holds one group at a time.
 */
record PartitionRun(
    List<String> words,
    SparkColumns data,
    String storedName,
    @Nullable SparkColumns stored,
    Map<String, SparkColumns> outputs)
    implements MapPartitionsFunction<Row, Row> {

  @Override
  public Iterator<Row> call(Iterator<Row> rows) {
    return new Results(rows);
  }

  private final class Results implements Iterator<Row> {
    private final GroupRun run = new GroupRun(ParsedCommand.of(words));
    private final Iterator<Row> rows;
    private @Nullable Row waiting;
    private Iterator<Row> ready = Collections.emptyIterator();

    Results(Iterator<Row> rows) {
      this.rows = rows;
      waiting = rows.hasNext() ? rows.next() : null;
    }

    @Override
    public boolean hasNext() {
      while (!ready.hasNext() && waiting != null) {
        ready = nextGroup(waiting.getString(0)).iterator();
      }
      return ready.hasNext();
    }

    @Override
    public Row next() {
      if (!hasNext()) {
        throw new NoSuchElementException();
      }
      return ready.next();
    }

    private List<Row> nextGroup(String group) {
      List<Row> measured = new ArrayList<>();
      List<Row> kept = new ArrayList<>();
      while (waiting != null && waiting.getString(0).equals(group)) {
        if (waiting.isNullAt(2)) {
          kept.add(waiting.getStruct(3));
        } else {
          measured.add(waiting.getStruct(2));
        }
        waiting = rows.hasNext() ? rows.next() : null;
      }
      // A model without data has nothing to do, but a state must be handed on.
      if (measured.isEmpty() && !storedName.equals(Analysis.STATE)) {
        return List.of();
      }
      Map<String, Table> tables = new HashMap<>(Map.of(Analysis.DATA, data.toTable(measured)));
      if (stored != null) {
        tables.put(storedName, stored.toTable(kept));
      }
      return tagged(run.of(group, tables));
    }
  }

  private List<Row> tagged(Map<String, Table> tables) {
    List<Row> rows = new ArrayList<>();
    int field = 0;
    for (Map.Entry<String, SparkColumns> output : outputs.entrySet()) {
      int own = field++;
      Stream.ofNullable(tables.get(output.getKey()))
          .flatMap(output.getValue()::cells)
          .forEach(
              cells -> {
                Object[] fields = new Object[outputs.size()];
                fields[own] = RowFactory.create(cells);
                rows.add(RowFactory.create(fields));
              });
    }
    return rows;
  }
}
