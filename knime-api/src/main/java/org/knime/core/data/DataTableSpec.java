package org.knime.core.data;

import java.util.stream.Stream;

public final class DataTableSpec {
  public DataTableSpec(DataColumnSpec... columns) {}

  public native DataColumnSpec getColumnSpec(int index);

  public native Stream<DataColumnSpec> stream();
}
