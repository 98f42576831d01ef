package org.backshift.estimators.table;

import org.jspecify.annotations.Nullable;

/** Read access to a column's storage. */
@FunctionalInterface
interface Cells {
  @Nullable Object value(int row);

  /** NaN unless the cell is a number or a boolean. */
  default double number(int row) {
    Object value = value(row);
    if (value instanceof Boolean flag) {
      return flag ? 1 : 0;
    }
    return value instanceof Number number ? number.doubleValue() : Double.NaN;
  }
}
