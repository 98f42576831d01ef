package org.backshift.knime.dialog;

import org.backshift.estimators.table.ColumnType;
import org.backshift.knime.table.Cells;
import org.knime.core.data.DataColumnSpec;
import org.knime.core.data.DataType;

/** What a column can serve as, by its KNIME type. */
public enum ColumnKind {
  NUMBER,
  TIME,
  TEXT,
  /** Numbers, or text, since a reader makes text of numbers with a status word among them. */
  SIGNAL,
  /** A time, a group or a segment. */
  KEY;

  boolean admits(DataColumnSpec column) {
    DataType type = column.getType();
    return switch (this) {
      case NUMBER -> Cells.typeOf(type).isNumeric();
      case TIME -> Cells.isDateOrTime(type) || Cells.isDuration(type);
      case TEXT -> Cells.typeOf(type) == ColumnType.TEXT && !Cells.isDuration(type);
      case SIGNAL -> NUMBER.admits(column) || TEXT.admits(column);
      case KEY -> Cells.typeOf(type) != ColumnType.OTHER;
    };
  }
}
