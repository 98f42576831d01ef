package org.backshift.knime.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.backshift.estimators.analysis.Analysis;
import org.backshift.estimators.table.Column;
import org.backshift.estimators.table.ColumnSpec;
import org.backshift.estimators.table.ColumnType;
import org.backshift.estimators.table.Table;
import org.backshift.estimators.table.TableSpec;
import org.jspecify.annotations.Nullable;
import org.knime.core.data.DataCell;
import org.knime.core.data.DataColumnDomainCreator;
import org.knime.core.data.DataColumnSpec;
import org.knime.core.data.DataColumnSpecCreator;
import org.knime.core.data.DataTableSpec;
import org.knime.core.data.DataType;
import org.knime.core.data.def.LongCell;
import org.knime.core.data.def.StringCell;

/** Translates the descriptions of tables. */
public final class Specs {
  private Specs() {}

  public static Map<String, TableSpec> fromKnime(Map<String, DataTableSpec> specs) {
    Map<String, TableSpec> translated = new HashMap<>();
    specs.forEach(
        (name, spec) ->
            translated.put(name, TableSpec.of(spec.stream().map(Specs::column).toList())));
    return translated;
  }

  private static ColumnSpec column(DataColumnSpec column) {
    ColumnType type = Cells.typeOf(column.getType());
    Set<DataCell> domain = column.getDomain().getValues();
    List<String> values =
        type == ColumnType.TEXT && domain != null
            ? domain.stream().filter(cell -> !cell.isMissing()).map(DataCell::toString).toList()
            : List.of();
    return new ColumnSpec(column.getName(), type, values);
  }

  /**
   * Columns carried over from the data keep their KNIME type, colours and other properties. The
   * group columns at the end of a result keep their type, so that it can be joined to the data. So
   * do the group and time columns at the start of an aligned table.
   */
  public static DataTableSpec toKnime(TableSpec spec, Map<String, DataTableSpec> inputs) {
    DataTableSpec data = inputs.get(Analysis.DATA);
    DataColumnSpec[] columns = new DataColumnSpec[spec.columns().size()];
    Arrays.setAll(
        columns,
        index ->
            data != null && index < spec.carried()
                ? data.getColumnSpec(index)
                : toKnime(spec.columns().get(index)));
    if (spec.carried() == 0) {
      keepTypesOfKeys(spec, inputs, columns, 0, 1);
      if (spec.names().contains("group")) {
        keepTypesOfKeys(spec, inputs, columns, columns.length - 1, -1);
      }
    }
    return new DataTableSpec(columns);
  }

  /** Goes inward from one end, for as long as the columns have namesakes in the inputs. */
  private static void keepTypesOfKeys(
      TableSpec spec,
      Map<String, DataTableSpec> inputs,
      DataColumnSpec[] columns,
      int from,
      int direction) {
    for (int index = from; index >= 0 && index < columns.length; index += direction) {
      ColumnSpec column = spec.columns().get(index);
      Optional<DataType> type = typeOfNamesake(column, inputs);
      if (type.isEmpty()) {
        return;
      } else if (type.get().equals(LongCell.TYPE) || Cells.isDuration(type.get())) {
        columns[index] = new DataColumnSpecCreator(column.name(), type.get()).createSpec();
      }
    }
  }

  /** A group column whose name is taken in a result has a number there, as in "output (#1)". */
  private static Optional<DataType> typeOfNamesake(
      ColumnSpec column, Map<String, DataTableSpec> inputs) {
    List<String> names = List.of(column.name(), column.name().replaceFirst(" \\(#\\d+\\)$", ""));
    return Stream.of(Analysis.DATA, Analysis.MODEL)
        .flatMap(table -> Stream.ofNullable(inputs.get(table)))
        .flatMap(DataTableSpec::stream)
        .filter(input -> names.contains(input.getName()))
        .map(DataColumnSpec::getType)
        .filter(type -> Cells.typeOf(type) == column.type())
        .findFirst();
  }

  private static DataColumnSpec toKnime(ColumnSpec column) {
    DataColumnSpecCreator creator =
        new DataColumnSpecCreator(column.name(), Cells.knimeType(column.type()));
    if (!column.values().isEmpty()) {
      DataCell[] values = column.values().stream().map(StringCell::new).toArray(DataCell[]::new);
      creator.setDomain(new DataColumnDomainCreator(values).createDomain());
    }
    return creator.createSpec();
  }

  /**
   * The table with the columns that later nodes were configured for. The two can differ because a
   * Row Filter or Sorter leaves the model table's list of outputs as it was. A promised column that
   * the model no longer fills stays empty.
   */
  static Table asPromised(Table table, @Nullable TableSpec promised) {
    List<String> names = table.spec().names();
    if (promised == null || !promised.names().containsAll(names)) {
      return table;
    }
    List<Column> columns = new ArrayList<>();
    for (ColumnSpec column : promised.columns()) {
      int index = names.indexOf(column.name());
      columns.add(
          index < 0
              ? Column.missing(column.name(), column.type(), table.rows())
              : table.columns().get(index));
    }
    return Table.carrying(table.spec().carried(), columns);
  }
}
