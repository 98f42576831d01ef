package org.backshift.estimators.analysis.data;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.backshift.estimators.analysis.Analysis;
import org.backshift.estimators.analysis.Result;
import org.backshift.estimators.table.Column;
import org.backshift.estimators.table.ColumnSpec;
import org.backshift.estimators.table.ColumnType;
import org.backshift.estimators.table.Table;
import org.backshift.estimators.table.TableSpec;

/**
 * Appends the group columns, in their own types, to each result table that names its groups in a
 * column "group". Results can then be joined to the data.
 */
public final class GroupColumns {
  private static final String GROUP = "group";

  private GroupColumns() {}

  /** The same specs, as {@link #append(Result, List, ToIntFunction)} leaves their tables. */
  public static Map<String, TableSpec> append(Map<String, TableSpec> specs, List<ColumnSpec> keys) {
    Map<String, TableSpec> extended = new LinkedHashMap<>(specs);
    extended.replaceAll(
        (name, spec) ->
            takesKeys(name, spec, keys)
                ? TableSpec.of(
                    Stream.concat(spec.columns().stream(), renamed(spec, keys).stream()).toList())
                : spec);
    return extended;
  }

  /**
   * Extends the result's tables.
   *
   * @param rowOfGroup a row of the keys that belongs to the named group, or -1 if there is none
   */
  public static Result append(Result result, List<Column> keys, ToIntFunction<String> rowOfGroup) {
    List<ColumnSpec> specs = Table.of(keys).spec().columns();
    return result.withTables(
        (name, table) -> {
          if (!takesKeys(name, table.spec(), specs)) {
            return table;
          }
          Column groups = table.column(GROUP);
          int[] rows =
              IntStream.range(0, table.rows())
                  .map(row -> rowOfGroup.applyAsInt(groups.text(row)))
                  .toArray();
          List<ColumnSpec> added = renamed(table.spec(), specs);
          List<Column> columns = new ArrayList<>(table.columns());
          for (int key = 0; key < keys.size(); key++) {
            columns.add(keys.get(key).select(rows).named(added.get(key).name()));
          }
          return Table.of(columns);
        });
  }

  /**
   * A state is only read by its own node, and a lone text column named "group" is there already.
   */
  private static boolean takesKeys(String name, TableSpec spec, List<ColumnSpec> keys) {
    boolean sameAsGroup =
        keys.size() == 1
            && keys.get(0).name().equals(GROUP)
            && keys.get(0).type() == ColumnType.TEXT;
    return !keys.isEmpty()
        && !sameAsGroup
        && !name.equals(Analysis.STATE)
        && spec.carried() == 0
        && spec.names().contains(GROUP);
  }

  private static List<ColumnSpec> renamed(TableSpec table, List<ColumnSpec> keys) {
    List<String> names =
        ColumnNames.unique(table.names(), keys.stream().map(ColumnSpec::name).toList());
    return IntStream.range(0, keys.size())
        .mapToObj(key -> new ColumnSpec(names.get(key), keys.get(key).type()))
        .toList();
  }
}
