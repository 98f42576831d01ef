package org.backshift.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files as historians, loggers and offices export them. Each must give its clean twin's model. */
class UntidyFilesTest {
  private static final Path FILES = Path.of("src/test/resources/exports");
  private static final String ORDERS = "--na 1 --nb 1 --nc 0 --delay 2";
  private static final String PLANT = "--outputs temp --inputs valve";

  @TempDir Path folder;

  private Call fit(Path file, String options, String out) {
    Call call = Call.of("armax", file, options, "--out", folder.resolve(out));
    assertThat(call.status()).as(call.errors()).isZero();
    return call;
  }

  private List<String> cells(String out, String table, String column) throws IOException {
    return Call.column(folder.resolve(out).resolve(table + ".csv"), column);
  }

  private List<String> coefficients(String out) throws IOException {
    List<String> terms = cells(out, "model", "term");
    List<String> values = cells(out, "model", "value");
    return IntStream.range(0, terms.size())
        .filter(row -> Set.of("intercept", "ar", "input", "covariance").contains(terms.get(row)))
        .mapToObj(values::get)
        .toList();
  }

  private Path edited(String file, UnaryOperator<String> edit) throws IOException {
    return Files.writeString(
        Files.createTempFile(folder, "edited", ".csv"),
        edit.apply(Files.readString(FILES.resolve(file + ".csv"))));
  }

  /** The plant's 400 rows, read in their order with no time column. */
  private List<String> cleanPlant() throws IOException {
    fit(FILES.resolve("date-and-time-columns.csv"), PLANT + " " + ORDERS, "clean");
    assertThat(coefficients("clean")).hasSize(4);
    return coefficients("clean");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          jitter | temp | valve | time | 1 minute | by up to 20 seconds. Each row was moved
          repeated-row | temp | valve | time | 1 minute | 1 row was left out
          seconds-lost | temp | valve | time | 10 seconds | in the table's order, 10 seconds apart
          date-order | temp | valve | time | 10 minutes | only with the month first
          date-and-time-columns | temp | valve | Date,Time | 10 minutes | ''
          three-header-rows | TT102 | FV101 | Time | 10 minutes | (with 2 more) is left out as units
          """)
  void givesThePlant(
      String file, String output, String input, String time, String step, String warning)
      throws IOException {
    Call call =
        fit(
            FILES.resolve(file + ".csv"),
            "--outputs %s --inputs %s --time %s %s".formatted(output, input, time, ORDERS),
            "out");

    assertThat(coefficients("out")).isEqualTo(cleanPlant());
    assertThat(cells("out", "summary", "time_step")).containsExactly(step);
    assertThat(call.errors()).contains(warning);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void statusWordsAreGaps(boolean decimalCommas) throws IOException {
    String options = PLANT + " --time time " + ORDERS;
    Call call =
        fit(
            edited(
                "status-text",
                text -> decimalCommas ? text.replace(',', ';').replace('.', ',') : text),
            options,
            "out");
    fit(edited("status-text", text -> text.replaceAll("(?m),[A-Z].*$", ",")), options, "clean");

    assertThat(coefficients("out")).isEqualTo(coefficients("clean"));
    assertThat(call.errors())
        .contains("'temp' has words in place of numbers in 5 cells ('I/O Timeout'");
    assertThat(cells("out", "summary", "gap_rows")).containsExactly("5");
  }

  @Test
  void flagsAreDropped() throws IOException {
    String options = "--outputs y --time year --na 1 --nc 0";
    Call call = fit(FILES.resolve("eurostat-flag.csv"), options, "out");
    fit(edited("eurostat-flag", text -> text.replace(" p", "")), options, "clean");

    assertThat(coefficients("out")).isEqualTo(coefficients("clean"));
    assertThat(call.errors()).contains("in 2 cells, first '7.4 p'");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "Logger 7\n", "Logger 7,,\n,,\n", "sep=,\n"})
  void aFileWithoutAHeaderHasNumberedColumns(String title) throws IOException {
    String options = "--outputs column_3 --inputs column_2 --time column_1 " + ORDERS;
    Call call = fit(edited("no-header", text -> title + text), options, "out");
    fit(edited("no-header", text -> text.replace(',', ';').replace('.', ',')), options, "commas");
    fit(edited("no-header", text -> "t,valve,temp\n" + text), PLANT + " " + ORDERS, "clean");

    assertThat(coefficients("out"))
        .isEqualTo(coefficients("clean"))
        .isEqualTo(coefficients("commas"));
    assertThat(call.errors()).contains("no row of column names");
  }

  @Test
  void theTimeMayBeNamedAboveTheTags() throws IOException {
    fit(
        edited(
            "three-header-rows",
            text ->
                text.replaceFirst(".*", "Time,Value,Quality,Value,Quality")
                    .replace("STEAM VALVE", "10LAB20 VALVE")),
        "--outputs TT102 --inputs FV101 --time Time " + ORDERS,
        "out");

    assertThat(coefficients("out")).isEqualTo(cleanPlant());
  }

  @Test
  void weeksRunOnAcrossTheYearsEnd() throws IOException {
    Path file = FILES.resolve("year-week.csv");
    fit(file, "--outputs y --time week --na 1 --nc 0", "out");
    fit(file, "--outputs y --na 1 --nc 0", "clean");
    fit(
        edited("year-week", text -> text.replaceAll("(?m)^\\d+", "$0.0")),
        "--outputs y --time week --na 1 --nc 0",
        "points");
    Call.of(
        "predict",
        file,
        "--time week --horizon 4 --model",
        folder.resolve("out/model.csv"),
        "--out",
        folder.resolve("next"));

    assertThat(coefficients("out"))
        .isEqualTo(coefficients("clean"))
        .isEqualTo(coefficients("points"));
    assertThat(cells("next", "predictions", "week"))
        .hasSize(160)
        .endsWith("202352", "202401", "202402", "202403", "202404");
  }

  @Test
  void twoKeyColumnsMakeFourSeries() throws IOException {
    String options = "--outputs y --time month --na 1 --nc 0 --group ";
    fit(FILES.resolve("two-key-columns.csv"), options + "store,brand", "out");
    fit(
        edited("two-key-columns", text -> text.replaceAll("(?m)^(\\w+),", "$1")),
        options + "storebrand",
        "clean");

    assertThat(coefficients("out")).hasSize(12).isEqualTo(coefficients("clean"));
    assertThat(cells("out", "summary", "store")).containsExactly("2", "2", "5", "5");
    assertThat(cells("out", "summary", "brand")).containsExactly("X", "Y", "X", "Y");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void tagsBecomeColumns(boolean decimalCommas) throws IOException {
    Path file =
        edited(
            "long-tags", text -> decimalCommas ? text.replace(',', ';').replace('.', ',') : text);
    Call call =
        Call.of(
            "align",
            file,
            "--time DateTime --tag TagName --value Value --out",
            folder.resolve("wide"));
    fit(
        folder.resolve("wide/aligned.csv"),
        "--outputs TT102 --inputs FV101 --time DateTime " + ORDERS,
        "out");

    assertThat(call.errors()).isEmpty();
    assertThat(coefficients("out")).isEqualTo(cleanPlant());
  }

  @Test
  void aWideTableIsAlignedWithoutNamingItsSignals() throws IOException {
    Call call =
        Call.of(
            "align",
            FILES.resolve("three-header-rows.csv"),
            "--time Time --step 20min --method average,FV101=sum --out",
            folder.resolve("wide"));

    assertThat(call.errors()).contains("mostly text: 'Quality'");
    assertThat(Double.parseDouble(cells("wide", "aligned", "TT102").get(1)))
        .isCloseTo((80.17 + 77.70) / 2, within(1e-9));
    assertThat(cells("wide", "aligned", "FV101").get(1)).isEqualTo("80");
  }

  @Test
  void tagsThatTakeTurnsAreNotTakenForLostSeconds() {
    Call call =
        Call.of(
            "armax",
            FILES.resolve("long-tags.csv"),
            "--outputs Value --time DateTime --out",
            folder);

    assertThat(call.status()).isEqualTo(1);
    assertThat(call.errors()).contains("has duplicates", "Align Signals");
  }
}
