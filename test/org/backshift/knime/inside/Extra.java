package org.backshift.knime.inside;

import java.util.List;
import java.util.function.IntFunction;
import org.knime.core.data.DataCell;
import org.knime.core.data.DataTableSpec;
import org.knime.core.data.DataType;
import org.knime.core.data.def.StringCell;

/** A column of a test's table, made cell by cell from the row number. */
record Extra(String name, DataType type, IntFunction<DataCell> cells) {
  static Extra texts(String name, IntFunction<String> texts) {
    return new Extra(name, StringCell.TYPE, row -> new StringCell(texts.apply(row)));
  }

  static Port table(Workflow workflow, int rows, List<Extra> columns) throws Exception {
    DataTableSpec spec =
        new DataTableSpec(
            columns.stream().map(Extra::name).toArray(String[]::new),
            columns.stream().map(Extra::type).toArray(DataType[]::new));
    return SourceNodeFactory.add(
        workflow,
        spec,
        rows,
        row -> columns.stream().map(column -> column.cells.apply(row)).toList());
  }
}
