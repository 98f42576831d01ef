package org.backshift.spark;

import static org.apache.spark.sql.functions.col;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In Spark's local mode. Expected values are the command line's. */
class SparkProgramTest {
  private static final String ARX =
      "armax --outputs sales --inputs price --na 1 --nb 2 --nc 0 --delay 0 --time week";

  private static SparkSession session;

  @TempDir Path folder;
  private Path data;
  private final ByteArrayOutputStream printed = new ByteArrayOutputStream();

  @BeforeAll
  static void start() {
    session =
        SparkSession.builder()
            .master("local[2]")
            .config("spark.ui.enabled", false)
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.sql.shuffle.partitions", 3)
            .config("spark.sql.files.maxPartitionBytes", 4000)
            .getOrCreate();
  }

  @AfterAll
  static void stop() {
    session.stop();
  }

  @BeforeEach
  void writeData() throws IOException {
    data = Fleet.write(folder.resolve("sales.csv"), 5, 50);
  }

  private int run(String... words) {
    PrintStream stream = new PrintStream(printed, true, StandardCharsets.UTF_8);
    return SparkProgram.run(words, stream, stream);
  }

  private String printed() {
    return printed.toString(StandardCharsets.UTF_8);
  }

  private void assertSame(String onSpark, String onCommandLine, String name) throws IOException {
    Fleet.runCommandLine(onCommandLine, data, folder.resolve(name + "-expected"));
    assertThat(run(Fleet.words(onSpark, data, folder.resolve(name)))).as(printed()).isZero();
    Fleet.assertSameTables(folder.resolve(name), folder.resolve(name + "-expected"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ar --outputs sales",
        "order --outputs sales --time week --max-na 2 --max-nc 1",
        "process --outputs sales --inputs price --time week --form gain",
        "forecast --outputs sales --inputs price --time week --horizon 3"
      })
  void aCommandGivesTheCommandLinesTables(String command) throws IOException {
    assertSame(command, command, "result");
    assertThat(printed()).contains("5 groups:", "1 failed");
  }

  @Test
  void storedModelsMeetTheirGroups() throws IOException {
    assertSame(ARX, ARX, "fit");
    for (String command : List.of("predict --horizon 2 --hold-inputs", "residuals")) {
      assertSame(
          command + " --model " + folder.resolve("fit/model.csv"),
          command + " --model " + folder.resolve("fit-expected/model.csv"),
          command.substring(0, 7));
    }
  }

  @Test
  void aModelWithoutAGroupServesAll() throws IOException {
    Path model =
        Files.writeString(
            folder.resolve("typed.csv"),
            "term,output,source,lag,value\nintercept,sales,,0,20\nar,sales,sales,1,0.5\ncovariance,sales,sales,0,4\n");
    assertSame("predict --model " + model, "predict --model " + model, "result");
  }

  @Test
  void aStateIsReplacedInPlaceAndKeepsGroupsWithoutNewRows() throws IOException {
    String command = "armmax --outputs sales --time week --na 1 --nc 0";
    assertSame(command, command, "run");
    data = Fleet.write(folder.resolve("later.csv"), 3, 60);
    assertSame(
        command + " --state " + folder.resolve("run/state.csv"),
        command + " --state " + folder.resolve("run-expected/state.csv"),
        "run");
  }

  @Test
  void typedColumnsGoThroughParquet() throws IOException {
    Path typed = folder.resolve("typed");
    session
        .read()
        .option("header", true)
        .option("escape", "\"")
        .option("inferSchema", true)
        .csv(data.toString())
        .withColumn("week", col("week").cast("date"))
        .coalesce(1)
        .write()
        .parquet(typed.toString());
    String command = "forecast --outputs sales --time week --horizon 2";
    Fleet.runCommandLine(command, data, folder.resolve("expected"));
    assertThat(run(Fleet.words(command, typed, folder.resolve("result")))).as(printed()).isZero();

    Dataset<Row> predictions =
        session.read().parquet(folder.resolve("result/predictions.parquet").toString());
    assertThat(predictions.schema().apply("week").dataType()).isEqualTo(DataTypes.DateType);
    assertThat(
            predictions
                .where("week = date'2024-12-23'")
                .select("`Prediction (sales)`")
                .collectAsList()
                .stream()
                .map(row -> row.get(0))
                .filter(Objects::nonNull))
        .hasSize(4)
        .containsExactlyInAnyOrderElementsOf(
            Fleet.rows(List.of(folder.resolve("expected/predictions.csv"))).stream()
                .filter(row -> row.get("week").equals("2024-12-23"))
                .map(row -> row.get("Prediction (sales)"))
                .filter(Double.class::isInstance)
                .toList());
  }

  @Test
  void aDatasetWithInstantsGivesDatasets() {
    Dataset<Row> hours =
        session.sql(
            "select id % 2 as line, timestamp_seconds(3600 * (id div 2)) as hour, sin(id * id) as load, array(id) as other from range(80)");
    try (SparkResult result =
        SparkCommand.of(
                "forecast",
                "--outputs",
                "load",
                "--time",
                "hour",
                "--group",
                "line",
                "--horizon",
                "1")
            .run(hours)) {
      assertThat(
              result
                  .table("predictions")
                  .where("load is null")
                  .selectExpr("unix_seconds(hour)")
                  .collectAsList())
          .extracting(row -> row.getLong(0))
          .containsExactly(3600L * 40, 3600L * 40);
      assertThat(result.table(SparkResult.GROUPS).count()).isEqualTo(2);
    }
  }

  @Test
  void aGroupThatCannotBeReadIsAFailedRow() throws IOException {
    Files.writeString(data, "east,9,someday,5,40\n", StandardOpenOption.APPEND);
    Path out = folder.resolve("result");
    assertThat(run(Fleet.words(ARX, data, out))).as(printed()).isZero();
    assertThat(Fleet.rows(Fleet.csvFiles(out.resolve("summary.csv"))))
        .filteredOn(row -> row.get("group").equals("east | 9"))
        .singleElement()
        .satisfies(
            row ->
                assertThat(row.get("status") + " " + row.get("message"))
                    .contains("failed", "someday"));
  }

  @Test
  void aFatalFailureReplacesNothing() throws IOException {
    Path out = folder.resolve("result");
    assertSame(ARX, ARX, "result");
    assertThat(run(Fleet.words("ar --outputs sales --failures-fatal", data, out))).isEqualTo(1);
    assertThat(printed()).contains("Error: Group").doesNotContain("\tat ");
    Fleet.assertSameTables(out, folder.resolve("result-expected"));
    try (Stream<Path> left = Files.list(out)) {
      assertThat(left).allMatch(path -> path.toString().endsWith(".csv"));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "ar DATA --outputs sales --out OUT; Name the group columns",
        "ar DATA --outputs sold --group region --out OUT; 'sold' is not in the table",
        "ar DATA.absent --outputs sales --group region --out OUT; does not exist",
        "ar DATA --outputs sales --group region; No folder for the results",
        "ar DATA --outputs sales --group region --out OUT --format xls; parquet or csv",
        "ar DATA --outputs sales --group region --out OUT --decimal comma; not available on Spark",
        "align DATA --time week --out OUT; commands that run on Spark"
      },
      quoteCharacter = '"')
  void aWrongCallGetsAMessage(String call, String words) {
    assertThat(
            run(
                call.replace("DATA", data.toString())
                    .replace("OUT", folder.resolve("out").toString())
                    .split(" ", -1)))
        .isEqualTo(2);
    assertThat(printed()).contains(words);
  }
}
