package org.backshift.spark;

import java.util.Collections;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * The tables of one command. Nothing is computed until one is used; the executors then keep all of
 * them on their disks, so that no group is fitted twice, until this is closed.
 */
public final class SparkResult implements AutoCloseable {
  /** The table with a row per group: its name, its status and its messages. */
  public static final String GROUPS = "groups";

  private final Map<String, Dataset<Row>> tables;
  private final Dataset<Row> kept;

  SparkResult(Map<String, Dataset<Row>> tables, Dataset<Row> kept) {
    this.tables = Collections.unmodifiableMap(tables);
    this.kept = kept;
  }

  /** {@link #GROUPS}, and then the command's own tables, by the names of their files. */
  public Map<String, Dataset<Row>> tables() {
    return tables;
  }

  /** Throws {@link IllegalArgumentException} if the command has no such table. */
  public Dataset<Row> table(String name) {
    Dataset<Row> table = tables.get(name);
    if (table == null) {
      throw new IllegalArgumentException("The tables are " + tables.keySet() + ", not " + name);
    }
    return table;
  }

  @Override
  public void close() {
    kept.unpersist();
  }
}
