package org.backshift.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.monotonically_increasing_id;
import static org.apache.spark.sql.functions.struct;
import static org.apache.spark.sql.functions.udf;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.storage.StorageLevel;
import org.backshift.cli.ParsedCommand;
import org.backshift.estimators.InputException;
import org.backshift.estimators.analysis.Analysis;
import org.backshift.estimators.analysis.data.ColumnNames;
import org.backshift.estimators.analysis.data.GroupNames;
import org.backshift.estimators.table.ColumnSpec;
import org.backshift.estimators.table.ColumnType;
import org.backshift.estimators.table.ModelTable;
import org.backshift.estimators.table.TableSpec;

/**
 * One of the command line's commands, on a Dataset with group columns. Each group is analysed alone
 * on an executor, and must fit into its memory.
 */
public final class SparkCommand {
  private static final List<String> COMMANDS =
      List.of("armax", "ar", "order", "armmax", "process", "forecast", "predict", "residuals");

  private final List<String> words;
  private final ParsedCommand command;
  private final Analysis analysis;

  private SparkCommand(List<String> words) {
    this.words = words;
    if (words.isEmpty() || !COMMANDS.contains(words.get(0))) {
      throw new InputException(
          "Begin with one of the commands that run on Spark: " + String.join(", ", COMMANDS) + ".");
    }
    command = ParsedCommand.of(words);
    analysis = command.analysis();
    if (command.dataOptions().groups().isEmpty()) {
      throw new InputException(
          "Spark shares out the work by group. Name the group columns (--group).");
    }
  }

  /**
   * Takes the command's name and options, without files: {@code "ar", "--outputs", "y", "--group",
   * "store"}.
   *
   * @throws InputException for a wrong call
   */
  public static SparkCommand of(String... words) {
    return new SparkCommand(List.of(words));
  }

  ParsedCommand parsed() {
    return command;
  }

  /**
   * Without a time column, a group's rows are taken in the Dataset's order.
   *
   * @throws InputException if the options do not suit the columns
   */
  public SparkResult run(Dataset<Row> data) {
    return run(data, monotonically_increasing_id(), Optional.empty());
  }

  /** The same with the model table that is to be applied, or for armmax the state to go on from. */
  public SparkResult run(Dataset<Row> data, Dataset<Row> stored) {
    return run(data, monotonically_increasing_id(), Optional.of(stored));
  }

  SparkResult run(Dataset<Row> data, Column order, Optional<Dataset<Row>> stored) {
    SparkColumns columns = SparkColumns.ofInput(data);
    Map<String, TableSpec> inputs = new HashMap<>(Map.of(Analysis.DATA, columns.spec()));
    stored.ifPresent(table -> inputs.put(storedName(), storedSpec(table)));
    Map<String, SparkColumns> outputs = new LinkedHashMap<>();
    outputs.put(SparkResult.GROUPS, SparkColumns.of(GroupRun.OUTCOMES, data.sparkSession()));
    analysis
        .outputSpecs(inputs)
        .forEach((name, spec) -> outputs.put(name, SparkColumns.of(spec, data.sparkSession())));

    Dataset<Row> rows =
        data.select(
            groupName(columns).as("group"), order.as("order"), wholeRow(columns).as("data"));
    Dataset<Row> all = stored.map(table -> withStored(rows, table)).orElse(rows);
    StructType schema = new StructType();
    for (Map.Entry<String, SparkColumns> output : outputs.entrySet()) {
      schema = schema.add(output.getKey(), output.getValue().schema());
    }
    // A given number keeps Spark from merging parts that are small in bytes but long in work.
    int parts = Integer.parseInt(data.sparkSession().conf().get("spark.sql.shuffle.partitions"));
    Dataset<Row> results =
        all.repartition(parts, col("group"))
            .sortWithinPartitions("group", "order")
            .mapPartitions(
                new PartitionRun(
                    words,
                    columns,
                    storedName(),
                    stored.map(SparkColumns::ofInput).orElse(null),
                    outputs),
                Encoders.row(schema))
            .persist(StorageLevel.DISK_ONLY());
    Map<String, Dataset<Row>> tables = new LinkedHashMap<>();
    outputs.forEach(
        (name, own) ->
            tables.put(
                name,
                results
                    .where(col(name).isNotNull())
                    .select(name + ".*")
                    .toDF(own.names().toArray(String[]::new))));
    return new SparkResult(tables, results);
  }

  private String storedName() {
    return command.name().equals("armmax") ? Analysis.STATE : Analysis.MODEL;
  }

  /**
   * The results' columns depend on the outputs that a model names, so the driver learns those
   * names.
   */
  private TableSpec storedSpec(Dataset<Row> table) {
    SparkColumns columns = SparkColumns.ofInput(table);
    if (storedName().equals(Analysis.STATE)) {
      return columns.spec();
    }
    ModelTable.check(columns.spec());
    int output = indexOf(columns, "output");
    List<String> names =
        table.select(columns.placed(output)).distinct().collectAsList().stream()
            .map(row -> columns.text(row, 0))
            .filter(name -> !name.isEmpty())
            .sorted()
            .toList();
    List<ColumnSpec> specs = new ArrayList<>(columns.spec().columns());
    specs.set(output, new ColumnSpec(specs.get(output).name(), ColumnType.TEXT, names));
    return TableSpec.of(specs);
  }

  private static int indexOf(SparkColumns columns, String name) {
    return columns.names().indexOf(columns.spec().require(name, "group").name());
  }

  private static Column wholeRow(SparkColumns columns) {
    return struct(
        IntStream.range(0, columns.names().size())
            .mapToObj(columns::placed)
            .toArray(Column[]::new));
  }

  /** As the column "group" of the results has it, so that stored rows meet their data. */
  private Column groupName(SparkColumns columns) {
    Column[] keys =
        ColumnNames.split(command.dataOptions().groups(), columns.names()).stream()
            .map(name -> columns.placed(indexOf(columns, name)))
            .toArray(Column[]::new);
    UDF1<Row, String> name =
        key ->
            GroupNames.of(
                IntStream.range(0, key.size())
                    .mapToObj(index -> columns.text(key, index))
                    .toList());
    return udf(name, DataTypes.StringType).apply(struct(keys));
  }

  /** Stored rows without a group serve every group. */
  private static Dataset<Row> withStored(Dataset<Row> data, Dataset<Row> table) {
    SparkColumns columns = SparkColumns.ofInput(table);
    UDF1<Row, String> name = cell -> columns.text(cell, 0);
    Column group =
        columns.spec().find("group").isPresent()
            ? udf(name, DataTypes.StringType)
                .apply(struct(columns.placed(indexOf(columns, "group"))))
            : lit("");
    Dataset<Row> stored = table.select(group.as("group"), wholeRow(columns).as("stored"));
    Column shared = col("group").equalTo("");
    Dataset<Row> own = stored.where(col("group").notEqual(""));
    Dataset<Row> copies =
        stored.where(shared).drop("group").crossJoin(data.select("group").distinct());
    return data.unionByName(own.unionByName(copies), true);
  }
}
