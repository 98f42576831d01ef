package org.backshift.knime.table;

import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZonedDateTime;
import org.backshift.estimators.InputException;
import org.backshift.estimators.table.Column;
import org.backshift.estimators.table.ColumnType;
import org.jspecify.annotations.Nullable;
import org.knime.core.data.BooleanValue;
import org.knime.core.data.DataCell;
import org.knime.core.data.DataType;
import org.knime.core.data.DoubleValue;
import org.knime.core.data.LongValue;
import org.knime.core.data.StringValue;
import org.knime.core.data.def.BooleanCell;
import org.knime.core.data.def.DoubleCell;
import org.knime.core.data.def.IntCell;
import org.knime.core.data.def.LongCell;
import org.knime.core.data.def.StringCell;
import org.knime.core.data.time.duration.DurationCellFactory;
import org.knime.core.data.time.duration.DurationValue;
import org.knime.core.data.time.localdate.LocalDateCellFactory;
import org.knime.core.data.time.localdate.LocalDateValue;
import org.knime.core.data.time.localdatetime.LocalDateTimeCellFactory;
import org.knime.core.data.time.localdatetime.LocalDateTimeValue;
import org.knime.core.data.time.localtime.LocalTimeCellFactory;
import org.knime.core.data.time.localtime.LocalTimeValue;
import org.knime.core.data.time.zoneddatetime.ZonedDateTimeCellFactory;
import org.knime.core.data.time.zoneddatetime.ZonedDateTimeValue;

/** Translates single cells and their types. */
public final class Cells {
  private Cells() {}

  /** The order of the tests matters: KNIME's integers are doubles too, and so on. */
  public static ColumnType typeOf(DataType type) {
    if (type.isMissingValueType()) {
      // Such a column is compatible with everything; as text it passes for any column of a model.
      return ColumnType.TEXT;
    } else if (type.isCompatible(BooleanValue.class)) {
      return ColumnType.BOOLEAN;
    } else if (type.isCompatible(LongValue.class)) {
      return ColumnType.INTEGER;
    } else if (type.isCompatible(DoubleValue.class)) {
      return ColumnType.NUMBER;
    } else if (type.isCompatible(ZonedDateTimeValue.class)) {
      return ColumnType.ZONED_DATE_TIME;
    } else if (type.isCompatible(LocalDateTimeValue.class)) {
      return ColumnType.DATE_TIME;
    } else if (type.isCompatible(LocalDateValue.class)) {
      return ColumnType.DATE;
    } else if (type.isCompatible(LocalTimeValue.class)) {
      return ColumnType.TIME;
    }
    return type.equals(StringCell.TYPE) || isDuration(type) ? ColumnType.TEXT : ColumnType.OTHER;
  }

  public static boolean isDateOrTime(DataType type) {
    return switch (typeOf(type)) {
      case DATE, TIME, DATE_TIME, ZONED_DATE_TIME -> true;
      default -> false;
    };
  }

  /** A duration travels as its ISO text, which the analyses read as a time. */
  public static boolean isDuration(DataType type) {
    return type.equals(DurationCellFactory.TYPE);
  }

  public static DataType knimeType(ColumnType type) {
    return switch (type) {
      case NUMBER -> DoubleCell.TYPE;
      case INTEGER -> IntCell.TYPE;
      case BOOLEAN -> BooleanCell.TYPE;
      case DATE -> LocalDateCellFactory.TYPE;
      case TIME -> LocalTimeCellFactory.TYPE;
      case DATE_TIME -> LocalDateTimeCellFactory.TYPE;
      case ZONED_DATE_TIME -> ZonedDateTimeCellFactory.TYPE;
      case TEXT, OTHER -> StringCell.TYPE;
    };
  }

  /** The value that {@link ColumnType} names, or null for a missing or foreign cell. */
  public static @Nullable Object read(DataCell cell, ColumnType type) {
    if (cell.isMissing()) {
      return null;
    }
    return switch (type) {
      case NUMBER -> ((DoubleValue) cell).getDoubleValue();
      case INTEGER -> ((LongValue) cell).getLongValue();
      case BOOLEAN -> ((BooleanValue) cell).getBooleanValue();
      case DATE -> ((LocalDateValue) cell).getLocalDate();
      case TIME -> ((LocalTimeValue) cell).getLocalTime();
      case DATE_TIME -> ((LocalDateTimeValue) cell).getLocalDateTime();
      case ZONED_DATE_TIME -> ((ZonedDateTimeValue) cell).getZonedDateTime();
      case TEXT ->
          cell instanceof DurationValue length
              ? length.getDuration().toString()
              : ((StringValue) cell).getStringValue();
      case OTHER -> null;
    };
  }

  /** A column's cell, for a KNIME column of the given type. */
  public static DataCell write(Column column, int row, DataType target) {
    Object value = column.value(row);
    if (value == null) {
      return DataType.getMissingCell();
    }
    return switch (column.type()) {
      case NUMBER -> new DoubleCell((Double) value);
      case INTEGER -> whole((Long) value, column.name(), target);
      case BOOLEAN -> (Boolean) value ? BooleanCell.TRUE : BooleanCell.FALSE;
      case DATE -> LocalDateCellFactory.create((LocalDate) value);
      case TIME -> LocalTimeCellFactory.create((LocalTime) value);
      case DATE_TIME -> LocalDateTimeCellFactory.create((LocalDateTime) value);
      case ZONED_DATE_TIME -> ZonedDateTimeCellFactory.create((ZonedDateTime) value);
      case TEXT, OTHER ->
          isDuration(target)
              ? DurationCellFactory.create(Duration.parse(value.toString()))
              : new StringCell(value.toString());
    };
  }

  private static DataCell whole(long value, String column, DataType target) {
    if (!target.equals(IntCell.TYPE)) {
      return new LongCell(value);
    }
    if (value != (int) value) {
      throw new InputException(
          "The column '%s' would reach %d, which an Integer column cannot hold. Convert it to Long."
              .formatted(column, value));
    }
    return new IntCell((int) value);
  }
}
