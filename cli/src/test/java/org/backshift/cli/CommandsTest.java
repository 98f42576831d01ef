package org.backshift.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.backshift.cli.Call.ECONOMY;
import static org.backshift.cli.Call.SUNSPOTS;
import static org.backshift.cli.Call.column;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

class CommandsTest {
  @TempDir Path folder;
  private Path out;
  private Path typedModel;

  @BeforeEach
  void typeAModel() throws IOException {
    out = folder.resolve("results/today");
    typedModel =
        Files.writeString(
            folder.resolve("typed.csv"),
            "term;output;source;lag;value\nintercept;sunspots;;0;10\nar;sunspots;sunspots;1;0,5\n");
  }

  private Call run(String command, String options) {
    return switch (command) {
      case "response" -> Call.of(command, "--model", typedModel, options, out);
      case "predict", "residuals" ->
          Call.of(command, SUNSPOTS, "--model", typedModel, options, out);
      default -> Call.of(command, SUNSPOTS, "--outputs sunspots", options, out);
    };
  }

  @ParameterizedTest
  @CsvSource({
    "armax, model summary candidates",
    "ar, model summary candidates",
    "order, model summary candidates",
    "armmax, model summary components predictions state",
    "residuals, residuals tests correlations",
    "predict, predictions scores",
    "response, responses roots modes systems.json"
  })
  void writesItsTablesAndReportAndNothingElse(String command, String tables) throws IOException {
    Call call = run(command, "--out");

    assertThat(call.status()).as(call.errors()).isZero();
    assertThat(call.output()).containsPattern("(?s)(sunspots|AR\\(1\\)).*Written to");
    assertThat(Call.files(out))
        .containsExactlyInAnyOrderElementsOf(
            Stream.concat(
                    Stream.of("report.html"),
                    Stream.of(tables.split(" "))
                        .map(name -> name.contains(".") ? name : name + ".csv"))
                .toList());
  }

  @Test
  void fitsTheExampleAsRDoes() throws IOException {
    run("ar", "--order 2 --time year --out");

    // R 4.2.2: arima(sunspots, c(2, 0, 0), method = "ML")
    assertThat(Double.parseDouble(column(out.resolve("summary.csv"), "log_likelihood").get(0)))
        .isCloseTo(-1307.3182, within(1e-3));
  }

  @Test
  void forecastsFromAModelTypedInASpreadsheet() throws IOException {
    run("predict", "--time year --horizon 2 --out");

    Path predictions = out.resolve("predictions.csv");
    assertThat(column(predictions, "year")).endsWith("2008", "2009", "2010");
    // 10 + 0.5 * 2.9, and 10 + 0.5 * 11.45
    assertThat(Double.parseDouble(column(predictions, "Prediction (sunspots)").get(310)))
        .isCloseTo(15.725, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({
    "armax, --na 3 --nc 1, summary, na, 3",
    "armax, --na 3 --nc 1, summary, nc, 1",
    "armax, --max-na 1 --max-nc 0, summary, na, 1",
    "armax, --na 1 --nc 0 --difference 1 --season 11, summary, rows, 297",
    "ar, --max-order 2 --criterion aicc --solver newton-raphson, summary, na, 2",
    "order, --max-na 2 --max-nc 0, summary, na, 2",
    "armmax, '--na 2 --components -0.5,0.1;0.3,0', summary, nc, 2",
    "residuals, --lags 7 --fitted no, tests, df, 7",
    "predict, --steps 3, scores, kind, 3-step",
    "predict, --warm-up 3, scores, kind, free-run"
  })
  void passesItsOptionsOn(String command, String options, String table, String column, String cell)
      throws IOException {
    Call call = run(command, options + " --out");

    assertThat(call.status()).as(call.errors()).isZero();
    assertThat(column(out.resolve(table + ".csv"), column)).startsWith(cell);
  }

  @ParameterizedTest
  @CsvSource({
    "armax, --na -1, 2, AR order (na) is -1",
    "armax, --na two, 2, is not a whole number",
    "armax, --form other, 2, 'none of best, main, approximation-1'",
    "armax, --input u, 2, Did you mean --inputs",
    "armax, --inputs wind, 2, '''wind'' is not in the table'",
    "ar, --encoding klingon, 2, not a known encoding",
    "ar, --order 200, 1, needs at least",
    "armmax, --state absent.csv, 2, There is no file",
    "predict, --kind free-run --steps 2, 2, Choose one kind",
    "response, --frequencies 0, 2, frequencies"
  })
  void aMistakeGetsOneLineAndLeavesNothing(
      String command, String options, int status, String message) {
    Call call = run(command, options + " --out");

    assertThat(call.status()).isEqualTo(status);
    assertThat(call.errors()).startsWith("Error: ").contains(message).hasLineCount(1);
    assertThat(out.getParent()).doesNotExist();
  }

  @Test
  void aFailedGroupIsListedUnlessItIsFatalOrTheOnlyOne() throws IOException {
    StringBuilder rows = new StringBuilder("site,y\n\u001b[2Jshort,1\n");
    Path lone = Files.writeString(folder.resolve("lone.csv"), rows);
    column(SUNSPOTS, "sunspots").forEach(value -> rows.append("long,").append(value).append('\n'));
    Path both =
        Files.writeString(
            folder.resolve("both.csv"), rows.toString().replace("short", "sh\u001bort"));

    Call listed = Call.of("ar", both, "--outputs y --group site --out", out);

    assertThat(listed.status()).isZero();
    assertThat(listed.errors()).contains("sh ort").doesNotContain("\u001b");
    assertThat(column(out.resolve("summary.csv"), "status")).contains("failed").hasSize(2);
    assertThat(Call.of("ar", both, "--outputs y --group site --failures-fatal --out", out).status())
        .isOne();
    assertThat(Call.of("ar", lone, "--outputs y --group site --out", out).status()).isOne();
  }

  @Test
  void namesThatLookLikeFormulasStayTextAndStillMatch() throws IOException {
    StringBuilder rows = new StringBuilder("site,=y\n");
    column(SUNSPOTS, "sunspots").forEach(value -> rows.append("@A1,").append(value).append('\n'));
    Path data = Files.writeString(folder.resolve("data.csv"), rows);

    Call.of("ar", data, "--outputs =y --group site --order 2 --out", out);
    Call predict =
        Call.of("predict", data, "--model", out.resolve("model.csv"), "--group site --out", out);

    assertThat(predict.status()).as(predict.errors()).isZero();
    assertThat(column(out.resolve("model.csv"), "output")).contains("'=y").doesNotContain("=y");
    assertThat(column(out.resolve("predictions.csv"), "site")).containsOnly("'@A1");
    assertThat(column(out.resolve("predictions.csv"), "Prediction (=y)")).doesNotContain("");
  }

  @Test
  void aRunInTwoPiecesThroughItsOwnStateFileEqualsOnePass() throws IOException {
    List<String> lines = Files.readAllLines(ECONOMY);
    List<String> later = new ArrayList<>(lines.subList(120, lines.size()));
    later.add(0, lines.get(0));
    String options =
        "--outputs unemployment --inputs gdp_growth --time quarter --na 2 --nb 1 --delay 0 --components -0.3;0.4 --out";
    Path whole = folder.resolve("whole");

    Call.of("armmax", ECONOMY, options, whole);
    Call.of(
        "armmax", Files.write(folder.resolve("first.csv"), lines.subList(0, 120)), options, out);
    Call second =
        Call.of(
            "armmax",
            Files.write(folder.resolve("later.csv"), later),
            options,
            out,
            "--state",
            out.resolve("state.csv"));

    assertThat(second.status()).as(second.errors()).isZero();
    assertThat(lastPrediction(out)).isCloseTo(lastPrediction(whole), within(1e-9));
  }

  private static double lastPrediction(Path results) throws IOException {
    List<String> cells = column(results.resolve("predictions.csv"), "Prediction (unemployment)");
    return Double.parseDouble(cells.get(cells.size() - 1));
  }

  @Test
  void theHelpNamesEveryChoiceAndTheManualEveryOption() throws IOException {
    String manual = Files.readString(Path.of("../docs/command-line.md"));
    for (CommandLine command : Backshift.parser("").getSubcommands().values()) {
      assertThat(Call.of(command.getCommandName(), "--help").output())
          .startsWith("Usage: backshift " + command.getCommandName());
      for (OptionSpec option : command.getCommandSpec().options()) {
        assertThat(manual).containsPattern("`" + option.longestName() + "[ `]");
        for (Object choice :
            option.type().isEnum() ? option.type().getEnumConstants() : new Object[0]) {
          assertThat(option.description()[0]).contains(Converters.word(choice));
        }
      }
    }
  }
}
