package org.backshift.knime.inside;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.backshift.knime.harness.Build;
import org.backshift.knime.harness.Folders;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.knime.core.data.BooleanValue;
import org.knime.core.data.DataCell;
import org.knime.core.data.DoubleValue;

/**
 * A CSV file through KNIME's reader and a node gives the tables of the command, to the last bit.
 */
class SameAsCommandLineTest extends InWorkflow {
  private static final String ROWS = "time: t, group: plant, segment: run";
  private static final String ROW_FLAGS = " --time t --group plant --segment run";

  private static URLClassLoader commandLine;

  record Case(Backshift kind, String settings, String flags) {
    @Override
    public String toString() {
      return kind.command + " " + flags;
    }
  }

  /** Each node with its defaults, and then every field and every choice away from them. */
  static List<Case> cases() {
    return List.of(
        new Case(Backshift.ARMAX, "outputs: [y, z], inputs: [u]", "--outputs y,z --inputs u"),
        new Case(
            Backshift.ARMAX,
            "outputs: [y], inputs: [u, z], na: 2, nb: 1, nc: 1, delay: '2, 0', refine: false, form: APPROXIMATION_1, longOrder: 9, stageIterations: 3, intercept: false",
            "--outputs y --inputs u,z --na 2 --nb 1 --nc 1 --delay 2,0 --no-refine --form approximation-1 --long-order 9 --stage-iterations 3 --no-intercept"),
        new Case(
            Backshift.ARMAX,
            "outputs: [y], inputs: [u], maxNa: 1, maxNb: 2, maxNc: 3, maxDelay: 4, holdStable: true, form: APPROXIMATION_2, difference: 1, season: 4, threads: 1",
            "--outputs y --inputs u --max-na 1 --max-nb 2 --max-nc 3 --max-delay 4 --stable --form approximation-2 --difference 1 --season 4"),
        new Case(
            Backshift.ARMAX,
            "outputs: [y], na: 1, nc: 1, refine: false, form: MAIN, longOrderByBic: true, mainFormLag: 4",
            "--outputs y --na 1 --nc 1 --no-refine --form main --long-order-by-bic --main-form-lag 4"),
        new Case(
            Backshift.ARMAX,
            "outputs: [y], inputs: [u, z], structure: BOX_JENKINS, nf: '1, 0', inputOrders: '1, 2', na: 1, nc: 0, delay: '2, 0', seasonal: FIXED, seasonalAr: 1, seasonalMa: 0, period: 4",
            "--outputs y --inputs u,z --structure box-jenkins --nf 1,0 --nb 1,2 --na 1 --nc 0 --delay 2,0 --seasonal 1,0 --period 4"),
        new Case(
            Backshift.AR,
            "outputs: [level], transform: LOG, holdout: 0.2, keepWildValues: true",
            "--outputs level --transform log --holdout 0.2 --keep-wild-values"),
        new Case(
            Backshift.ORDER,
            "outputs: [z], seasonal: AUTO, period: 4, maxNa: 1, maxNc: 1",
            "--outputs z --seasonal auto --period 4 --max-na 1 --max-nc 1"),
        new Case(Backshift.AR, "outputs: [y, z]", "--outputs y,z"),
        new Case(
            Backshift.AR,
            "outputs: [z], na: 2, solver: ALGEBRAIC, intercept: false",
            "--outputs z --order 2 --solver algebraic --no-intercept"),
        new Case(
            Backshift.AR,
            "outputs: [z], maxNa: 6, criterion: AIC, solver: COUPLED",
            "--outputs z --max-order 6 --criterion aic --solver coupled"),
        new Case(
            Backshift.AR,
            "outputs: [z], criterion: AICC, solver: NEWTON_RAPHSON",
            "--outputs z --criterion aicc --solver newton-raphson"),
        new Case(Backshift.ORDER, "outputs: [z]", "--outputs z"),
        new Case(
            Backshift.ORDER,
            "outputs: [z], rule: THRESHOLD, threshold: 0.2, refine: false, maxNa: 3, maxNc: 2, filterOrder: 9, intercept: false",
            "--outputs z --rule threshold --threshold 0.2 --no-refine --max-na 3 --max-nc 2 --filter-order 9 --no-intercept"),
        new Case(Backshift.PROCESS, "outputs: [y], inputs: [u]", "--outputs y --inputs u"),
        new Case(
            Backshift.PROCESS,
            "outputs: [y], inputs: [u], form: SECOND_ORDER, maxDeadTime: 3, na: 1, nc: 0, holdout: 0.2, keepWildValues: true",
            "--outputs y --inputs u --form second-order --max-dead-time 3 --na 1 --nc 0 --holdout 0.2 --keep-wild-values"),
        new Case(
            Backshift.PROCESS,
            "outputs: [y], inputs: [u, z], forms: 'first-order, none', deadTime: '1, auto'",
            "--outputs y --inputs u,z --form first-order,none --dead-time 1,auto"),
        new Case(Backshift.ARMMAX, "outputs: [y], inputs: [u]", "--outputs y --inputs u"),
        new Case(
            Backshift.ARMMAX,
            "outputs: [y], inputs: [u], na: 1, nb: 2, delay: '2', components: '-0.8, 0.6; 0.5', weighting: CONSTANT, forgetting: 0.99, level: 0.8, intercept: NO",
            "--outputs y --inputs u --na 1 --nb 2 --delay 2 --components=-0.8,0.6;0.5 --weighting constant --forgetting 0.99 --level 0.8 --no-intercept"),
        new Case(
            Backshift.ARMMAX,
            "outputs: [z], na: 1, nc: 1, mixtureSize: 2, searchMethod: PUBLISHED, start: '0.1; 0.4', simplexSize: -0.2, sizeTolerance: 0.01, gainTolerance: 1e-7, mostIterations: 20, intercept: YES",
            "--outputs z --na 1 --nc 1 --mixture 2 --search published --start 0.1;0.4 --simplex-size=-0.2 --size-tolerance 0.01 --gain-tolerance 1e-7 --max-iterations 20 --intercept"),
        new Case(
            Backshift.ARMMAX,
            "outputs: [z], na: 2, nc: 1, mixtureSize: 2, expansion: 3, contraction: 0.4, mostIterations: 20, priorMeans: '0.5, -0.1', priorDeviations: '0.1', priorVariance: 2, priorRows: 5, priorCounts: '2, 3'",
            "--outputs z --na 2 --nc 1 --mixture 2 --expansion 3 --contraction 0.4 --max-iterations 20 --prior-means=0.5,-0.1 --prior-deviations 0.1 --prior-variance 2 --prior-rows 5 --prior-counts 2,3"),
        new Case(Backshift.RESIDUALS, "", ""),
        new Case(
            Backshift.RESIDUALS,
            "method: DIRECT, lags: 7, significance: 0.4, fitted: NO",
            "--method direct --lags 7 --significance 0.4 --fitted no"),
        new Case(
            Backshift.RESIDUALS,
            "method: BACKFORECAST, fitted: YES",
            "--method backforecast --fitted yes"),
        new Case(Backshift.RESIDUALS, "method: EXACT", "--method exact"),
        new Case(Backshift.PREDICT, "", ""),
        new Case(
            Backshift.PREDICT,
            "kind: K_STEP, steps: 3, horizon: 6, holdInputs: true, level: 0.8",
            "--kind k-step --steps 3 --horizon 6 --hold-inputs --level 0.8"),
        new Case(
            Backshift.PREDICT, "kind: FREE_RUN, warmUpRows: 20", "--kind free-run --warm-up 20"),
        new Case(Backshift.ALIGN, "", ""),
        new Case(
            Backshift.ALIGN,
            "columns: [u, y], step: '7', method: INTERPOLATE, signalMethods: [{signal: u, method: SUM}], longestSilence: '1', keepPartialSums: true",
            "--signals u,y --step 7 --method interpolate,u=sum --longest-silence 1 --keep-partial-sums"),
        new Case(Backshift.FORECAST, "outputs: [y, z]", "--outputs y,z"),
        new Case(
            Backshift.FORECAST,
            "outputs: [y], inputs: [u], horizon: 3, backtest: 2, level: 0.8, season: 4, difference: 1",
            "--outputs y --inputs u --horizon 3 --backtest 2 --level 0.8 --season 4 --difference 1"),
        new Case(Backshift.RESPONSE, "", ""),
        new Case(
            Backshift.RESPONSE,
            "horizon: 12, frequencies: 9, spacing: LINEAR",
            "--horizon 12 --frequencies 9 --spacing linear"));
  }

  /** The command line gets its own copy of the estimators, from outside the bundles. */
  @BeforeAll
  static void loadCommandLine() throws IOException {
    List<URL> entries = new ArrayList<>();
    for (Path entry : Build.paths(System.getProperty("backshift.classPath"))) {
      entries.add(entry.toUri().toURL());
    }
    commandLine =
        new URLClassLoader(entries.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
  }

  @AfterAll
  static void closeCommandLine() throws IOException {
    commandLine.close();
  }

  @ParameterizedTest
  @MethodSource("cases")
  void givesTheSameTables(Case call) throws Exception {
    Path file = Plant.writeFleet(folder.resolve("fleet.csv"));
    Port data = StandardNodes.csvReader(workflow, file);
    List<String> arguments = new ArrayList<>(List.of(call.kind.command));
    Port model = null;
    if (!call.kind.isLearner()) {
      model = learner(data).configure("{" + ROWS + "}").port("model");
      Path fitted =
          run(
              List.of("armax", file.toString()),
              "--outputs y --inputs u --na 1 --nb 1 --nc 1 --delay 2" + ROW_FLAGS);
      arguments.addAll(List.of("--model", fitted.resolve("model.csv").toString()));
    }
    Node node = call.kind.addBehind(workflow, model, data).configure("{" + call.settings + "}");
    String flags = call.flags;
    // A newly placed learner starts with these, where the command starts with none.
    for (String setting : List.of("difference", "season")) {
      if (node.settings().getNodeSettings("model").containsKey(setting)
          && !call.settings.contains(setting + ":")) {
        flags += " --" + setting + " auto";
      }
    }
    // Align Signals takes a segment as a further group.
    node.configure(
        "{"
            + (call.kind == Backshift.ALIGN
                ? ROWS.replace("segment: run", "moreGroups: [run]")
                : ROWS)
            + "}");
    arguments.add(file.toString());
    flags += ROW_FLAGS;

    workflow.execute();
    Path written = run(arguments, flags);

    assertThat(Folders.files(written)).hasSize(node.ports().size() + 1);
    for (Port port : node.ports()) {
      String name = port.name().toLowerCase(Locale.ROOT);
      if (name.equals("systems")) {
        String systems =
            JsonParser.parseString(Files.readString(written.resolve("systems.json"))).toString();
        assertThat(port.rows().texts("json"))
            .isNotEmpty()
            .allMatch(json -> systems.contains(JsonParser.parseString(json).toString()));
      } else {
        assertSame(port.rows(), written.resolve(name + ".csv"));
      }
    }
  }

  private Path run(List<String> start, String flags) throws Exception {
    Path out = Files.createTempDirectory(folder, "out");
    List<String> arguments = new ArrayList<>(start);
    Pattern.compile(" ")
        .splitAsStream(flags.strip())
        .filter(word -> !word.isEmpty())
        .forEach(arguments::add);
    arguments.addAll(List.of("--out", out.toString()));
    StringWriter printed = new StringWriter();
    PrintWriter terminal = new PrintWriter(printed);
    Object status =
        commandLine
            .loadClass("org.backshift.cli.Backshift")
            .getMethod("run", String[].class, PrintWriter.class, PrintWriter.class)
            .invoke(null, arguments.toArray(String[]::new), terminal, terminal);
    assertThat(status).as(printed.toString()).isEqualTo(0);
    return out;
  }

  private static void assertSame(Rows table, Path file) throws IOException {
    List<List<String>> lines;
    try (CsvReader<CsvRecord> reader =
        CsvReader.builder().detectBomHeader(true).ofCsvRecord(file)) {
      lines = reader.stream().map(CsvRecord::getFields).toList();
    }
    assertThat(table.names()).isEqualTo(lines.get(0));
    // Only a model that swings has modes.
    assertThat(lines.size() > 1 || file.endsWith("modes.csv")).isTrue();
    assertThat(table.cells()).hasSize(lines.size() - 1);
    for (int row = 0; row < table.cells().size(); row++) {
      for (int column = 0; column < table.names().size(); column++) {
        DataCell cell = table.cells().get(row).get(column);
        String text = lines.get(row + 1).get(column);
        assertThat(isSpelled(cell, text))
            .as(
                "%s, row %s, %s: '%s' in KNIME, '%s' in the file",
                file.getFileName(), row, table.names().get(column), cell, text)
            .isTrue();
      }
    }
  }

  private static boolean isSpelled(DataCell cell, String text) {
    if (cell.isMissing() || text.isEmpty()) {
      return cell.isMissing() && text.isEmpty();
    }
    if (cell instanceof DoubleValue number && !(cell instanceof BooleanValue)) {
      return number.getDoubleValue() == Double.parseDouble(text);
    }
    return withoutHints(cell.toString()).equals(withoutHints(text));
  }

  /** Advice names a flag in the file, and a field in KNIME. */
  private static String withoutHints(String message) {
    return message.replaceAll(" \\((--|(advanced )?setting ')([^()]|\\([^()]*\\))*\\)", "");
  }
}
