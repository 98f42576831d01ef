package org.backshift.spark;

import static org.apache.spark.sql.functions.col;

import java.io.Serializable;
import java.sql.Date;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.IntegralType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructType;
import org.backshift.cli.csv.CellText;
import org.backshift.estimators.table.Column;
import org.backshift.estimators.table.ColumnSpec;
import org.backshift.estimators.table.ColumnType;
import org.backshift.estimators.table.Table;
import org.backshift.estimators.table.TableSpec;
import org.jspecify.annotations.Nullable;

/**
 * A table's columns on both sides. Inside a job they are named by their places, since a user's
 * names may hold anything.
 *
 * @param zone the session's, in which an instant's calendar is read
 * @param javaTime whether the session hands over dates and instants as classes of java.time
 * @param fromCsv whether text is read as the command line reads a file's cells
 */
record SparkColumns(
    List<String> names, List<ColumnType> types, ZoneId zone, boolean javaTime, boolean fromCsv)
    implements Serializable {
  private static final Map<ColumnType, DataType> SPARK_TYPES =
      Map.of(
          ColumnType.NUMBER, DataTypes.DoubleType,
          ColumnType.INTEGER, DataTypes.LongType,
          ColumnType.BOOLEAN, DataTypes.BooleanType,
          ColumnType.DATE, DataTypes.DateType,
          ColumnType.DATE_TIME, DataTypes.TimestampNTZType,
          ColumnType.ZONED_DATE_TIME, DataTypes.TimestampType);

  static SparkColumns of(Dataset<Row> table) {
    return of(
        TableSpec.of(
            Arrays.stream(table.schema().fields())
                .map(field -> new ColumnSpec(field.name(), typeOf(field.dataType())))
                .toList()),
        table.sparkSession());
  }

  static SparkColumns of(TableSpec spec, SparkSession session) {
    return new SparkColumns(
        spec.names(),
        spec.columns().stream().map(ColumnSpec::type).toList(),
        ZoneId.of(session.conf().get("spark.sql.session.timeZone"), ZoneId.SHORT_IDS),
        Boolean.parseBoolean(session.conf().get("spark.sql.datetime.java8API.enabled")),
        false);
  }

  /** For an input, which may come from CSV files. */
  static SparkColumns ofInput(Dataset<Row> table) {
    SparkColumns columns = of(table);
    boolean fromCsv =
        Arrays.stream(table.inputFiles())
            .anyMatch(file -> SparkFiles.Format.of(file) == SparkFiles.Format.CSV);
    return new SparkColumns(columns.names, columns.types, columns.zone, columns.javaTime, fromCsv);
  }

  /** A kind that Backshift does not have, such as an array, is carried as text. */
  private static ColumnType typeOf(DataType type) {
    if (type instanceof NumericType) {
      return type instanceof IntegralType ? ColumnType.INTEGER : ColumnType.NUMBER;
    }
    return SPARK_TYPES.entrySet().stream()
        .filter(entry -> entry.getValue().equals(type))
        .map(Map.Entry::getKey)
        .findFirst()
        .orElse(ColumnType.TEXT);
  }

  private DataType sparkType(int index) {
    return SPARK_TYPES.getOrDefault(types.get(index), DataTypes.StringType);
  }

  static String place(int index) {
    return "c" + index;
  }

  TableSpec spec() {
    return TableSpec.of(
        IntStream.range(0, names.size())
            .mapToObj(index -> new ColumnSpec(names.get(index), types.get(index)))
            .toList());
  }

  StructType schema() {
    StructType schema = new StructType();
    for (int index = 0; index < names.size(); index++) {
      schema = schema.add(place(index), sparkType(index));
    }
    return schema;
  }

  /** The user's column of that index, with its place's name and type. */
  org.apache.spark.sql.Column placed(int index) {
    return col("`" + names.get(index).replace("`", "``") + "`")
        .cast(sparkType(index))
        .as(place(index));
  }

  /** As {@link Column#value} would give it. */
  @Nullable Object cell(Row row, int index) {
    Object value = row.get(index);
    if (value instanceof String text) {
      return fromCsv ? CellText.read(text) : text;
    }
    if (value instanceof Date date) {
      return date.toLocalDate();
    }
    if (value instanceof Timestamp time) {
      return time.toInstant().atZone(zone);
    }
    return value instanceof Instant instant ? instant.atZone(zone) : value;
  }

  String text(Row row, int index) {
    return Column.asText(cell(row, index));
  }

  Table toTable(List<Row> rows) {
    Table.Builder table = Table.builder(spec(), rows.size());
    for (Row row : rows) {
      table.row(IntStream.range(0, names.size()).mapToObj(index -> cell(row, index)).toArray());
    }
    return table.build();
  }

  /** The cells of each row, matched by name. A column that the table lacks is empty. */
  Stream<@Nullable Object[]> cells(Table table) {
    List<String> present = table.spec().names();
    int[] sources = names.stream().mapToInt(present::indexOf).toArray();
    return IntStream.range(0, table.rows())
        .mapToObj(
            row ->
                IntStream.range(0, sources.length)
                    .mapToObj(
                        index ->
                            sources[index] < 0
                                ? null
                                : forSpark(table.columns().get(sources[index]).value(row), index))
                    .toArray());
  }

  private @Nullable Object forSpark(@Nullable Object value, int index) {
    if (value == null) {
      return null;
    }
    return switch (types.get(index)) {
      case NUMBER -> (Object) ((Number) value).doubleValue();
      case INTEGER -> (Object) ((Number) value).longValue();
      case BOOLEAN, DATE_TIME -> value;
      case DATE -> javaTime ? value : Date.valueOf((LocalDate) value);
      case ZONED_DATE_TIME -> {
        Instant instant = ((ZonedDateTime) value).toInstant();
        yield javaTime ? instant : Timestamp.from(instant);
      }
      case TEXT, TIME, OTHER -> Column.asText(value);
    };
  }
}
