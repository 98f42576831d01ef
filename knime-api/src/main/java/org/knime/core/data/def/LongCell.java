package org.knime.core.data.def;

import org.knime.core.data.DataCell;

public final class LongCell extends DataCell {
  public LongCell(long value) {}

  @Override
  public native String toString();
}
